import { group } from "d3-array";
import { type ArenaEditor, showEditor, useDocument } from "../../store/document.ts";
import { dismiss, notify, runTask, type TaskControl } from "../../store/notices.ts";
import { type Frame, hasUnsavedEdits, shownFrame, useSeries } from "../../store/series.ts";
import { useTool } from "../../store/tool.ts";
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

let listed: Listing["files"] = [];

const isBeingEdited = (frame: Frame): boolean => hasUnsavedEdits(frame) || useTool.getState().transforming;

/** The frames that come from one file: several, if it holds time steps. */
const framesFrom = (url?: string): Frame[] => useSeries.getState().frames.filter(({ served }) => served?.url === url);

/** Says what is on disk, and leaves it to the user to open it. */
function offer(text: string, label: string, url?: string): void {
  const run = async (): Promise<void> => {
    const index = listed.findIndex((file) => file.url === url);
    const { opening } = useDocument.getState();
    await openFrames(listed.map(frameFor), Math.max(0, index));
    if (useDocument.getState().opening === opening) offer(text, label, url);
  };
  notify("warning", text, { topic: "served", action: { label, run }, lasting: true });
}

/** Shows the new version of the file on screen, with the camera where it is. */
async function reload(file: Listing["files"][number], toEnd: boolean): Promise<void> {
  const old = shownFrame();
  const isEdited = (): boolean => framesFrom(file.url).some(isBeingEdited);
  const load = async (control: TaskControl): Promise<{ steps: Frame[]; step: number; editor: ArenaEditor }> => {
    const fresh = frameFor(file);
    const first = await loadFrame(fresh, control);
    const steps = listed.length === 1 ? timeSteps(fresh, first) : [fresh];
    const step = Math.min(toEnd ? Infinity : old.frameInFile, steps.length - 1);
    return { steps, step, editor: step > 0 ? await loadFrame(steps[step], control) : first };
  };
  const loaded = isEdited() ? null : await runTask(`Reading ${file.name}`, load);
  if (shownFrame() !== old) return;
  if (isEdited())
    offer(`${file.name} has changed on disk. Your edits are still here.`, "Open the new version", file.url);
  else if (loaded) {
    const { frames } = useSeries.getState();
    const stale = framesFrom(file.url);
    const start = frames.indexOf(stale[0]);
    const shown = start + loaded.step;
    for (const topic of ["task", "served"]) dismiss(topic);
    useSeries.setState({ frames: frames.toSpliced(start, stale.length, ...loaded.steps), shown, wanted: shown });
    showEditor(loaded.editor, { sameSeries: true });
  }
}

/** Brings the timeline in step with the files. A frame on screen or with edits is never dropped or replaced here. */
async function follow(): Promise<void> {
  const { frames, shown, wanted, playing } = useSeries.getState();
  const current = frames[shown];
  const known = group(frames, ({ served }) => served?.url);
  const isPinned = (frame: Frame): boolean => frame === current || hasUnsavedEdits(frame);
  const next = listed.flatMap((file) => {
    const had = known.get(file.url);
    known.delete(file.url);
    return had && (had[0].served?.revision === file.revision || had.some(isPinned)) ? had : [frameFor(file)];
  });
  for (const gone of known.values()) if (gone.some(isPinned)) next.splice(frames.indexOf(gone[0]), 0, ...gone);
  const heading = next.includes(frames[wanted]) ? frames[wanted] : current;
  useSeries.setState({ frames: next, shown: next.indexOf(current), wanted: next.indexOf(heading) });

  const { opening } = useDocument.getState();
  const file = listed.find(({ url }) => url === current.served?.url);
  const wasAtEnd = shown === frames.length - 1 && wanted === shown && !playing;
  if (file && file.revision !== current.served?.revision) await reload(file, wasAtEnd);
  if (wasAtEnd && useDocument.getState().opening === opening && !isBeingEdited(shownFrame()))
    await showFrame(useSeries.getState().frames.length - 1);
}

let hasOpened = false;

async function receive({ files, watch }: Listing): Promise<void> {
  // A page that connects again is sent what it knows already.
  if (files.length > 0 && JSON.stringify(files) === JSON.stringify(listed)) return;
  listed = files;
  const last = files.at(-1);
  if (useSeries.getState().frames.some(({ served }) => served)) await follow();
  else if (!last) {
    if (watch) notify("info", "Waiting for FLUX to write a file.", { topic: "served", lasting: true });
  } else if (hasOpened || useDocument.getState().editor)
    offer("The files that flux-arena was started with have changed.", "Open them", last.url);
  else hasOpened = await openFrames(files.map(frameFor), watch ? files.length - 1 : 0);
}

let queue = Promise.resolve();
let newest: Listing | null = null;

function connect(): EventSource {
  const events = new EventSource("served/events");
  events.addEventListener("message", ({ data }) => {
    const listing: Listing = JSON.parse(data);
    newest = listing;
    if (!listing.watch || document.hidden) events.close();
    dismiss("server");
    queue = queue.then(() => (listing === newest ? receive(listing) : undefined)).catch(reportError);
  });
  events.addEventListener("error", () =>
    notify("warning", "The flux-arena command is not answering. What is open stays here.", { topic: "server" }),
  );
  return events;
}

/** Opens the files that the command line was given and, under --watch, follows them. */
export function followServer(): void {
  let events = connect();
  // A browser allows six connections to a server, and tabs left from earlier runs would take them all.
  document.addEventListener("visibilitychange", () => {
    if (!newest?.watch) return;
    events.close();
    if (!document.hidden) events = connect();
  });
}
