import type { Arena } from "../arena/arena.ts";
import { endLabel, liveRows } from "../arena/query.ts";
import { joinChunks } from "./bytes.ts";
import type { FluxDocument, Landmarks, Mentions, RowNotes } from "./document.ts";
import { gunzip, isGzip } from "./gzip.ts";
import { checkSize, FluxReadError } from "./limits.ts";
import { writeNormal } from "./normal.ts";
import type { ProblemGroup } from "./problem.ts";
import { ProblemLog } from "./problem-log.ts";
import { Builder } from "./reading/builder.ts";
import { narrowText } from "./reading/encoding.ts";
import { type FrameExtent, FrameReader } from "./reading/frames.ts";
import { LaterFrames } from "./reading/later-frames.ts";
import { RowStream } from "./reading/row-stream.ts";
import { settleArena } from "./reading/settle.ts";
import { ROW_PROBLEMS, type RowLog } from "./row-problems.ts";

export { FluxReadError };

export interface ReadOptions {
  /** Called now and then with a fraction that grows to 1. */
  onProgress?: (fraction: number) => void;
  /** The time step to read, from 0: the arena after that frame and all before it were applied. */
  frame?: number;
}

/** The part of a gzipped file's reading time that goes on inflating it. */
const GUNZIP_SHARE = 0.7;

/**
 * Reads a FLUX file, gzipped or not. The document keeps `file`, so leave it unchanged.
 * Throws FluxReadError if the file holds no arena or passes a limit.
 */
export function readFlux(file: Uint8Array, { onProgress = () => {}, frame = 0 }: ReadOptions = {}): FluxDocument {
  checkSize(file.length);
  const log: RowLog = new ProblemLog(ROW_PROBLEMS);
  const notes = emptyNotes();
  const gzipped = isGzip(file);
  const share = gzipped ? GUNZIP_SHARE : 0;
  // Node's Buffer has a slower indexOf and a slice that does not copy.
  const plain = new Uint8Array(file.buffer, file.byteOffset, file.length);
  const { bytes, intact } = gzipped
    ? gunzip(plain, (done) => onProgress(share * done))
    : { bytes: plain, intact: true };
  if (!intact)
    log.add("damaged-gzip", -1, "The gzip stream is cut short or fails its checksum. Rows may be missing or wrong.");

  const stream = new RowStream(narrowText(bytes, log), !intact, log, notes, (done) =>
    onProgress(share + (1 - share) * done),
  );
  const builder = new Builder(stream, log, notes);
  const frames = new FrameReader(stream, log, notes);
  const extent = frames.read(builder);
  while (frames.count <= frame && !frames.done) frames.read(builder);
  const { tables } = builder.reading;
  const { arena } = tables;
  arena.settings = frames.settings;
  settleArena(builder);

  if (!frames.done) {
    const declared = liveRows(arena.concentrations).map((row) => endLabel(arena, row));
    const later = new LaterFrames(declared, log, notes);
    while (!frames.done) frames.read(later);
  }
  const problems = log.groups(stream);
  if (notes.settings.length + arena.concentrations.count + arena.fluxons.count === 0)
    throw noArena(problems, stream.bytes);
  if (!(Number.isInteger(frame) && frame >= 0 && frame < frames.count)) {
    throw new FluxReadError(`There is no frame ${frame}: the file's frames are 0 to ${frames.count - 1}.`);
  }
  const document: FluxDocument =
    frame > 0
      ? timeStep(arena, problems, gzipped)
      : {
          arena,
          source: {
            bytes: stream.bytes,
            lineMarks: stream.lineMarks,
            gzipped,
            baseline: tables.trimAndCopy(),
            places: tables.places,
            landmarks: landmarksOf(builder, extent, notes),
            notes,
          },
          problems,
          frameCount: 1,
        };
  onProgress(1);
  return { ...document, frameCount: frames.count };
}

/** A document for an arena that came from no file. Its rows are numbered anew, in the order they are written. */
export function documentOf(arena: Arena): FluxDocument {
  return readFlux(joinChunks(writeNormal(arena)));
}

/** A later frame as a document of its own. Rows that were left out of it are still reported. */
function timeStep(arena: Arena, problems: ProblemGroup[], gzipped: boolean): FluxDocument {
  const document = documentOf(arena);
  document.source.gzipped = gzipped;
  document.problems = problems
    .filter(({ severity }) => severity === "error")
    .map((group) => ({
      ...group,
      onSave: null,
      problems: group.problems.map((problem) => ({ ...problem, item: null })),
    }));
  return document;
}

function noArena(problems: ProblemGroup[], bytes: Uint8Array): FluxReadError {
  const first = problems.find(({ severity }) => severity === "error")?.problems[0];
  let cause = bytes.length === 0 ? "It is empty." : "It has no NEW, LINE or GLOBAL rows.";
  if (first) cause = first.line === null ? first.message : `Line ${first.line}: ${first.message}`;
  return new FluxReadError(`There is no FLUX arena in this file. ${cause}`);
}

function landmarksOf(builder: Builder, extent: FrameExtent, notes: RowNotes): Landmarks {
  const { tables } = builder.reading;
  const { arena } = tables;
  const firstOf = (table: "concentrations" | "fluxons"): number =>
    arena[table].count > 0 && tables.places[table][0] >= 0 ? tables.places[table][0] : extent.end;
  const firstRow = Math.min(notes.settings[0] ?? extent.end, firstOf("concentrations"), firstOf("fluxons"));
  const settingsEnd = Math.max(firstRow, extent.settingsEnd);
  const concentrationsEnd = Math.min(Math.max(settingsEnd, builder.concentrationsEnd), firstOf("fluxons"));
  const recordsEnd = Math.max(concentrationsEnd, builder.recordsEnd);
  const rowsEnd = Math.max(recordsEnd, builder.linksEnd);
  return { firstRow, settingsEnd, concentrationsEnd, recordsEnd, rowsEnd, frameEnd: extent.end };
}

function emptyNotes(): RowNotes {
  const none = (): Mentions => ({ subjects: [], places: [] });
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
    unlabelled: [],
    nextFrame: null,
    frameMisplaced: false,
  };
}
