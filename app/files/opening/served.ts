import type { ListedFile, Listing } from "../../../src/files/served-protocol.ts";
import { changeFrame } from "../../lifecycle/lifecycle.ts";
import { type ArenaEditor, fileSignal, perFile, useDocument } from "../../store/document.ts";
import { dismiss, notify, runTask, type TaskControl } from "../../store/page/notices.ts";
import { type Frame, hasUnsavedEdits, shownFrame, useSeries } from "../../store/series.ts";
import { isDrawing, useTool } from "../../store/tool.ts";
import { loadFrame } from "../frames/load-frame.ts";
import { showFrame } from "../frames/show-frame.ts";
import { kindOf } from "../kinds/kinds.ts";
import { inTurn, routeWithSecret, serverLink } from "../server-link.ts";
import { openCompanions } from "./incoming.ts";
import { openFrames, timeSteps } from "./open.ts";
import { framesForListing, servedFrame } from "./served-frames.ts";

interface Following {
  hasOpened: boolean;
  /** A list that this one has overtaken while it waited for its turn is passed over. */
  newest: Listing | null;
}

const listedFiles = (): ListedFile[] => serverLink().listing?.files ?? [];
const listedArenas = (): ListedFile[] => listedFiles().filter(({ start }) => !kindOf(start));

/** Opens the listed arenas at one of them, and then any map or view that was named with them. */
async function openListed(url?: string): Promise<boolean> {
  const arenas = listedArenas();
  const first = arenas.findIndex((file) => file.url === url);
  const withArenas = arenas.length > 0;
  if (withArenas && !(await openFrames(arenas.map(servedFrame), Math.max(0, first)))) return false;
  const files = listedFiles().map((file) => ({ frame: servedFrame(file), start: file.start ?? "" }));
  await openCompanions(files);
  return withArenas;
}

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
    if (!(await openListed(url))) offer(text, label, url, topic);
  };
  notify("warning", text, { topic, action: { label, run }, lasting: true, until: fileSignal() });
}

function tellOutdated({ name, url, revision }: ListedFile): void {
  if (toldRevisions().get(url) === revision) return;
  toldRevisions().set(url, revision);
  offer(`${name} has changed on disk. Your edits are still here.`, "Open the new version", url, url);
}

/** Shows the new version of the file on screen, with the camera where it is. */
async function reload(file: ListedFile, toEnd: boolean): Promise<void> {
  const old = shownFrame();
  const isEdited = (): boolean => framesFrom(file.url).some(isBeingEdited);
  const load = async (control: TaskControl): Promise<{ steps: Frame[]; step: number; editor: ArenaEditor }> => {
    const fresh = servedFrame(file);
    const first = await loadFrame(fresh, control);
    const steps = listedArenas().length === 1 ? timeSteps(fresh, first) : [fresh];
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
  const listed = listedArenas();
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

const revisionsOf = (files: ListedFile[]): string => String(files.map(({ url, revision }) => url + revision).sort());

async function receive(listing: Listing, following: Following): Promise<void> {
  const { files, watch, serial } = listing;
  // It was sent before a save of this page's, and has come after the answer to that.
  if (serial < (serverLink().listing?.serial ?? 0)) return;
  // The page knows already what it has saved itself, and what it is sent when it connects again.
  const isKnown = files.length > 0 && revisionsOf(files) === revisionsOf(listedFiles());
  const isFirst = serverLink().listing === null;
  serverLink().listing = listing;
  if (isKnown) return;
  const last = listedArenas().at(-1);
  if (useSeries.getState().frames.some(({ served }) => served)) await follow();
  else if (!last) {
    if (!watch && isFirst) await openListed();
    const extras = { topic: "served", lasting: true, until: fileSignal() };
    if (watch) notify("info", "Waiting for FLUX to write a file.", extras);
  } else if (following.hasOpened || useDocument.getState().editor)
    offer("The files that flux-arena was started with have changed.", "Open them", last.url);
  else following.hasOpened = await openListed(watch ? last.url : undefined);
}

/** An event source does not say why it failed, so a refusal's reason is asked for separately. */
async function tellUnconnected(events: EventSource): Promise<void> {
  const wasRefused = events.readyState === events.CLOSED;
  const answer = wasRefused ? await fetch(routeWithSecret("served/list")).catch(() => null) : null;
  if (answer?.status === 403) notify("error", (await answer.text()).trim(), { topic: "server" });
  else notify("warning", "The flux-arena command is not answering. What is open stays here.", { topic: "server" });
}

function connect(following: Following): EventSource {
  const events = new EventSource(routeWithSecret("served/events"));
  events.addEventListener("message", ({ data }) => {
    const listing: Listing = JSON.parse(data);
    following.newest = listing;
    if (!listing.watch || document.hidden) events.close();
    dismiss("server");
    inTurn(async () => listing === following.newest && receive(listing, following)).catch(reportError);
  });
  events.addEventListener("error", () => tellUnconnected(events));
  return events;
}

/** Opens the files that the command line was given and, under --watch, follows them. */
export function followServer(): void {
  const following: Following = { hasOpened: false, newest: null };
  let events = connect(following);
  // A browser allows six connections to a server, and tabs left from earlier runs would take them all.
  document.addEventListener("visibilitychange", () => {
    if (!following.newest?.watch) return;
    events.close();
    if (!document.hidden) events = connect(following);
  });
}
