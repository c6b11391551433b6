import { changeFrame } from "../../lifecycle/lifecycle.ts";
import { type ArenaEditor, fileSignal, perFile, useDocument } from "../../store/document.ts";
import { dismiss, notify, runTask, type TaskControl } from "../../store/notices.ts";
import { perPage } from "../../store/scope.ts";
import { type Frame, hasUnsavedEdits, shownFrame, useSeries } from "../../store/series.ts";
import { isDrawing, useTool } from "../../store/tool.ts";
import { loadFrame } from "../frames/load-frame.ts";
import { showFrame } from "../frames/show-frame.ts";
import { openFrames, timeSteps } from "./open.ts";
import { framesForListing, type ServedFile, servedFrame } from "./served-frames.ts";

/** What the command line's server announces. */
interface Listing {
  watch: boolean;
  files: ServedFile[];
}

const server = perPage(() => ({
  listed: [] as ServedFile[],
  hasOpened: false,
  /** Listings are taken one at a time, and one that a newer has overtaken is passed over. */
  queue: Promise.resolve(),
  newest: null as Listing | null,
}));

/** By address, the revision of each file that the user has been told is newer than their edits. */
const toldRevisions = perFile(() => new Map<string, string>());

function isBeingEdited(frame: Frame): boolean {
  return hasUnsavedEdits(frame) || (frame === shownFrame() && (useTool.getState().transforming || isDrawing()));
}

/** The frames that come from one file: several, if it holds time steps. */
const framesFrom = (url?: string): Frame[] => useSeries.getState().frames.filter(({ served }) => served?.url === url);

/** Says what is on disk, and leaves it to the user to open it. */
function offer(text: string, label: string, url: string, topic = "served"): void {
  const run = async (): Promise<void> => {
    const { listed } = server();
    const index = listed.findIndex((file) => file.url === url);
    const { opening } = useDocument.getState();
    await openFrames(listed.map(servedFrame), Math.max(0, index));
    if (useDocument.getState().opening === opening) offer(text, label, url, topic);
  };
  notify("warning", text, { topic, action: { label, run }, lasting: true, until: fileSignal() });
}

function tellOutdated({ name, url, revision }: ServedFile): void {
  if (toldRevisions().get(url) === revision) return;
  toldRevisions().set(url, revision);
  offer(`${name} has changed on disk. Your edits are still here.`, "Open the new version", url, url);
}

/** Shows the new version of the file on screen, with the camera where it is. */
async function reload(file: ServedFile, toEnd: boolean): Promise<void> {
  const old = shownFrame();
  const isEdited = (): boolean => framesFrom(file.url).some(isBeingEdited);
  const load = async (control: TaskControl): Promise<{ steps: Frame[]; step: number; editor: ArenaEditor }> => {
    const fresh = servedFrame(file);
    const first = await loadFrame(fresh, control);
    const steps = server().listed.length === 1 ? timeSteps(fresh, first) : [fresh];
    const step = Math.min(toEnd ? Infinity : old.frameInFile, steps.length - 1);
    return { steps, step, editor: step > 0 ? await loadFrame(steps[step], control) : first };
  };
  const loaded = isEdited() ? null : await runTask(`Reading ${file.name}`, load);
  if (shownFrame() !== old) return;
  if (isEdited()) tellOutdated(file);
  else if (loaded) {
    const { frames } = useSeries.getState();
    const stale = framesFrom(file.url);
    const start = frames.indexOf(stale[0]);
    const shown = start + loaded.step;
    for (const topic of ["task", file.url]) dismiss(topic);
    useSeries.setState({ wanted: shown });
    changeFrame({ editor: loaded.editor, frames: frames.toSpliced(start, stale.length, ...loaded.steps), shown });
  }
}

/** Brings the timeline in step with the files. A frame on screen or with edits is never dropped or replaced here. */
async function follow(): Promise<void> {
  const { frames, shown, wanted, playing } = useSeries.getState();
  const current = frames[shown];
  const { listed } = server();
  const { frames: next, outdated } = framesForListing(listed, frames, current, hasUnsavedEdits);
  for (const file of outdated) tellOutdated(file);
  const heading = next.includes(frames[wanted]) ? frames[wanted] : current;
  useSeries.setState({ frames: next, shown: next.indexOf(current), wanted: next.indexOf(heading) });

  const { opening } = useDocument.getState();
  const file = listed.find(({ url }) => url === current.served?.url);
  const wasAtEnd = shown === frames.length - 1 && wanted === shown && !playing;
  if (file && file.revision !== current.served?.revision) await reload(file, wasAtEnd);
  if (wasAtEnd && useDocument.getState().opening === opening && !isBeingEdited(shownFrame()))
    await showFrame(useSeries.getState().frames.length - 1);
}

async function receive({ files, watch }: Listing): Promise<void> {
  // A page that connects again is sent what it knows already.
  if (files.length > 0 && JSON.stringify(files) === JSON.stringify(server().listed)) return;
  server().listed = files;
  const last = files.at(-1);
  if (useSeries.getState().frames.some(({ served }) => served)) await follow();
  else if (!last) {
    if (watch)
      notify("info", "Waiting for FLUX to write a file.", { topic: "served", lasting: true, until: fileSignal() });
  } else if (server().hasOpened || useDocument.getState().editor)
    offer("The files that flux-arena was started with have changed.", "Open them", last.url);
  else server().hasOpened = await openFrames(files.map(servedFrame), watch ? files.length - 1 : 0);
}

function connect(): EventSource {
  const events = new EventSource("served/events");
  events.addEventListener("message", ({ data }) => {
    const listing: Listing = JSON.parse(data);
    server().newest = listing;
    if (!listing.watch || document.hidden) events.close();
    dismiss("server");
    server().queue = server()
      .queue.then(() => (listing === server().newest ? receive(listing) : undefined))
      .catch(reportError);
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
    if (!server().newest?.watch) return;
    events.close();
    if (!document.hidden) events = connect();
  });
}
