import { type JSX, useEffect } from "react";
import { COMMANDS } from "../commands/commands.ts";
import { listenForShortcuts } from "../commands/shortcuts.ts";
import { type ArenaEditor, useDocument } from "../store/document.ts";
import { useLayout } from "../store/page/layout.ts";
import { usePreferences } from "../store/page/preferences.ts";
import { Drawer } from "./drawer/drawer.tsx";
import { Outline } from "./outline/outline.tsx";
import { SidePanel } from "./side-panel.tsx";
import { StatusBar } from "./status-bar.tsx";
import { Timeline } from "./timeline.tsx";
import { Toolbar } from "./toolbar.tsx";
import { Viewport } from "./viewport.tsx";
import { focusView } from "./widgets/focus.ts";
import { Guarded } from "./widgets/guarded.tsx";
import { EditorContext } from "./widgets/use-editor.ts";

const { frameAll, front, side, top, orthographic, play, nextFrame, previousFrame } = COMMANDS;
const VIEWER_COMMANDS = [frameAll, front, side, top, orthographic, play, nextFrame, previousFrame];

/** The screen while an arena is open. */
export function Workspace({ editor }: { editor: ArenaEditor }): JSX.Element {
  const embedded = useLayout((layout) => layout.embedded);
  const outlineOpen = usePreferences((preferences) => preferences.outlineOpen && !embedded);
  const inspectorOpen = usePreferences((preferences) => preferences.inspectorOpen && !embedded);
  const opening = useDocument((state) => state.opening);
  useEffect(() => listenForShortcuts(embedded ? VIEWER_COMMANDS : Object.values(COMMANDS)), [embedded]);
  // Else the button that opened the file would keep the keyboard, and Space would press it again.
  // biome-ignore lint/correctness/useExhaustiveDependencies: once for each file that opens
  useEffect(() => void (embedded || useLayout.getState().dialog || focusView()), [opening]);
  return (
    <EditorContext value={editor}>
      <div className="workspace">
        {!embedded && <Toolbar />}
        {outlineOpen && (
          <Guarded key={opening}>
            <Outline />
          </Guarded>
        )}
        <main>
          <Guarded>
            <Viewport />
          </Guarded>
          <Timeline />
          {!embedded && <Drawer />}
        </main>
        {inspectorOpen && <SidePanel />}
        {!embedded && <StatusBar />}
      </div>
    </EditorContext>
  );
}
