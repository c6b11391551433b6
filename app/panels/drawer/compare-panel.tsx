import { type JSX, useEffect, useState } from "react";
import type { ArenaDiff } from "../../../src/analysis/compare/diff.ts";
import { settingDifferences } from "../../../src/analysis/compare/setting-differences.ts";
import { type Arena, withoutLinks } from "../../../src/arena/arena.ts";
import { findByLabel, type ItemKind } from "../../../src/arena/query.ts";
import { inMeasuresWorker } from "../../measures/in-measures-worker.ts";
import { stopComparing, useComparison } from "../../store/comparison.ts";
import { useDocument } from "../../store/document.ts";
import { useLayout } from "../../store/page/layout.ts";
import { messageOf, notify } from "../../store/page/notices.ts";
import { rounded } from "../../store/page/wording.ts";
import { CommandButton } from "../widgets/command-button.tsx";
import { Choice, Row } from "../widgets/form.tsx";
import { ItemLink } from "../widgets/item-link.tsx";
import { useEditor } from "../widgets/use-editor.ts";

const MOST_LISTED = 40;

function Labels({ title, kind, labels }: { title: string; kind: ItemKind; labels: number[] }): JSX.Element | null {
  const { arena } = useEditor();
  if (labels.length === 0) return null;
  return (
    <Row label={`${title} (${labels.length.toLocaleString("en")})`}>
      <ul className="chips">
        {labels.slice(0, MOST_LISTED).map((label) => {
          const index = findByLabel(arena, kind, label);
          return (
            <li key={label}>
              {index >= 0 ? <ItemLink item={{ kind, index }} text={String(label)} /> : <span>{label}</span>}
            </li>
          );
        })}
        {labels.length > MOST_LISTED && (
          <li>
            <span>…</span>
          </li>
        )}
      </ul>
    </Row>
  );
}

/** Found in the worker after each edit. The last answer stands until the next one comes. */
function useDifferences(reference: Arena): ArenaDiff | null {
  const { arena } = useEditor();
  const revision = useDocument((state) => state.revision);
  const [found, setFound] = useState<{ reference: Arena; diff: ArenaDiff } | null>(null);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the revision says when the arena has changed
  useEffect(() => {
    const outdated = new AbortController();
    const { signal } = outdated;
    inMeasuresWorker({ before: reference, after: withoutLinks(arena) }, signal, (jobs, pair) => jobs.diff(pair)).then(
      (diff) => setFound({ reference, diff }),
      (error) => signal.aborted || notify("error", `Comparing failed. ${messageOf(error)}`),
    );
    return () => outdated.abort();
  }, [arena, reference, revision]);
  return found?.reference === reference ? found.diff : null;
}

function Differences({ reference }: { reference: Arena }): JSX.Element {
  const diff = useDifferences(reference);
  const { settings } = useEditor().arena;
  if (!diff) return <p className="muted">Comparing…</p>;
  const { same, fluxons, concentrations, displacement } = diff;
  if (same) return <p className="muted">Nothing differs yet.</p>;
  const labelsOf = (list: { label: number }[]): number[] => list.map(({ label }) => label);
  return (
    <>
      <Row label="Displacement">
        largest {rounded(displacement.largest)}, mean {rounded(displacement.mean)}
      </Row>
      {settingDifferences(reference.settings, settings).map(({ name, before, after }) => (
        <Row key={name} label={`Setting ${name}`}>
          {before || "nothing"} → {after || "nothing"}
        </Row>
      ))}
      <Labels title="Fluxons added" kind="fluxon" labels={fluxons.added} />
      <Labels title="Fluxons removed" kind="fluxon" labels={fluxons.removed} />
      <Labels title="Fluxons reconnected" kind="fluxon" labels={labelsOf(fluxons.reconnected)} />
      <Labels title="Fluxons with another flux" kind="fluxon" labels={labelsOf(fluxons.fluxChanged)} />
      <Labels
        title="Fluxons moved, farthest first"
        kind="fluxon"
        labels={labelsOf(fluxons.moved.toSorted((a, b) => b.largest - a.largest))}
      />
      <Labels title="Concentrations added" kind="concentration" labels={concentrations.added} />
      <Labels title="Concentrations removed" kind="concentration" labels={concentrations.removed} />
      <Labels
        title="Concentrations with another flux"
        kind="concentration"
        labels={labelsOf(concentrations.fluxChanged)}
      />
      <Labels title="Concentrations moved" kind="concentration" labels={labelsOf(concentrations.moved)} />
    </>
  );
}

function stop(): void {
  stopComparing();
  useLayout.setState({ drawer: null });
}

export function ComparePanel(): JSX.Element {
  const { reference, layout } = useComparison();
  if (!reference)
    return (
      <div className="empty buttons">
        <CommandButton id="compare" />
        <CommandButton id="snapshot" />
      </div>
    );
  return (
    <div className="scroller comparison">
      <div className="buttons">
        <span>
          Against{" "}
          <bdi>
            <strong>{reference.name}</strong>
          </bdi>
        </span>
        <Choice
          label="Layout"
          value={layout}
          options={{ overlaid: "Overlaid", "side-by-side": "Side by side" }}
          onChange={(value) => useComparison.setState({ layout: value })}
        />
        <button type="button" onClick={stop}>
          Stop comparing
        </button>
      </div>
      <Differences reference={reference.arena} />
    </div>
  );
}
