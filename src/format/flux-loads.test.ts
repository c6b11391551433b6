import { readFileSync } from "node:fs";
import { basename } from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { EditError } from "../edit/edit.ts";
import { reattachEnd } from "../edit/operations.ts";
import { exportDocument } from "../export/formats.ts";
import { GENERATORS, generate } from "../generate/generators.ts";
import { gestures, perform } from "../testing/edit-gestures.ts";
import { expectFluxLoads, firstDifference } from "../testing/flux-loads.ts";
import { readDamaged } from "../testing/format-damage.ts";
import { randomRawEdit } from "../testing/format-edits.ts";
import { EFFORT, forSeeds, randomFile } from "../testing/format-random.ts";
import { bytesOf, LOOP, readText, textOf } from "../testing/format-text.ts";
import { hasShared, sharedArenas } from "../testing/shared.ts";
import { readLikeFlux } from "../testing/strict-flux.ts";
import { documentOf, readFlux } from "./read.ts";
import { saveFlux } from "./save.ts";

function performAll(document, sequence) {
  for (const gesture of sequence) {
    try {
      perform(document.arena, gesture);
    } catch (error) {
      if (!(error instanceof EditError)) throw error;
    }
  }
  return document;
}

describe("rows that FLUX stops at or misreads are mended", () => {
  it.for([
    "\ufeff# marked",
    `# ${"long ".repeat(1700)}`,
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
    expect(expectFluxLoads(readText(text))).toBe(true);
    expect(saveFlux(readText(text)).repairs).not.toEqual([]);
  });

  it("a fluxon reattached to a concentration that a later row makes a source", () => {
    const document = readText(`NEW 13 0 0 0 -1\n${LOOP}MOVE 13 0 0 0 1\n`);
    reattachEnd(document.arena, 0, "start", 0);
    expect(expectFluxLoads(document)).toBe(true);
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
  expect(expectFluxLoads(readText(text))).toBe(false);
});

describe("FLUX loads Save and the normalised export", () => {
  it.for(Object.keys(GENERATORS))("of the %s generator", (kind) => {
    expect(expectFluxLoads(documentOf(generate(kind)))).toBe(true);
  });

  it("of random files, sound and faulty, before and after edits to their columns", () => {
    let judged = 0;
    forSeeds(400, (chance) => {
      const document = readText(randomFile(chance, chance.odds(0.5)));
      judged += Number(expectFluxLoads(document));
      for (let edits = 1 + chance.below(3); edits > 0; edits--) randomRawEdit(document.arena, chance);
      judged += Number(expectFluxLoads(document));
    });
    expect(judged).toBeGreaterThan(350);
  });

  it("of damaged files", () => {
    let judged = 0;
    forSeeds(1000, (chance) => {
      const document = readDamaged(chance);
      judged += Number(document !== null && expectFluxLoads(document));
    });
    expect(judged).toBeGreaterThan(300);
  });

  it("after random operations", () => {
    let judged = 0;
    const arenas = fc.constantFrom(
      () => readText(LOOP),
      () => documentOf(generate("corona", { fluxons: 10, vertices: 3, neighbors: 2 })),
      () => documentOf(generate("plasmoids", { rings: 2, fluxons: 1, vertices: 16 })),
    );
    const property = fc.property(arenas, gestures, (open, sequence) => {
      judged += Number(expectFluxLoads(performAll(open(), sequence)));
    });
    fc.assert(property, { seed: 6, numRuns: 100 * EFFORT });
    expect(judged).toBeGreaterThan(90);
  });
});

describe.skipIf(!hasShared)("reference files", () => {
  const named = (paths) => paths.map((path, seed) => ({ name: basename(path), path, seed }));

  it.for(named(sharedArenas("corpus")))("the model of FLUX reads $name as FLUX did", ({ path }) => {
    const expected = JSON.parse(readFileSync(path.replace(/flux$/, "json"), "utf8"));
    expect(firstDifference(readLikeFlux(readFileSync(path)), expected, 1e-12)).toBeNull();
  });

  const all = named([...sharedArenas("corpus"), ...sharedArenas("cases")]);
  it.for(all)("FLUX loads the exports of $name, also after random operations", ({ path, seed }) => {
    const bytes = readFileSync(path);
    expect(expectFluxLoads(readFlux(bytes))).toBe(true);
    const property = fc.property(gestures, (sequence) => void expectFluxLoads(performAll(readFlux(bytes), sequence)));
    fc.assert(property, { seed, numRuns: 2 * EFFORT });
  });
});
