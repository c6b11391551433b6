import { describe, expect, it } from "vitest";
import { createArena, MISSING } from "../arena/arena.ts";
import { arenaToJson } from "../export/json.ts";
import { bytesOf, codesOf, jsonOf, LOOP, readText, textOf } from "../testing/format-text.ts";
import { transferablesOf } from "./document.ts";
import { documentOf, readFlux } from "./read.ts";
import { saveFlux } from "./save.ts";

const column = (table, name) => [...table[name].subarray(0, table.count)];

describe("records", () => {
  it("get their rows in order of first appearance, which stored journals rely on", () => {
    const { arena } = readText(`NEW 9 0 0 0 -1
LINE 50 7 9 1
NEW 8 0 0 0 1
LINE 40 -5 -6 8 -2 1
VERTEX 40 33 1 0 0 1
VERTEX 50 32 1 0 0 2
VERTEX 40 31 1 0 0 3
VN 33 32
VN 33 2
VN 33 32
VN 31 -5
VN -1 31
`);
    expect(column(arena.concentrations, "label")).toEqual([9, 7, 8]);
    expect(arena.concentrations.state[1]).toBe(MISSING);
    expect(column(arena.fluxons, "label")).toEqual([50, 40]);
    expect(column(arena.vertices, "label")).toEqual([-200, -199, -5, -6, 33, 32, 31]);
    expect([column(arena.neighbors, "from"), column(arena.neighbors, "to")]).toEqual([
      [4, 6],
      [5, 2],
    ]);
    expect([column(arena.mirrorLinks, "from"), column(arena.mirrorLinks, "to")]).toEqual([
      [4, -1],
      [-6, 6],
    ]);
  });

  it("keep end rules, radii and non-finite values", () => {
    const { concentrations } = jsonOf("NEW 4 -nan inf -0 1e+18 fl_b_open .5\n");
    expect(concentrations).toEqual([
      { label: 4, position: [Number.NaN, Infinity, -0], flux: 1e18, endRule: "fl_b_open", radius: 0.5 },
    ]);
  });

  it("give unlabelled vertices labels above all others", () => {
    expect(jsonOf(LOOP.replace("20 31", "20 0")).fluxons[0].vertexLabels).toEqual([-140, 34, 32, 33, -139]);
  });

  it("leave out mirror fluxons silently", () => {
    const document = readText(`${LOOP}LINE -9 -1 -2 -8 -9 0 0 0 0 0 0 0\nLINE 0 11 12 1\n`);
    expect([document.arena.fluxons.count, document.arena.concentrations.count, document.problems]).toEqual([1, 2, []]);
  });

  it.each([
    ["tied", "LINE 20 0 0 11 12 1 9 9 9 9 9 9", "", [-2, 0, 0], [2, 0, 0]],
    ["plasmoid", "LINE 20 -3 -4 1", "", [1, 0, 1.5], [-1, 0, 1.5]],
    ["open, on the sphere", "LINE 20 11 -2 1", "GLOBAL OPEN 1 0 0 6\n", [-2, 0, 0], [1, 0, 6]],
    ["open, as stored", "LINE 20 0 0 -1 12 1 7 8 9 0 0 0", "", [7, 8, 9], [2, 0, 0]],
    ["open, with no place", "LINE 20 -1 12 1", "", [-1, 0, 1.5], [2, 0, 0]],
    ["swapped", "LINE 20 12 11 1", "", [-2, 0, 0], [2, 0, 0]],
    ["moved", "LINE 20 11 12 1", "MOVE 12 5 5 0 -1\n", [-2, 0, 0], [5, 5, 0]],
  ])("have ends that are %s", (_, line, after, start, end) => {
    const { points } = jsonOf(LOOP.replace("LINE 20 11 12 1", line) + after).fluxons[0];
    expect([points[0], points[4]]).toEqual([start, end]);
  });
});

const plane = { type: "plane", origin: [0, 0, 0], normal: [0, 0, 1] };
const sphere = { type: "sphere", center: [1, 2, 3], radius: 4, inside: false };

describe("settings", () => {
  it.each([
    ["FRAME 3", { frame: 3, state: 1 }],
    ["FRAME 3\nGLOBAL STATE 4  (RELAXED)", { frame: 3, state: 4 }],
    ["GLOBAL FORCE b_eqa f_vert", { forces: ["b_eqa", "f_vert"] }],
    ["GLOBAL PHOTOSPHERE 0 0 0 0 0 1", { boundary: plane }],
    ["GLOBAL PHOTOSPHERE 0 0 0 0 0 1 1", { boundary: plane }],
    ["GLOBAL BOUNDARY 1 0 0 0 0 0 1\nGLOBAL PHOTOSPHERE <NONE>", { boundary: null }],
    ["GLOBAL BOUNDARY SPHERE 1 2 3 4", { boundary: sphere }],
    ["GLOBAL BOUNDARY 2 1 2 3 4 -1 0", { boundary: { ...sphere, inside: true } }],
    [
      "GLOBAL B2 CYL 1 2 3 0 0 5",
      { boundary: null, secondBoundary: { type: "cylinder", center: [1, 2, 3], axis: [0, 0, 5] } },
    ],
    ["GLOBAL OPEN 1 2 3 9 1", { openSphere: { center: [1, 2, 3], radius: 9, autoOpen: true } }],
    ["GLOBAL OPEN 1 2 3 0 1", { openSphere: null }],
    ["GLOBAL SCALING DS 3\nGLOBAL SCALING S 4", { scaling: { b: 0, d: 2, s: 4, ds: 3 } }],
    ["GLOBAL SCALING D 7\nGLOBAL BFIELD_NORMALIZATION 1", { scaling: { b: 1, d: 2, s: 0, ds: 0 } }],
    ["GLOBAL REL_STEP 09\nGLOBAL DTAU .3\nGLOBAL CONCURRENCY 4", { relaxationStep: 9, dtau: 0.3, concurrency: 4 }],
    ["GLOBAL COEFFS 2 1 0.5\nGLOBAL SKEWFLAG 1", { coefficients: [1, 0.5], skew: true }],
  ])("%j", (rows, settings) => {
    const document = readText(`${rows}\n`);
    expect(document.arena.settings).toMatchObject(settings);
    expect(document.problems).toEqual([]);
  });

  it("takes FLUX's reading of an ambiguous boundary, and names both", () => {
    const { arena, problems } = readText("GLOBAL BOUNDARY 1 0 0 5 3 0 2\n");
    expect(arena.settings.boundary).toEqual({ type: "plane", origin: [0, 0, 5], normal: [3, 0, 2] });
    expect(problems[0].problems[0].message).toMatch(/PLANE 0 0 5 3 0 2.*SPHERE 1 0 0 5/);
  });
});

describe("rows that cannot be used", () => {
  it.each([
    ["VERTEX 20 40 1 0 0", /takes 6 fields .* has 5\. A column is missing/],
    ["VERTEX 20 40 -0.5 0 0 1", /position must be a whole number, not "-0.5"/],
    ["VERTEX 20 1.000 1 0 0 1", /label must be a whole number/],
    ["VERTEX 20 40 1 0 0x10 1", /y must be a number/],
    ["NEW 13,1,2,3,1", /not commas/],
    ["NEW;13;1;2;3;1", /semicolons/],
    ["NEW 13 1 2 3 4 1", /one number too many/],
    ["LINE 21 5 11 12 1", /4, 6 or 12 numbers but this row has 5/],
    ["GLOBAL BOUNDARY 0 0 0 0 0 1", /a type and six numbers/],
    ["GLOBAL BOUNDARY 9 0 0 0 0 1 9", /make no surface/],
    ["GLOBAL COEFFS 3 1 1", /promises 3/],
    ["GLOBAL GRAVITY 1", /not a GLOBAL setting/],
    ["Notes on run 3", /not a keyword/],
    ["GLOBAL BOUNDARY PLANE 0 0 0.O5 0 0 1", /must be a number, not "0.O5"/],
    ["Final results", /text, not a FINISH row/],
    ["Frame 3 of the run", /text, not a FRAME row/],
    ["Global force balance", /text, not a GLOBAL row/],
    ["EMERGE 1 2", /FLUX cannot do it/],
    ["MOVE 13 0 0 0 1", /No concentration 13/],
    ["VERTEX 21 40 1 0 0 1", /No LINE row declares fluxon 21/],
    ["LINE 20 11 -2 1", /already runs from 11 to 12/],
  ])("%s is reported, and the rest loads", (row, cause) => {
    const document = readText(LOOP.replace("VERTEX 20 32", `${row}\nVERTEX 20 32`));
    expect(document.problems).toMatchObject([
      { severity: "error", count: 1, problems: [{ line: 5, text: row, message: expect.stringMatching(cause) }] },
    ]);
    expect(arenaToJson(document.arena)).toEqual(jsonOf(LOOP));
    expect(textOf(saveFlux(document).chunks)).toContain(`\n# ${row}\n`);
  });

  it("are counted but not all listed, with right line numbers deep in a file", () => {
    const { problems } = readText(LOOP + "VNEIGHBOR 31 32\n".repeat(9000) + "oops\n".repeat(5000));
    expect([problems[0].count, problems[0].problems.length, problems[0].problems[0].line]).toEqual([5000, 100, 9007]);
  });

  it("show no control characters", () => {
    expect(JSON.stringify(readText(`${LOOP}\u001b[2Joops\n`).problems)).not.toContain("u001b");
  });

  it("include a last row that was cut short", () => {
    expect(readText(LOOP.slice(0, -6)).problems[0].problems[0].message).toMatch(/may be cut short/);
    expect(codesOf(readText(`${LOOP}VERTEX 20 34 4 0.500000 0.250000 0.1`))).toEqual(["cut-short"]);
    expect(codesOf(readText(LOOP.trimEnd()))).toEqual(["no-final-newline"]);
  });
});

describe("a file with no arena", () => {
  it.each([
    ["", /empty/],
    ["# just this\n", /no NEW, LINE or GLOBAL/],
    ["x,y,z\n1,2,3\n", /Line 1: "x,y,z" is not a keyword/],
    ["\u0089PNG\r\n\0\0\0", /not a text file/],
    ["PK\u0003\u0004", /zip archive/],
  ])("%j is refused", (text, cause) => expect(() => readText(text)).toThrow(cause));

  it("is not one with only settings", () => {
    expect(documentOf(createArena()).arena.settings).toEqual(createArena().settings);
  });
});

describe("frames", () => {
  const series = bytesOf(
    `FRAME 1\n${LOOP}FINISH\nFRAME 2\nMOVE 11 -3 0 0 1\nFINISHED\nFRAME 3\nVERTEX 20 34 1 0 0 9\nFINISH\n# end\n`,
  );

  it("are applied in turn", () => {
    const steps = [0, 1, 2].map((frame) => readFlux(series, { frame }));
    const summary = steps.map(({ arena, frameCount }) => [
      frameCount,
      arena.settings.frame,
      arena.concentrations.position[0],
      arena.vertices.count,
    ]);
    expect(summary).toEqual([
      [3, 1, -2, 5],
      [3, 2, -3, 5],
      [3, 3, -3, 6],
    ]);
    expect(() => readFlux(series, { frame: 3 })).toThrow(/frames are 0 to 2/);
  });

  it("after the first are saved alone", () => {
    const step = readFlux(series, { frame: 1 });
    const again = readText(textOf(saveFlux(step).chunks));
    expect([again.frameCount, arenaToJson(again.arena)]).toEqual([1, arenaToJson(step.arena)]);
  });
});

describe("a document", () => {
  it("crosses a thread by transfer", () => {
    const document = readText(`${LOOP}VN 31 32\nVN 31 32\n`);
    const moved = structuredClone(document, { transfer: transferablesOf(document) });
    expect([
      document.source.bytes.length,
      document.arena.vertices.position.length,
      document.source.baseline.fluxons.label.length,
    ]).toEqual([0, 0, 0]);
    expect(textOf(saveFlux(moved).chunks)).toBe(`${LOOP}VN 31 32\nVN 31 32\n`);
  });

  it("is read with growing progress", () => {
    const seen = [];
    readFlux(bytesOf(LOOP + "VNEIGHBOR 31 32\n".repeat(200_000)), { onProgress: (fraction) => seen.push(fraction) });
    expect(seen.length).toBeGreaterThan(2);
    expect([seen, seen.at(-1)]).toEqual([seen.toSorted((a, b) => a - b), 1]);
  });
});
