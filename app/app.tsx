import { Tooltip } from "radix-ui";
import { type ChangeEvent, type JSX, useDeferredValue, useEffect } from "react";
import { create } from "zustand";
import { FILE_INPUT_ID, openFiles } from "./files/opening/intake.ts";
import { Notices } from "./panels/notices.tsx";
import { StartScreen } from "./panels/start-screen.tsx";
import { Guarded } from "./panels/widgets/guarded.tsx";
import { hasWebGl } from "./scene/webgl.ts";
import { type ArenaEditor, useDocument } from "./store/document.ts";
import { useLayout } from "./store/page/layout.ts";
import { useNotices } from "./store/page/notices.ts";

type WorkspaceModule = typeof import("./panels/workspace.tsx");

// The start screen does without three; the rest loads while the first file is being read. React.lazy would hold the
// first picture back behind its fallback, even with the module at hand.
const useWorkspace = create<{ module?: WorkspaceModule; failure?: unknown }>(() => ({}));

export function loadWorkspace(): void {
  // Asking wakes the graphics driver, which is then ready by the time the first file is read.
  setTimeout(hasWebGl);
  import("./panels/workspace.tsx").then(
    (module) => useWorkspace.setState({ module }, true),
    (failure) => useWorkspace.setState({ failure }, true),
  );
}

function Workspace({ editor }: { editor: ArenaEditor }): JSX.Element {
  const { module, failure } = useWorkspace();
  useEffect(loadWorkspace, []);
  if (failure) throw failure;
  return module ? <module.Workspace editor={editor} /> : <main className="placard">Loading…</main>;
}

function openChosen({ target }: ChangeEvent<HTMLInputElement>): void {
  void openFiles([...(target.files ?? [])]);
  // So that choosing the same file again counts as a change.
  target.value = "";
}

export function App(): JSX.Element {
  const editor = useDocument((state) => state.editor);
  // React then builds the workspace in slices. All at once, it pauses the page for a fifth of a second.
  const isBuilt = useDeferredValue(editor !== null);
  const dialog = useLayout((layout) => layout.dialog);
  const embedded = useLayout((layout) => layout.embedded);
  const isBusy = useNotices(({ tasks }) => embedded && tasks.length > 0);
  const empty = embedded ? (
    <main className="placard">
      <p role="status">{isBusy || editor ? "Loading…" : "No arena is open"}</p>
    </main>
  ) : (
    <StartScreen />
  );
  return (
    <Tooltip.Provider delayDuration={400} disableHoverableContent>
      <Guarded>{editor && isBuilt ? <Workspace editor={editor} /> : empty}</Guarded>
      {dialog?.element}
      <Notices />
      <input id={FILE_INPUT_ID} type="file" multiple hidden onChange={openChosen} />
    </Tooltip.Provider>
  );
}
