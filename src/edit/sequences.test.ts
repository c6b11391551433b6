import { readFileSync } from "node:fs";
import { basename } from "node:path";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { checkDocument } from "../analysis/checks/check.ts";
import { createArena } from "../arena/arena.ts";
import { arenaToJson } from "../export/json.ts";
import { joinChunks } from "../format/bytes.ts";
import { writeNormal } from "../format/normal.ts";
import { documentOf, readFlux } from "../format/read.ts";
import { saveFlux } from "../format/save.ts";
import { generate } from "../generate/generators.ts";
import { snapshotOf } from "../testing/edit-arenas.ts";
import { gestures, OPERATION_NAMES, perform } from "../testing/edit-gestures.ts";
import { brokenRules } from "../testing/edit-invariants.ts";
import { EFFORT } from "../testing/format-random.ts";
import { hasShared, sharedArenas } from "../testing/shared.ts";
import { isEmptyChange } from "./change.ts";
import { EditError } from "./edit.ts";
import { History } from "./history.ts";

/** Warnings that no edit may cause. Those about where things lie are the user's to cause. */
const STRUCTURAL = ["too-few-vertices", "open-end-unplaced", "repeated-vertex-label", "reserved-vertex-label"];

const saved = (document) => joinChunks(saveFlux(document).chunks);
const text = (bytes) => Buffer.from(bytes).toString("latin1");
const errorsIn = (document) =>
  checkDocument(document)
    .filter((group) => group.severity === "error" || STRUCTURAL.includes(group.code))
    // The user may ask for this one, and is told what FLUX makes of it.
    .filter((group) => group.code !== "inside-sphere")
    .map((group) => group.code);

/** Performs the gestures, checks all that must hold, and returns the names of those that changed something. */
function exercise(document, sequence) {
  const { arena } = document;
  const original = { bytes: saved(document), state: snapshotOf(arena) };
  const known = [...errorsIn(document), ...brokenRules(arena)];
  const expectNothingNew = (faults) => expect(faults.filter((fault) => !known.includes(fault))).toEqual([]);
  const history = new History(arena);
  const effective = [];

  for (const gesture of sequence) {
    const before = snapshotOf(arena);
    try {
      const change = perform(arena, gesture);
      history.record(structuredClone(change));
      if (!isEmptyChange(change)) effective.push(gesture.name);
    } catch (error) {
      if (!(error instanceof EditError)) throw error;
      expect(snapshotOf(arena)).toBe(before);
    }
  }
  expectNothingNew([...errorsIn(document), ...brokenRules(arena)]);

  const model = arenaToJson(arena);
  for (const { chunks, repairs } of [saveFlux(document), { chunks: writeNormal(arena), repairs: [] }]) {
    const reread = readFlux(joinChunks(chunks));
    const state = repairs.some(({ code }) => code === "unlinked-loop") ? 1 : model.state;
    expect(arenaToJson(reread.arena)).toEqual({ ...model, state });
    expectNothingNew(errorsIn(reread));
  }

  const edited = snapshotOf(arena);
  history.jumpTo(0);
  expect(snapshotOf(arena)).toBe(original.state);
  expect(text(saved(document))).toBe(text(original.bytes));
  history.jumpTo(history.steps.length);
  expect(snapshotOf(arena)).toBe(edited);
  return effective;
}

test("random edits of generated arenas save, export and undo exactly", () => {
  const arenas = fc.constantFrom(
    () => createArena(),
    () => generate("arcade", { fluxons: 3, vertices: 5 }),
    () => generate("rope", { fluxons: 2, vertices: 8 }),
    () => generate("corona", { fluxons: 10, vertices: 3, neighbors: 2 }),
    () => generate("plasmoids", { rings: 2, fluxons: 1, vertices: 16 }),
  );
  const effective = new Set();
  const property = fc.property(arenas, fc.boolean(), gestures, (make, fromFile, sequence) => {
    const document = fromFile ? readFlux(joinChunks(writeNormal(make()))) : documentOf(make());
    for (const name of exercise(document, sequence)) effective.add(name);
  });
  fc.assert(property, { seed: 4, numRuns: 120 * EFFORT });
  expect([...effective].sort()).toEqual(OPERATION_NAMES.toSorted());
});

test.for([
  ["a missing concentration", "LINE 9 5 77 1", "VERTEX 9 31 1 1 2 3"],
  ["equal signs", "NEW 7 4 4 0 1", "LINE 9 5 7 1", "VERTEX 9 31 1 1 2 3"],
  ["no flux", "NEW 7 4 4 0 0", "LINE 9 7 6 1", "VERTEX 9 31 1 1 2 3"],
  ["half a plasmoid", "LINE 9 -3 6 1", "VERTEX 9 31 1 1 2 3"],
  ["fluxons with no vertices", "LINE 9 -3 -4 1", "LINE 10 5 -2 1", "LINE 11 -1 -2 1", "LINE 12 5 6 1"],
  ["a coordinate that is not finite", "LINE 9 5 6 1", "VERTEX 9 31 1 nan 2 3", "VERTEX 9 32 2 1 inf 3"],
  ["placeholder labels", "LINE 9 5 6 1", "VERTEX 9 1 1 1 2 3", "VERTEX 9 2 2 2 2 3", "VNEIGHBOR 1 30", "VN 30 2"],
  ["a repeated label", "LINE 9 5 6 1", "VERTEX 9 30 1 1 2 3", "VERTEX 9 31 2 2 2 3", "VNEIGHBOR 31 30"],
  ["a link to nothing", "VNEIGHBOR 30 31", "VNEIGHBOR 32 30"],
])("random edits add no fault to a file with %s", ([, ...indices]) => {
  const sound = ["NEW 5 0 0 0 1", "NEW 6 2 0 0 -1", "LINE 8 5 6 1", "VERTEX 8 30 1 1 0 1"];
  const bytes = Buffer.from([...sound, ...indices].join("\n"));
  const property = fc.property(gestures, (sequence) => void exercise(readFlux(bytes), sequence));
  fc.assert(property, { seed: 5, numRuns: 30 * EFFORT });
});

describe.skipIf(!hasShared)("random edits of reference files save, export and undo exactly", () => {
  const paths = [...sharedArenas("corpus"), ...sharedArenas("cases"), ...sharedArenas("relaxed")];
  test("the corpus comes back byte for byte before any edit", () => {
    for (const path of sharedArenas("corpus")) {
      const bytes = readFileSync(path);
      expect(text(saved(readFlux(bytes))), basename(path)).toBe(text(bytes));
    }
  });

  test.for(paths.map((path, seed) => ({ name: basename(path), path, seed })))("$name", ({ path, seed }) => {
    const bytes = readFileSync(path);
    const property = fc.property(gestures, (sequence) => void exercise(readFlux(bytes), sequence));
    fc.assert(property, { seed, numRuns: 3 * EFFORT });
  });
});
