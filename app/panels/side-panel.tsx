import { Tabs } from "radix-ui";
import type { JSX } from "react";
import { type SideTab, showSideTab, useLayout } from "../store/page/layout.ts";
import { HistoryPanel } from "./history-panel.tsx";
import { Inspector } from "./inspector/inspector.tsx";
import { RoomForNotices } from "./notices.tsx";
import { SettingsPanel } from "./settings/settings-panel.tsx";
import { ViewPanel } from "./view/view-panel.tsx";
import { Guarded } from "./widgets/guarded.tsx";

const TABS: Record<SideTab, { title: string; Panel: () => JSX.Element }> = {
  inspect: { title: "Inspect", Panel: Inspector },
  view: { title: "View", Panel: ViewPanel },
  settings: { title: "Settings", Panel: SettingsPanel },
  history: { title: "History", Panel: HistoryPanel },
};

export function SidePanel(): JSX.Element {
  const tab = useLayout(({ sideTab }) => sideTab);
  return (
    <Tabs.Root asChild value={tab} onValueChange={(value) => showSideTab(value as SideTab)}>
      <aside className="side-panel" aria-label="Inspector">
        <Tabs.List className="tabs" aria-label="Side panel">
          {Object.entries(TABS).map(([value, { title }]) => (
            <Tabs.Trigger key={value} value={value}>
              {title}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        {Object.entries(TABS).map(([value, { Panel }]) => (
          <Tabs.Content key={value} value={value} className="scroller">
            <Guarded>
              <Panel />
            </Guarded>
            <RoomForNotices />
          </Tabs.Content>
        ))}
      </aside>
    </Tabs.Root>
  );
}
