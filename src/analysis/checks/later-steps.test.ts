import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { describe, expect, it } from "vitest";
import { applyChange, invertChange } from "../../edit/change.ts";
import { offeredEndRules } from "../../edit/operations/concentrations.ts";
import { addPlasmoid, changeSettings, duplicateFluxons } from "../../edit/operations.ts";
import { joinChunks } from "../../format/bytes.ts";
import { readFlux } from "../../format/read.ts";
import { saveFlux, saveNormal } from "../../format/save.ts";
import { expectFluxLoads } from "../../testing/flux-loads.ts";
import { bytesOf, jsonOf, LOOP, readText, textOf } from "../../testing/format-text.ts";
import { hasShared, sharedArenas } from "../../testing/shared.ts";
import { readLikeFlux } from "../../testing/strict-flux.ts";
import { harmOnLoading, harmOnRelaxing } from "../../testing/strict-later-steps.ts";
import { checkDocument } from "./check.ts";
import { fixFor } from "./fix.ts";
import { describeRepair, describeUnsettled, saveReport } from "./save-report.ts";

const path = (fluxon, points) =>
  points
    .split(",")
    .map((point, i) => `VERTEX ${fluxon} ${10 * fluxon + i} ${i + 1} ${point.trim()}\n`)
    .join("");
const ringAt = (y) => `LINE 7 -3 -4 1\n${path(7, `0 ${y} 3, 0.5 ${y} 3.5, 0 ${y} 4, -0.5 ${y} 3.5`)}`;
const RUNNING = "GLOBAL STATE 3\n";
const OPENING = "GLOBAL OPEN 0 0 0 9 1\n";
const U_LOOP = `LINE 8 -1 -2 1\n${path(8, "-1 0 6, 0 0 4, 1 0 6")}`;
const FAR = "NEW 11 7e10 0 0 1\nNEW 12 0 7e10 0 -1\nLINE 20 11 12 1\n";
const OPEN_LINES = `${OPENING}NEW 11 1 0 0 1\nNEW 12 0 1 0 -1\n`;

/** The errors and warnings, each with the labels of what it names. */
function warningsOf(document) {
  const { arena } = document;
  const tables = { vertex: arena.vertices, fluxon: arena.fluxons, concentration: arena.concentrations };
  const labelsOf = (problems) => problems.flatMap(({ item }) => (item ? tables[item.kind].label[item.index] : []));
  return checkDocument(document)
    .filter(({ severity }) => severity !== "note")
    .map(({ severity, code, problems }) => [severity, code, ...labelsOf(problems)].join(" "));
}

const harmsOf = (text) => {
  const parsed = readLikeFlux(bytesOf(text));
  return [...harmOnLoading(parsed), ...harmOnRelaxing(parsed)].map(({ code }) => code);
};

describe("what FLUX would spoil after parsing", () => {
  it.for([
    ["a plasmoid with no links", RUNNING + LOOP + ringAt(0), "unlinked-loop 7"],
    ["a plasmoid linked only to itself", `GLOBAL STATE 4\n${LOOP}${ringAt(0)}VN 70 72\n`, "unlinked-loop 7"],
    [
      "a plasmoid linked too far away",
      `${RUNNING}${LOOP.replace("-1 0 1.5", "-2 0 0.1")}${ringAt(0)}VN 71 -140\n`,
      "unlinked-loop 7",
    ],
    ["an open loop with no links", RUNNING + OPENING + LOOP + U_LOOP, "unlinked-loop 8"],
    ["a fluxon across the open sphere", `${RUNNING}GLOBAL OPEN 0 0 0 1.9 1\n${LOOP}`, "beyond-open-sphere 32"],
    ["near interior vertices", LOOP.replace("3 1 0 1.5", "3 0 2.8e-6 2"), "coincident-vertices 33"],
    [
      "a vertex 100 from its start, in centimetres",
      FAR + path(20, "7e10 100 0, 7e10 7e10 0"),
      "coincident-vertices 200",
    ],
    ["a vertex 100 from its end, in centimetres", FAR + path(20, "7e10 7e10 0, 100 7e10 0"), "coincident-vertices 201"],
    [
      "a last vertex on the open sphere",
      `${OPEN_LINES}LINE 20 11 -2 1\n${path(20, "2 0 0, 9 0 0")}`,
      "coincident-vertices 201",
    ],
    [
      "a first vertex on the open sphere",
      `${OPEN_LINES}LINE 20 -1 12 1\n${path(20, "0 9 0, 0 2 0")}`,
      "coincident-vertices 200",
    ],
    [
      "a ring that repeats its first vertex",
      `${LOOP}${ringAt(0)}VERTEX 7 79 9 0 0 3.000001\n`,
      "coincident-vertices 79",
    ],
    ["a plasmoid's rule on a source", LOOP.replace("0 0 1\n", "0 0 1 fl_b_plasmoid 0\n"), "end-rule-moves-end 11"],
    ["the open rule on a sink", LOOP.replace("0 0 -1\n", "0 0 -1 fl_b_open 0\n"), "end-rule-moves-end 12"],
    ["a long normal", `GLOBAL BOUNDARY PLANE 0 0 0 0 0 3\n${LOOP}`, "non-unit-normal"],
    ["a short second normal", `GLOBAL B2 PLANE 0 0 9 0 0.1 -0.5\n${LOOP}`, "non-unit-normal"],
    ["scaling by a field that nothing gives", `GLOBAL SCALING B -1\n${LOOP}`, "no-field-force"],
    ["the old flag for that", `GLOBAL B_FLAG 1\n${LOOP}`, "no-field-force"],
    ["a field force that comes late", `GLOBAL FORCES f_vert4 b_simple\n${LOOP}`, "no-field-force"],
    [
      "most vertices outside a cylinder",
      `GLOBAL B2 CYL 0 0 0 2 0 0\n${LOOP.replaceAll(" 1.5", " 2.5")}`,
      "across-cylinder 31 33",
    ],
  ])("%s is foretold, and its fix cures it", ([, text, warning]) => {
    const [code] = warning.split(" ");
    const document = readText(text);
    expect(harmsOf(text)).toContain(code);
    expect(warningsOf(document)).toEqual([`warning ${warning}`]);
    expectFluxLoads(document);

    const before = textOf(saveFlux(document).chunks);
    const change = fixFor(document, checkDocument(document)[0]).apply(document.arena);
    expect(warningsOf(document)).toEqual([]);
    expect(expectFluxLoads(document)).toEqual([]);
    expect(saveFlux(document).repairs).toEqual([]);
    applyChange(document.arena, invertChange(change));
    expect(textOf(saveFlux(document).chunks)).toBe(before);
  });

  const copy = (points) => `${LOOP}NEW 13 2 0 0 1\nNEW 14 -2 0 0 -1\nLINE 21 13 14 1\n${path(21, points)}`;
  it.for([
    ["a plasmoid far from everything", LOOP + ringAt(3), "lone-loop 7"],
    ["a plasmoid on its own", ringAt(0), "lone-loop 7"],
    ["an open loop of one vertex", `${OPENING}${LOOP}LINE 8 -1 -2 1\n${path(8, "0 0 3")}`, "lone-loop 8"],
    ["a reversed copy of one fluxel", copy("0 0 2, -1 0 1.5, -1 1 1"), "coincident-fluxels 210"],
  ])("%s is foretold", ([, text, warning]) => {
    expect(warningsOf(readText(text))).toEqual([`warning ${warning}`]);
    expect(expectFluxLoads(readText(text))).toEqual([warning.split(" ")[0]]);
  });

  it("a fluxel along half of another is on top of it too", () => {
    expect(warningsOf(readText(copy("0 0 2, -0.5 0 1.75, -1 1 1")))).toEqual(["warning coincident-fluxels 210"]);
  });

  it.for([
    ["a plasmoid with no links, before any run", `GLOBAL STATE 2\n${LOOP}${ringAt(0)}`],
    ["a plasmoid just within three diameters", LOOP + ringAt(2.8)],
    ["a plasmoid that links to a fluxon", `${RUNNING}${LOOP}${ringAt(0)}VN 70 32\n`],
    ["a plasmoid that a fluxon links to", `${RUNNING}${LOOP}${ringAt(0)}VN 32 70\n`],
    ["an open loop with no automatic opening", `${RUNNING}GLOBAL OPEN 0 0 0 9 0\n${LOOP}${U_LOOP}`],
    ["vertices just far enough apart", LOOP.replace("3 1 0 1.5", "3 0 2.9e-6 2")],
    ["a tiny arena", `${FAR.replaceAll("e10", "e-9")}${path(20, "7e-9 1e-12 0")}`],
    ["shared footpoints and a shared vertex", copy("1 1 1, 0 0 2, -1 1 1")],
    ["a rounded unit normal", `GLOBAL BOUNDARY PLANE 0 -9 0 0 0.7071 0.7071\n${LOOP}`],
    ["a field force that comes first", `GLOBAL FORCES b_eqa f_curv_m\nGLOBAL SCALING B 1\n${LOOP}`],
    ["words after the end of the frame", `${LOOP}FINISHED with this\n`],
  ])("%s raises no alarm, and is saved as it is", ([, text]) => {
    expect(harmsOf(text)).toEqual([]);
    expect(warningsOf(readText(text))).toEqual([]);
    expect(textOf(saveFlux(readText(text)).chunks)).toBe(text);
  });

  it.for([
    ["a source labelled 0", LOOP.replaceAll(" 11 ", " 0 "), "reserved-concentration-label 0"],
    ["a sink labelled 0", LOOP.replaceAll(" 12 ", " 0 "), "reserved-concentration-label 0"],
    ["fluxons inside the first sphere", `GLOBAL BOUNDARY SPHERE 0 0 0 9 -1 0\n${LOOP}`, "inside-sphere"],
    ["fluxons inside the second sphere", `GLOBAL B2 2 0 0 0 9 -2 0\n${LOOP}`, "inside-sphere"],
  ])("%s is an error with a fix", ([, text, error]) => {
    const document = readText(text);
    if (error === "inside-sphere") expect(harmsOf(text)).toEqual(["wrong-side"]);
    else expect(() => harmsOf(text)).toThrow(/^line 3: no such concentration/);
    expect(warningsOf(document)).toEqual([`error ${error}`]);
    fixFor(document, checkDocument(document)[0]).apply(document.arena);
    expect(expectFluxLoads(document)).toEqual([]);
  });
});

describe("Save", () => {
  it.for(["flux", "normal"])("as %s writes state 1 for a loop that FLUX would delete, and says so", (format) => {
    const document = readText(`FRAME 4\nGLOBAL STATE 3 (WORKING)\nGLOBAL RSTEP 30\n${LOOP}${ringAt(30)}`);
    const { chunks, repairs } = (format === "flux" ? saveFlux : saveNormal)(document);
    expect(readLikeFlux(joinChunks(chunks))).toMatchObject({ frame: 4, state: 1, relaxationStep: 30 });
    expect(document.arena.settings.state).toBe(3);
    const { repaired, unsettled } = saveReport(checkDocument(document), repairs, format);
    expect(repaired.map(describeRepair)).toEqual([expect.stringMatching(/\(line 10\)\. State 1 is written/)]);
    expect(unsettled.map(describeUnsettled)).toEqual([expect.stringMatching(/Plasmoid 7 .* within 3, .* deletes it/)]);
  });

  it("writes no row that FLUX on macOS would stop at", () => {
    const document = readText(`# ${"é".repeat(600)}\n${LOOP.replace("0 0 2", `0 0 2 # ${"x".repeat(970)}`)}`);
    expect(warningsOf(document)).toEqual(["warning long-row"]);
    document.arena.vertices.position[9] = Math.PI;
    for (const { chunks } of [saveFlux(document), saveNormal(document)]) {
      const rows = textOf(chunks).split("\n");
      expect(rows.filter((row) => bytesOf(row).length > 1000)).toEqual([]);
      expect(rows.join("").match(/[éx]/g).length).toBeGreaterThanOrEqual(1570);
    }
    expect(() => changeSettings(document.arena, { coefficients: Array(100).fill(1 / 3) })).toThrow(/macOS/);
  });

  it("keeps a commented link, which the normalised export spaces for the Python readers", () => {
    const text = `${LOOP}#VNEIGHBOR 31 33\n##VNEIGHBOR 31 32\n`;
    expect(textOf(saveFlux(readText(text)).chunks)).toBe(text);
    expect(textOf(saveNormal(readText(text)).chunks)).toMatch(/^# VNEIGHBOR 31 33\n# #VNEIGHBOR 31 32\n/);
  });
});

describe("the reader", () => {
  it.for(["FINISH", "FINISHED", "FINAL"])("ends the frame at %s, whatever follows", (keyword) => {
    const text = `${LOOP}${keyword} with the first\nMOVE 12 5 0 0 -1\n`;
    expect(jsonOf(text)).toEqual(jsonOf(LOOP));
    expect(readText(text)).toMatchObject({ frameCount: 2, problems: [] });
  });

  it("takes the number before a row that is glued on, and ignores that row", () => {
    const text = `GLOBAL COEFFS 2 1 0.250GLOBAL SKEW_HANDLING 1\n${LOOP}`;
    const document = readText(text);
    expect(document.arena.settings).toMatchObject({ coefficients: [1, 0.25], skew: false });
    expect(warningsOf(document)).toEqual(["warning glued-rows"]);
    expect(textOf(saveFlux(document).chunks)).toBe(text);
    expectFluxLoads(document);
    changeSettings(document.arena, { coefficients: [1, 2, 3, 4, 5] });
    expectFluxLoads(document);
  });
});

it("a form offers the end rules that keep footpoints tied, and the one in use", () => {
  const { arena } = readText(LOOP.replace("0 0 1\n", "0 0 1 fl_b_open 0\n"));
  expect([0, 1].map((index) => offeredEndRules(arena, index))).toEqual([
    [0, 1, 2, 3],
    [0, 1, 2],
  ]);
});

describe.skipIf(!hasShared)("reference files", () => {
  const open = (folder, name) =>
    readFlux(readFileSync(sharedArenas(folder).find((file) => basename(file).startsWith(`${name}.`))));
  const HAZARDS = {
    "commented-link": [],
    "concentration-zero": ["error reserved-concentration-label 0"],
    "cut-on-loading": ["warning beyond-open-sphere 302"],
    "end-rule-moves-end": ["warning end-rule-moves-end 11"],
    "finished-with-words": [],
    "fluxons-on-top": ["warning coincident-fluxels -142 41 42 43"],
    "glued-rows": ["warning glued-rows"],
    "inside-sphere": ["error inside-sphere"],
    "long-comment": ["warning long-row"],
    "near-vertices": ["warning coincident-vertices 31"],
    "no-field-force": ["warning no-field-force"],
    "outside-cylinder": ["warning across-cylinder 31 33", "warning sunken-concentration 11 12"],
    "plasmoid-without-links": ["warning unlinked-loop 21"],
    "short-normal": ["warning non-unit-normal"],
    "u-loop-without-links": ["warning unlinked-loop 202"],
  };

  it.for(sharedArenas("hazards").map((file) => basename(file, ".flux")))("the hazard %s", (name) => {
    const document = open("hazards", name);
    expect(warningsOf(document)).toEqual(HAZARDS[name]);
    const [worst] = checkDocument(document);
    if (worst?.severity === "error") fixFor(document, worst).apply(document.arena);
    expectFluxLoads(document);
    if (name === "finished-with-words") expect(document.arena.concentrations.position[0]).toBe(-2);
    if (name === "glued-rows") expect(document.arena.settings.coefficients).toEqual([0.5]);
  });

  it("real arenas raise no false alarm", () => {
    const files = ["corpus", "relaxed", "relaxed/series"].flatMap(sharedArenas);
    const warnings = files.flatMap((file) => warningsOf(readFlux(readFileSync(file))));
    expect([files.length, warnings]).toEqual([28, ["warning repeated-vertex-label 2161"]]);
  });

  it("a snapshot keeps its state, and FLUX keeps a plasmoid that is drawn or duplicated in it", () => {
    const document = open("relaxed", "rope");
    const { arena } = document;
    const ring = Array.from({ length: 12 }, (_, i) => [0, 0.4 * Math.cos(i / 2), 1 + 0.4 * Math.sin(i / 2)]);
    const [drawn] = addPlasmoid(arena, ring).created;
    duplicateFluxons(arena, [drawn], [0.1, 0, 0]);
    expect(expectFluxLoads(document)).toEqual([]);
    expect(readLikeFlux(joinChunks(saveFlux(document).chunks)).state).toBe(3);
  });
});
