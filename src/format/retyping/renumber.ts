// An index keeps its meaning for as long as an arena is open, but the reader numbers records in the order of the text.
// So a text that is read again is renumbered to suit the arena.

import { type Arena, createArena, NONE } from "../../arena/arena.ts";
import { type Column, columnsOf, resized, TABLE_NAMES, type TableName, widthOf } from "../../arena/columns.ts";
import { TABLE_OF } from "../../arena/query.ts";
import type { FluxDocument, RowNotes } from "../document.ts";
import type { IndexRuns } from "./text-version.ts";

/** For each table, the arena's index for each of the reader's. */
export type IndexMaps = Record<TableName, Int32Array>;

/** The columns that hold indices, with the table that they point into. Negative values are codes, and stay. */
const POINTERS: Record<TableName, Record<string, TableName>> = {
  concentrations: {},
  fluxons: { from: "concentrations", to: "concentrations", first: "vertices", last: "vertices" },
  vertices: { fluxon: "fluxons", next: "vertices", previous: "vertices" },
  neighbors: { from: "vertices", to: "vertices" },
  mirrorLinks: { from: "vertices", to: "vertices" },
};

function perTable<T>(make: (table: TableName) => T): Record<TableName, T> {
  return Object.fromEntries(TABLE_NAMES.map((table) => [table, make(table)])) as Record<TableName, T>;
}

export function runsOf(maps: IndexMaps): IndexRuns {
  return perTable((table) => {
    const runs: number[] = [];
    const map = maps[table];
    for (let i = 0; i < map.length; i++) {
      if (i > 0 && map[i] === map[i - 1] + 1) runs[runs.length - 1]++;
      else runs.push(map[i], 1);
    }
    return runs;
  });
}

function mapOf(runs: number[], count: number): Int32Array {
  const map = new Int32Array(count);
  for (let run = 0, i = 0; run < runs.length; run += 2) {
    for (let k = 0; k < runs[run + 1]; k++) map[i++] = runs[run] + k;
  }
  return map;
}

/** The values at their new indices, with `gap` at those that no record has. */
function spread<T extends Column>(values: T, runs: number[], width: number, gap: number): T {
  const count = runs.reduce((most, first, i) => (i % 2 ? most : Math.max(most, first + runs[i + 1])), 0);
  const moved = resized(values.subarray(0, 0) as T, count * width);
  if (gap !== 0) moved.fill(gap);
  for (let run = 0, at = 0; run < runs.length; at += runs[run + 1] * width, run += 2) {
    moved.set(values.subarray(at, at + runs[run + 1] * width), runs[run] * width);
  }
  return moved;
}

function renumberedArena(read: Arena, runs: IndexRuns, maps: IndexMaps): Arena {
  const arena = createArena();
  arena.settings = read.settings;
  for (const table of TABLE_NAMES) {
    for (const [name, values] of Object.entries(columnsOf(read[table]))) {
      if (name === "count") continue;
      const map = maps[POINTERS[table][name]];
      const moved = spread(values, runs[table], widthOf(name), map ? NONE : 0);
      for (let i = 0; map && i < moved.length; i++) if (moved[i] >= 0) moved[i] = map[moved[i]];
      columnsOf(arena[table])[name] = moved;
      arena[table].count = moved.length / widthOf(name);
    }
  }
  return arena;
}

function renumberedNotes(notes: RowNotes, maps: IndexMaps): RowNotes {
  const restated = { ...notes.restated };
  for (const table of Object.keys(restated) as (keyof typeof restated)[]) {
    restated[table] = { ...restated[table], subjects: restated[table].subjects.map((index) => maps[table][index]) };
  }
  return {
    ...notes,
    restated,
    disordered: new Set([...notes.disordered].map((fluxon) => maps.fluxons[fluxon])),
    signChanges: new Map([...notes.signChanges].map(([index, offset]) => [maps.concentrations[index], offset])),
    unlabelled: notes.unlabelled.map((vertex) => maps.vertices[vertex]),
  };
}

/** All that a document has from its text. */
export type TextRead = Omit<FluxDocument, "arena">;

/** A newly read text with the indices that `runs` give. */
export function renumbered({ source, problems, frameCount }: TextRead, runs: IndexRuns): TextRead {
  const maps = perTable((table) => mapOf(runs[table], source.baseline[table].count));
  return {
    frameCount,
    source: {
      ...source,
      baseline: renumberedArena(source.baseline, runs, maps),
      offsets: perTable((table) => spread(source.offsets[table], runs[table], 1, NONE)),
      indexRuns: runs,
      notes: renumberedNotes(source.notes, maps),
    },
    problems: problems.map((group) => ({
      ...group,
      problems: group.problems.map(({ item, ...problem }) => ({
        ...problem,
        item: item && { ...item, index: maps[TABLE_OF[item.kind]][item.index] },
      })),
    })),
  };
}
