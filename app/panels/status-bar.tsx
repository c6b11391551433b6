import type { JSX } from "react";
import { countArena } from "../../src/arena/query.ts";
import { counted } from "../../src/edit/wording.ts";
import { useJournal } from "../files/recovery/journal.ts";
import { useComparison } from "../store/comparison.ts";
import { isUnsaved } from "../store/document.ts";
import { toggleDrawer, useLayout } from "../store/page/layout.ts";
import { countProblems, useProblems } from "../store/problems.ts";
import { selectedCount, useSelection } from "../store/selection.ts";
import { hidesAnything, useView } from "../store/view.ts";
import { CommandButton } from "./widgets/command-button.tsx";
import { SeverityIcon } from "./widgets/severity-icon.tsx";
import { useEditor, useSurvey } from "./widgets/use-editor.ts";

const JOURNAL_TEXT = {
  writing: "Keeping changes…",
  stored: "Changes kept in this browser",
  failed: "Not recoverable: export to keep your changes",
};

function ProblemsButton(): JSX.Element {
  const groups = useProblems((state) => state.groups);
  const isOpen = useLayout(({ drawer }) => drawer === "problems");
  const found = (["error", "warning", "note"] as const).filter((severity) => countProblems(groups, severity) > 0);
  return (
    <button type="button" aria-pressed={isOpen} onClick={() => toggleDrawer("problems")}>
      <SeverityIcon severity={found[0] ?? "good"} />
      {found.length > 0
        ? `Problems: ${found.map((severity) => counted(countProblems(groups, severity), severity)).join(", ")}`
        : "No problems"}
    </button>
  );
}

function JournalState(): JSX.Element | null {
  const { state } = useJournal();
  return isUnsaved(useEditor()) ? (
    <span className={state === "failed" ? "error" : "muted"}>{JOURNAL_TEXT[state]}</span>
  ) : null;
}

function Counts(): JSX.Element {
  const counts = useSurvey("structure", countArena);
  const selected = useSelection(selectedCount);
  if (!counts) return <span role="status">Counting…</span>;
  const { fluxons, vertices, concentrations, neighbors } = counts;
  const parts = [counted(fluxons, "fluxon"), counted(vertices, "vertex"), counted(concentrations, "concentration")];
  if (neighbors > 0) parts.push(counted(neighbors, "neighbour link"));
  if (selected > 0) parts.push(`${selected.toLocaleString("en")} selected`);
  return <span role="status">{parts.join(" · ")}</span>;
}

export function StatusBar(): JSX.Element {
  const isFiltered = useView(hidesAnything);
  const isComparing = useComparison(({ reference }) => reference !== null);
  const drawer = useLayout((layout) => layout.drawer);
  return (
    <footer className="status-bar">
      <Counts />
      {isFiltered && <CommandButton id="showAll" text="Hiding is on: show all" />}
      <span className="spacer" />
      <JournalState />
      <ProblemsButton />
      <CommandButton id="source" />
      <CommandButton id="map" />
      {isComparing && (
        <button type="button" aria-pressed={drawer === "compare"} onClick={() => toggleDrawer("compare")}>
          Comparison
        </button>
      )}
    </footer>
  );
}
