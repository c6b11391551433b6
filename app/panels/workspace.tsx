import { type JSX, type ReactNode, useEffect, useState } from "react";
import { COMMANDS } from "../commands/commands.ts";
import { listenForShortcuts } from "../commands/shortcuts.ts";
import { type ArenaEditor, useDocument } from "../store/document.ts";
import { useLayout } from "../store/page/layout.ts";
import { usePreferences } from "../store/page/preferences.ts";
import { nextTask } from "../worker/copy-in-slices.ts";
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

/**
 * Mounting the whole screen at once would be the longest pause in opening a file, so the panels mount one task after
 * the view. Until then this holds a panel's place, since the camera is fitted to the room that the panels leave.
 */
function Slot({ name, isOpen, children }: { name: string; isOpen: boolean; children: ReactNode }): ReactNode {
  const [isDue, setDue] = useState(false);
  useEffect(() => void nextTask().then(() => setDue(true)), []);
  return isOpen && (isDue ? children : <div className={name} />);
}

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
        <Slot name="toolbar" isOpen={!embedded}>
          <Toolbar />
        </Slot>
        <Slot name="outline" isOpen={outlineOpen}>
          <Guarded key={opening}>
            <Outline />
          </Guarded>
        </Slot>
        <main>
          <Guarded>
            <Viewport />
          </Guarded>
          <Timeline />
          {!embedded && <Drawer />}
        </main>
        <Slot name="side-panel" isOpen={inspectorOpen}>
          <SidePanel />
        </Slot>
        <Slot name="status-bar" isOpen={!embedded}>
          <StatusBar />
        </Slot>
      </div>
    </EditorContext>
  );
}
