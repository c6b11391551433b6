import { endLabel, liveRows } from "../../arena/query.ts";
import { Builder } from "../building/builder.ts";
import { settleArena } from "../building/settle.ts";
import type { FluxDocument, Mentions, RowNotes } from "../document.ts";
import { gunzip, isGzip } from "../gzip.ts";
import { checkSize, FluxReadError } from "../limits.ts";
import type { ProblemGroup } from "../problem.ts";
import { ProblemLog } from "../problems/problem-log.ts";
import { ROW_PROBLEMS, type RowLog } from "../problems/row-problems.ts";
import { narrowText } from "./encoding.ts";
import { type FrameExtent, FrameReader } from "./frames.ts";
import { LaterFrames } from "./later-frames.ts";
import { type ArrivingText, RowStream } from "./row-stream.ts";

export interface ReadOptions {
  /** Called now and then with a fraction that grows to 1. */
  onProgress?: (fraction: number) => void;
  /** The time step to read, from 0: the arena after that frame and all before it were applied. */
  frame?: number;
}

/** All that a command needs of a file that it will not save. */
export interface ArenaRead extends Pick<FluxDocument, "arena" | "problems" | "frameCount"> {
  /** The start of the text, where comments tell how the arena was made. */
  opening: Uint8Array;
}

export interface RowsRead extends ArenaRead {
  gzipped: boolean;
  stream: RowStream;
  builder: Builder;
  /** Of the first frame. */
  extent: FrameExtent;
}

const OPENING_BYTES = 1 << 16;

/** The part of a gzipped file's reading time that goes on inflating it. */
const GUNZIP_SHARE = 0.7;

/** The arena and its problems, without the second copy of it that a document keeps for Save. */
export function readRows(file: Uint8Array, { onProgress = () => {}, frame = 0 }: ReadOptions = {}): RowsRead {
  checkSize(file.length);
  // Node's Buffer has a slower indexOf and a slice that does not copy.
  const plain = new Uint8Array(file.buffer, file.byteOffset, file.length);
  if (!isGzip(plain)) return readWholeText(plain, false, { onProgress, frame });
  const { bytes, intact } = gunzip(plain, (done) => onProgress(GUNZIP_SHARE * done));
  const afterGunzip = (done: number): void => onProgress(GUNZIP_SHARE + (1 - GUNZIP_SHARE) * done);
  return { ...readWholeText(bytes, !intact, { onProgress: afterGunzip, frame }), gzipped: true };
}

/** `cutShort` says that the text came from a damaged gzip stream. */
export function readWholeText(bytes: Uint8Array, cutShort: boolean, options: ReadOptions = {}): RowsRead {
  const log: RowLog = new ProblemLog(ROW_PROBLEMS);
  if (cutShort)
    log.add("damaged-gzip", -1, "The gzip stream is cut short or fails its checksum. Rows may be missing or wrong.");
  const narrow = narrowText(bytes, log);
  const { steps } = startReading({ bytes: narrow, length: narrow.length, cutShort }, options, log);
  // With all the text there, the reader never waits.
  return steps.next().value as RowsRead;
}

/** Each of the `steps` reads as far as the text has arrived. Give `stream` more between them. */
export function startReading(
  text: ArrivingText,
  { onProgress = () => {}, frame = 0 }: ReadOptions,
  log: RowLog = new ProblemLog(ROW_PROBLEMS),
): { stream: RowStream; steps: Generator<void, RowsRead> } {
  const notes = emptyNotes();
  const stream = new RowStream(text, log, notes, onProgress);
  return { stream, steps: readFrames(stream, log, notes, frame) };
}

function* readFrames(stream: RowStream, log: RowLog, notes: RowNotes, frame: number): Generator<void, RowsRead> {
  const opening = stream.bytes.slice(0, OPENING_BYTES);
  const builder = new Builder(stream, log, notes);
  const frames = new FrameReader(stream, log, notes);
  const extent = yield* frames.read(builder);
  while (frames.count <= frame && !frames.done) yield* frames.read(builder);
  const { arena } = builder.build.tables;
  arena.settings = frames.settings;
  settleArena(builder);

  if (!frames.done) {
    const declared = liveRows(arena.concentrations).map((index) => endLabel(arena, index));
    const later = new LaterFrames(declared, log, notes);
    while (!frames.done) yield* frames.read(later);
  }
  const problems = log.groups(stream, stream.origin);
  if (notes.settings.length + arena.concentrations.count + arena.fluxons.count === 0)
    throw noArena(problems, stream.length);
  if (!(Number.isInteger(frame) && frame >= 0 && frame < frames.count)) {
    throw new FluxReadError(`There is no frame ${frame}: the file's frames are 0 to ${frames.count - 1}.`);
  }
  return { arena, problems, frameCount: frames.count, opening, gzipped: false, stream, builder, extent };
}

function noArena(problems: ProblemGroup[], length: number): FluxReadError {
  const first = problems.find(({ severity }) => severity === "error")?.problems[0];
  let cause = length === 0 ? "It is empty." : "It has no NEW, LINE or GLOBAL rows.";
  if (first) cause = first.line === null ? first.message : `Line ${first.line}: ${first.message}`;
  return new FluxReadError(`There is no FLUX arena in this file. ${cause}`);
}

function emptyNotes(): RowNotes {
  const none = (): Mentions => ({ subjects: [], offsets: [] });
  return {
    settings: [],
    comments: [],
    respelt: [],
    rejected: [],
    danglingLinks: [],
    ignored: [],
    unfinished: [],
    laterMoves: [],
    restated: { concentrations: none(), fluxons: none(), neighbors: none(), mirrorLinks: none() },
    laterLabels: { concentration: none(), fluxon: none(), vertex: none() },
    disordered: new Set(),
    signChanges: new Map(),
    unlabelled: [],
    nextFrame: null,
    frameMisplaced: false,
  };
}
