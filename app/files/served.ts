import { showWork, useDocument } from "../store/document.ts";
import { dismiss, notify, runTask } from "../store/notices.ts";
import { type Frame, hasUnsavedEdits, useSeries } from "../store/series.ts";
import { useTool } from "../store/tool.ts";
import { loadFrame, showFrame } from "./frames.ts";
import { openFrames, timeSteps } from "./open.ts";
import { remoteFrame } from "./remote.ts";

/** What the command line's server announces. */
interface Listing {
  watch: boolean;
  files: { name: string; url: string; revision: string }[];
}

const frameFor = ({ name, url, revision }: Listing["files"][number]): Frame => ({
  ...remoteFrame(url, name),
  served: { url, revision },
});

const isBeingEdited = (frame: Frame): boolean => hasUnsavedEdits(frame) || useTool.getState().transforming;

/** Shows the new version of the file on screen, with the camera where it is. */
async function reload(old: Frame, fresh: Frame): Promise<void> {
  const work = isBeingEdited(old)
    ? null
    : await runTask(`Reading ${fresh.name}`, (control) => loadFrame(fresh, control));
  const { frames, shown } = useSeries.getState();
  if (frames[shown] !== old) return;
  if (isBeingEdited(old)) {
    const action = {
      label: "Open the new version",
      run: () =>
        void openFrames(
          listed.map(frameFor),
          listed.findIndex(({ url }) => url === fresh.served?.url),
        ),
    };
    notify("warning", `${old.name} has changed on disk. Your edits are still here.`, {
      topic: "served",
      action,
      lasting: true,
    });
  } else if (work) {
    dismiss("task");
    useSeries.setState({ frames: listed.length === 1 ? timeSteps(fresh, work) : frames.with(shown, fresh) });
    showWork(work, { sameSeries: true });
  }
}

/** Brings the timeline in step with the files. A frame on screen or with edits is never dropped or replaced here. */
async function follow(): Promise<void> {
  const { frames, shown, playing } = useSeries.getState();
  const current = frames[shown];
  const known = new Map(frames.map((frame) => [frame.served?.url, frame]));
  const isPinned = (frame: Frame): boolean => frame === current || hasUnsavedEdits(frame);
  const next = listed.map((file) => {
    const frame = known.get(file.url);
    return frame && (isPinned(frame) || frame.served?.revision === file.revision) ? frame : frameFor(file);
  });
  frames.forEach((frame, i) => void (isPinned(frame) && !next.includes(frame) && next.splice(i, 0, frame)));
  useSeries.setState({ frames: next, shown: next.indexOf(current), wanted: next.indexOf(current) });

  const file = listed.find(({ url }) => url === current.served?.url);
  const wasAtEnd = shown === frames.length - 1 && !playing;
  if (file && file.revision !== current.served?.revision) await reload(current, frameFor(file));
  if (wasAtEnd && !isBeingEdited(current)) await showFrame(next.length - 1);
}

let listed: Listing["files"] = [];

async function receive({ files, watch }: Listing): Promise<void> {
  listed = files;
  if (useSeries.getState().frames.some(({ served }) => served)) await follow();
  else if (files.length > 0 && !useDocument.getState().work)
    await openFrames(files.map(frameFor), watch ? files.length - 1 : 0);
  else if (watch && files.length === 0) notify("info", "Waiting for FLUX to write a file.", { topic: "served" });
}

/** Opens the files that the command line was given and, under --watch, follows them. */
export function followServer(): void {
  const events = new EventSource("served/events");
  let queue = Promise.resolve();
  let newest: Listing | null = null;
  events.addEventListener("message", ({ data }) => {
    const listing: Listing = JSON.parse(data);
    newest = listing;
    if (!listing.watch) events.close();
    dismiss("server");
    queue = queue.then(() => (listing === newest ? receive(listing) : undefined));
  });
  events.addEventListener("error", () =>
    notify("warning", "The flux-arena command is not answering. What is open stays here.", { topic: "server" }),
  );
}
