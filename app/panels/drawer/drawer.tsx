import { X } from "lucide-react";
import type { JSX } from "react";
import { ProfilePanel } from "../../charts/profile-panel.tsx";
import { SeriesPanel } from "../../charts/series-panel.tsx";
import { useDocument } from "../../store/document.ts";
import { type DrawerTab, isTouchScreen, useLayout } from "../../store/page/layout.ts";
import { FootpointMap } from "../footpoint-map/footpoint-map.tsx";
import { focusView } from "../widgets/focus.ts";
import { Guarded } from "../widgets/guarded.tsx";
import { IconButton } from "../widgets/icon-button.tsx";
import { ComparePanel } from "./compare-panel.tsx";
import { ProblemsPanel } from "./problems-panel.tsx";
import { SourcePanel } from "./source-panel.tsx";

const TABS: Record<DrawerTab, { title: string; note: string; Panel: () => JSX.Element }> = {
  problems: {
    title: "Problems",
    note: "Line numbers are those of the file as it was opened, or last retyped.",
    Panel: ProblemsPanel,
  },
  source: {
    title: "Source rows",
    note: "The selection's rows as they will be saved. Changed ones are tinted.",
    Panel: SourcePanel,
  },
  map: {
    title: "Footpoint map",
    note: isTouchScreen()
      ? "Drag selects; two fingers pan and zoom."
      : "Drag selects, right-drag pans, double-click resets the zoom.",
    Panel: FootpointMap,
  },
  compare: { title: "Comparison", note: "Fluxons are matched by label and arc length.", Panel: ComparePanel },
  series: { title: "Over the series", note: "Click or drag to go to a frame.", Panel: SeriesPanel },
  profile: {
    title: "Along the selected fluxons",
    note: "Point at a curve to see where it is in the view.",
    Panel: ProfilePanel,
  },
};

function close(): void {
  useLayout.setState({ drawer: null });
  focusView();
}

export function Drawer(): JSX.Element | null {
  const tab = useLayout(({ drawer }) => drawer);
  const opening = useDocument((state) => state.opening);
  if (!tab) return null;
  const { title, note, Panel } = TABS[tab];
  return (
    <section className="drawer" aria-label={title}>
      <header>
        <h2>{title}</h2>
        <span className="muted">{note}</span>
        <IconButton icon={X} label="Close the panel" side="top" onClick={close} />
      </header>
      <Guarded key={`${tab} ${opening}`}>
        <Panel />
      </Guarded>
    </section>
  );
}
