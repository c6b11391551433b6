import { readFileSync } from "node:fs";
import { basename } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { applyChange, invertChange } from "../edit/change.ts";
import { EditError } from "../edit/edit.ts";
import { reattachEnd } from "../edit/operations.ts";
import { exportDocument } from "../export/formats.ts";
import { GENERATORS, generate } from "../generate/generators.ts";
import { gestures, perform } from "../testing/edit-gestures.ts";
import { expectFluxLoads, firstDifference, undecidedProblems } from "../testing/flux-loads.ts";
import { readDamaged } from "../testing/format-damage.ts";
import { randomRawEdit } from "../testing/format-edits.ts";
import { EFFORT, forSeeds, randomFile } from "../testing/format-random.ts";
import { bytesOf, LOOP, readText, textOf } from "../testing/format-text.ts";
import { hasShared, sharedArenas } from "../testing/shared.ts";
import { readLikeFlux } from "../testing/strict-flux.ts";
import { documentOf, readFlux } from "./read.ts";
import { saveFlux } from "./save.ts";

/** Judges a document unless it has a problem for the user to settle. Gives the number judged, for the test to count. */
function judge(document) {
  if (undecidedProblems(document).length > 0) return 0;
  expectFluxLoads(document);
  return 1;
}

/** Makes random edits. One that leaves a problem for the user to settle is undone, so that every result is judged. */
function performAll(document, sequence) {
  for (const gesture of sequence) {
    try {
      const change = perform(document.arena, gesture);
      if (change.settings && undecidedProblems(document).length > 0) applyChange(document.arena, invertChange(change));
    } catch (error) {
      if (!(error instanceof EditError)) throw error;
    }
  }
  return document;
}

const inState3 = (arena) => documentOf({ ...arena, settings: { ...arena.settings, state: 3 } });

describe("rows that FLUX stops at or misreads are mended", () => {
  it.for([
    "\ufeff# marked",
    `# ${"long ".repeat(1700)}`,
    `# ${"long ".repeat(250)}`,
    "A title",
    "new 13 0 0 0 1",
    "NEW 13 0 0 0 1 # remark",
    "NEW 13 0 0 1.0D+00 1",
    "NEW 13 0 0 0 1 fl_b_other 0",
    "NEW 11 0 0 0 1",
    "NEW\u00a013 0 0 \u22121 1",
    "NEW 13 0 0 0 1\rNEW 14 0 0 0 1",
    "MOVE 13 0 0 0 1",
    "GLOBAL FORCES f_vertex # remark",
    "GLOBAL BOUNDARY 0 0 0 0 0 1 PLANE",
    "GLOBAL STATE 4\nFRAME 1",
    "GLOBAL OPEN 0 0 0 9 0.1e1",
    "NEW 13 0 0 0 0\nLINE 21 13 12 1\nMOVE 13 0 0 0 1",
    "NEW 13 0 0 0 -1\nLINE 21 13 12 1\nMOVE 13 0 0 0 1",
    "GLOBAL FORCES f_mistyped\nGLOBAL FORCES f_vertex",
    "LINE 21 0 0 11 12 1 0.5x",
    "SPLIT 11",
    "LINE 20 -1 12 1",
    "VERTEX 20 34 0 0 0 1",
    "VERTEX 20 34 -1 0 0 1",
    "VERTEX 20 34 1.0 0 0 1",
    "VERTEX 21 34 1 0 0 1",
  ])("case %#", (row) => {
    const text = row.startsWith("\ufeff") ? `${row}\n${LOOP}` : `${LOOP}${row}\n`;
    expect(() => readLikeFlux(bytesOf(text))).toThrow(/^line [178]: /);
    expectFluxLoads(readText(text));
    expect(saveFlux(readText(text)).repairs).not.toEqual([]);
  });

  it("a fluxon reattached to a concentration that a later row makes a source", () => {
    const document = readText(`NEW 13 0 0 0 -1\n${LOOP}MOVE 13 0 0 0 1\n`);
    reattachEnd(document.arena, 0, "start", 0);
    expectFluxLoads(document);
  });

  it("the normalised export tells which rows it left out", () => {
    const { repairs } = exportDocument(readText(`${LOOP}new 13 0 0 0 1\nSPLIT 11\n`), "normal");
    expect(repairs.map(({ code, problems }) => [code, problems[0].line])).toEqual([["not-implemented", 8]]);
  });

  it("but not rows that FLUX loads, whose signs clash only afterwards", () => {
    const text = `${LOOP}MOVE 11 0 0 0 -1\n`;
    expect(textOf(saveFlux(readText(text)).chunks)).toBe(text);
  });
});

it.for([
  "LINE 21 11 99 1",
  "LINE 21 11 11 1",
  "LINE 21 -3 12 1",
  "NEW 13 0 0 0 0\nLINE 21 13 12 1",
  "NEW -200 0 0 0 1\nLINE 21 -200 12 1",
])("an error is left to the user where FLUX stops at %j", (rows) => {
  const text = `${LOOP}${rows}\n`;
  expect(() => readLikeFlux(bytesOf(text))).toThrow(/^line [78]: /);
  expect(undecidedProblems(readText(text))).toHaveLength(1);
});

describe("FLUX loads Save and the normalised export", () => {
  it.for(Object.keys(GENERATORS))("of the %s generator", (kind) => {
    expect(expectFluxLoads(documentOf(generate(kind)))).toEqual([]);
  });

  it("of random files, sound and faulty, before and after edits to their columns", () => {
    let judged = 0;
    forSeeds(200, (chance) => {
      const document = readText(randomFile(chance, chance.odds(0.5)));
      judged += judge(document);
      for (let edits = 1 + chance.below(3); edits > 0; edits--) randomRawEdit(document.arena, chance);
      judged += judge(document);
    });
    expect(judged).toBeGreaterThan(170);
  });

  it("of damaged files", () => {
    let judged = 0;
    forSeeds(500, (chance) => {
      const document = readDamaged(chance);
      judged += document ? judge(document) : 0;
    });
    expect(judged).toBeGreaterThan(140);
  });

  it("after random operations, also on snapshots of a run, or a problem says what will differ", () => {
    const arenas = fc.constantFrom(
      () => readText(LOOP).arena,
      () => generate("corona", { fluxons: 10, vertices: 3, neighbors: 2 }),
      () => generate("rope", { fluxons: 2, vertices: 8 }),
      () => generate("plasmoids", { rings: 2, fluxons: 1, vertices: 16 }),
    );
    const met = new Set();
    const property = fc.property(arenas, fc.constantFrom(documentOf, inState3), gestures, (make, open, sequence) => {
      const document = performAll(open(make()), sequence);
      for (const code of [...expectFluxLoads(document), ...saveFlux(document).repairs.map(({ code }) => code)])
        met.add(code);
    });
    fc.assert(property, { seed: 6, numRuns: 120 * EFFORT });
    expect([...met]).toEqual(expect.arrayContaining(["unlinked-loop", "lone-loop", "wrong-side"]));
    expect(met.size).toBeGreaterThan(5);
  });
});

describe.skipIf(!hasShared)("reference files", () => {
  const named = (paths) => paths.map((path, seed) => ({ name: basename(path), path, seed }));

  it.for(named(sharedArenas("corpus")))("the model of FLUX reads $name as FLUX did", ({ path }) => {
    const expected = JSON.parse(readFileSync(path.replace(/flux$/, "json"), "utf8"));
    expect(firstDifference(readLikeFlux(readFileSync(path)), expected, 1e-12)).toBeNull();
  });

  const all = named([...sharedArenas("corpus"), ...sharedArenas("cases"), ...sharedArenas("relaxed")]);
  it.for(all.filter(({ name }) => name !== "boundary-inside-sphere.flux"))(
    "FLUX loads the exports of $name, also after random operations",
    ({ path, seed }) => {
      const bytes = readFileSync(path);
      expect(expectFluxLoads(readFlux(bytes))).toEqual([]);
      const property = fc.property(gestures, (sequence) => {
        expectFluxLoads(performAll(readFlux(bytes), sequence));
      });
      fc.assert(property, { seed, numRuns: 2 * EFFORT });
    },
  );
});
