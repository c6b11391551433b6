import type { Arena } from "../arena/arena.ts";
import { requireArena, requireBytes, requireFields, requireOptional } from "../arena/arguments.ts";
import type { Builder } from "./building/builder.ts";
import { joinChunks } from "./bytes.ts";
import type { FluxDocument, Landmarks } from "./document.ts";
import { writeNormal } from "./normal.ts";
import type { ProblemGroup } from "./problem.ts";
import type { FrameExtent } from "./reading/frames.ts";
import { type ReadOptions, type RowsRead, readRows } from "./reading/read-rows.ts";

export { FluxReadError } from "./limits.ts";
export type { ReadOptions };

/**
 * Reads a FLUX file, gzipped or not. The document keeps `file`, so leave it unchanged.
 * Throws FluxReadError if the file holds no arena or passes a limit.
 */
export function readFlux(file: Uint8Array, options: ReadOptions = {}): FluxDocument {
  requireBytes(file);
  requireFields(options, ["frame", "onProgress"]);
  requireOptional(options.frame, "number", "The frame");
  requireOptional(options.onProgress, "function", "onProgress");
  return documentFrom(readRows(file, options), options);
}

/** Adds to what was read all that Save needs. */
export function documentFrom(read: RowsRead, { frame, onProgress }: ReadOptions = {}): FluxDocument {
  const { arena, problems, frameCount, gzipped, stream, builder, extent } = read;
  const { tables, notes } = builder.build;
  const document: FluxDocument = frame
    ? timeStep(arena, problems, gzipped)
    : {
        arena,
        source: {
          bytes: stream.bytes,
          lineMarks: stream.lineMarks,
          gzipped,
          typedRows: new Map(),
          baseline: tables.trimAndCopy(),
          offsets: tables.offsets,
          indexRuns: null,
          landmarks: landmarksOf(builder, extent),
          notes,
        },
        problems,
        frameCount,
      };
  onProgress?.(1);
  return { ...document, frameCount };
}

/** A document for an arena that came from no file. Its records get new indices, in the order they are written. */
export function documentOf(arena: Arena): FluxDocument {
  requireArena(arena);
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

function landmarksOf(builder: Builder, extent: FrameExtent): Landmarks {
  const { tables, notes } = builder.build;
  const { arena } = tables;
  const firstOf = (table: "concentrations" | "fluxons"): number =>
    arena[table].count > 0 && tables.offsets[table][0] >= 0 ? tables.offsets[table][0] : extent.end;
  const firstRow = Math.min(notes.settings[0] ?? extent.end, firstOf("concentrations"), firstOf("fluxons"));
  const settingsEnd = Math.max(firstRow, extent.settingsEnd);
  const concentrationsEnd = Math.min(Math.max(settingsEnd, builder.concentrationsEnd), firstOf("fluxons"));
  const recordsEnd = Math.max(concentrationsEnd, builder.recordsEnd);
  const rowsEnd = Math.max(recordsEnd, builder.linksEnd);
  return { firstRow, settingsEnd, concentrationsEnd, recordsEnd, rowsEnd, frameEnd: extent.end };
}
