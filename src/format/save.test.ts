import { describe, expect, it } from "vitest";
import { findByLabel } from "../arena/query.ts";
import {
  addFluxon,
  changeSettings,
  deleteItems,
  insertVertex,
  moveConcentration,
  moveVertex,
  relabel,
} from "../edit/operations.ts";
import { LOOP, readText, textOf } from "../testing/format-text.ts";
import { writeNormalDocument } from "./normal.ts";
import { saveFlux } from "./save.ts";
import { savedRows } from "./saving/saved-rows.ts";

const vertex = (arena, label) => findByLabel(arena, "vertex", label);

function savedAfter(text, change) {
  const document = readText(text);
  change(document.arena);
  return textOf(saveFlux(document).chunks);
}

describe("an edit changes only its rows", () => {
  it("keeping indentation, spacing, spelling, comment and line ending", () => {
    const text = LOOP.replace("VERTEX 20 32 2 0 0 2", "\t VERTEX\t20  32 02\t0.000 00   2.0  # apex").replaceAll(
      "\n",
      "\r\n",
    );
    expect(savedAfter(text, (arena) => moveVertex(arena, vertex(arena, 32), [0, 0, 0.1 + 0.2]))).toBe(
      text.replace("2.0 ", "0.30000000000000004 "),
    );
  });

  it("and a long LINE whose end follows", () => {
    const text = `GLOBAL OPEN 0 0 0 5\n${LOOP.replace("LINE 20 11 12 1", "LINE 20 0 0 11 -2 1 -2.0 0 0 9 9 9")}`;
    const expected = text.replace("9 9 9", "0 0 5").replace("3 1 0 1.5", "3 0 0 3");
    expect(savedAfter(text, (arena) => moveVertex(arena, vertex(arena, 33), [0, 0, 3]))).toBe(expected);
  });

  it("when a concentration that a MOVE placed is moved", () => {
    expect(savedAfter(`${LOOP}MOVE 11 4 4 0 1\n`, (arena) => moveConcentration(arena, 0, [5, 4, 0]))).toBe(
      `${LOOP}MOVE 11 5 4 0 1\n`,
    );
  });

  it("when a vertex is inserted", () => {
    const expected = LOOP.replace("VERTEX 20 33 3", "VERTEX 20 34 3 0.5 0 1.75\nVERTEX 20 33 4");
    expect(savedAfter(LOOP, (arena) => insertVertex(arena, vertex(arena, 32)))).toBe(expected);
  });

  it("when a vertex is deleted, with its links but not its comment", () => {
    const text = `${LOOP.replace("3 1 0 1.5", "3 1 0 1.5 # odd")}VN 31 33\nVN 31 32\nVN 33 -1\n`;
    const expected = `${LOOP.replace("VERTEX 20 33 3 1 0 1.5", "# odd")}VN 31 32\n`;
    expect(savedAfter(text, (arena) => deleteItems(arena, { vertices: [vertex(arena, 33)] }))).toBe(expected);
  });

  it("when a fluxon is added, above the links and later frames", () => {
    const rest = "VN 31 32\nFINISH\nFRAME 2\nMOVE 11 0 0 0 1\n";
    const saved = savedAfter(LOOP + rest, (arena) =>
      addFluxon(arena, { from: { position: [0, 1, 0] }, to: { position: [0, 2, 0] }, points: [[0, 0, 7]] }),
    );
    const links = "VN -142 34\nVN -142 31\nVN 34 -142\nVN 34 31\n";
    const declared = LOOP.replace("LINE", "NEW 13 0 1 0 1\nNEW 14 0 2 0 -1\nLINE");
    expect(saved).toBe(
      `${declared}\nLINE 21 13 14 1\nVERTEX 21 34 1 0 0 7\n${rest.replace("FINISH", `${links}FINISH`)}`,
    );
  });

  it("when settings change", () => {
    const text = `GLOBAL REL_STEP 1 # so far\nGLOBAL B_FLAG 1\n${LOOP}`;
    const settings = { frame: 2, relaxationStep: 5, dtau: 0.5, scaling: { b: 1, d: 3, s: 0, ds: 0 } };
    const head =
      "FRAME 2\nGLOBAL REL_STEP 5 # so far\nGLOBAL B_FLAG 1\nGLOBAL STATE 0 (NEW)\nGLOBAL SCALING D 3\nGLOBAL DTAU 0.5\n";
    expect(savedAfter(text, (arena) => changeSettings(arena, settings))).toBe(head + LOOP);
  });
});

describe("rows that FLUX would stop at or misread", () => {
  it.each([
    ["boundary-form", "GLOBAL BOUNDARY 0 0 0 0 0 1 1 # floor", "GLOBAL BOUNDARY PLANE 0 0 0 0 0 1 # floor"],
    ["boundary-form", "GLOBAL B2 1 2 3 4 -1 0 SPHERE", "GLOBAL B2 SPHERE 1 2 3 4 -1 0"],
    ["boundary-form", "GLOBAL PHOTOSPHERE 0 0 0 1 0 0 2", "GLOBAL BOUNDARY SPHERE 0 0 0 1 0 0"],
    ["trailing-comment", "NEW 5 0 0 0 1 # lone", "# lone\nNEW 5 0 0 0 1"],
    ["trailing-comment", "GLOBAL FORCES b_eqa # few", "# few\nGLOBAL FORCES b_eqa"],
    ["fortran-exponent", "NEW 5 1.0D+00 0 0 1", "NEW 5 1.0e+00 0 0 1"],
    ["integer-as-real", "NEW 5.0 1 0 0 1", "NEW 5 1 0 0 1"],
    ["end-rule", "NEW 5 0 0 0 1 fl_b_open", "NEW 5 0 0 0 1 fl_b_open 0"],
    ["end-rule", "NEW 5 0 0 0 1 fl_mine 2", "# fl_mine\nNEW 5 0 0 0 1 (null) 2"],
    ["repeated-new", "NEW 11 5 0 0 1", "MOVE 11 5 0 0 1"],
    ["repeated-new", "FINISH\nFRAME 2\nNEW 11 5 0 0 1 (null) 0", "FINISH\nFRAME 2\nMOVE 11 5 0 0 1"],
    ["vertex-position", "VERTEX 20 34 -1 0 0 0", "VERTEX 20 34 4 0 0 0"],
    ["declared-late", "VERTEX 7 8 1 0 0 0\nLINE 7 11 12 1", "LINE 7 11 12 1\nVERTEX 7 8 1 0 0 0"],
    ["missing-finish", "FRAME 1\nMOVE 11 0 0 0 1\nFRAME 2", "FRAME 1\nMOVE 11 0 0 0 1\nFINISH\nFRAME 2"],
    ["long-row", `NEW 5 0.5${"0".repeat(9000)} 0 0 1`, "NEW 5 0.5 0 0 1"],
    ["long-row", `#${"x".repeat(1199)}`, `#${"x".repeat(899)}\n# ${"x".repeat(300)}`],
  ])("are mended: %s (%#)", (code, rows, mended) => {
    const { chunks, repairs } = saveFlux(readText(`${LOOP}${rows}\n`));
    expect([textOf(chunks), repairs.map((group) => group.code)]).toEqual([`${LOOP}${mended}\n`, [code]]);
  });

  it.each([
    ["GLOBAL STATE 4\nFRAME 3\n", "FRAME 3\nGLOBAL STATE 4 (RELAXED)\n"],
    ["LINE 7 -1 5 1\nNEW 5 0 0 0 -1\n", "NEW 5 0 0 0 -1\nLINE 7 -1 5 1\n"],
  ])("are put in order: %j", (text, mended) => expect(savedAfter(text, () => {})).toBe(mended));

  it("stay as they are if the user must decide", () => {
    const text = `${LOOP}LINE 21 11 99 1\nLINE 22 11 11 1\n`;
    expect(savedAfter(text, () => {})).toBe(text);
  });
});

describe("Save reports", () => {
  it("a skipped neighbour row that a new label would revive", () => {
    const document = readText(`${LOOP}VN 31 34\n`);
    insertVertex(document.arena, 2);
    const { chunks, repairs } = saveFlux(document);
    expect([textOf(chunks).endsWith("# VN 31 34\n"), repairs[0].code]).toEqual([true, "revived-neighbor"]);
  });

  it.each([
    [(arena) => deleteItems(arena, { concentrations: [0] }), 9, /concentration 11, which has been deleted/],
    [(arena) => relabel(arena, "concentration", 0, 70), 9, /is now labelled 70/],
    [(arena) => changeSettings(arena, { frame: 2 }), 8, /must grow/],
  ])("a later frame that an edit undermines (%#)", (change, line, message) => {
    const document = readText(`${LOOP}FINISH\nFRAME 2\nMOVE 11 0 0 0 1\n`);
    change(document.arena);
    expect(saveFlux(document).repairs).toMatchObject([
      { code: "later-frame-conflict", problems: [{ line, message: expect.stringMatching(message) }] },
    ]);
  });
});

it("the normalised export is in FLUX's saved form, with comments above and later frames below", () => {
  const text =
    "# FC 5\nTitle\nNEW 5 0.10 -0 0 1\nLINE 7 5 -2 1 # mine\nVERTEX 7 9 1 1e-7 0 2\nVN 9 -3\nVN 9 77\nVERTEX 7 8 1 0 0 1\nVN 8 9\nFINISH\nframe 2\n";
  const rows = textOf(writeNormalDocument(readText(text))).split("\n");
  expect(rows.slice(0, 6)).toEqual([
    "# Title",
    "# mine",
    "# VN 9 77",
    "FRAME 0",
    "GLOBAL FORCES f_pressure_equi2b f_curvature f_vertex4",
    "GLOBAL STATE 0 (NEW)",
  ]);
  expect(rows.slice(18).filter(Boolean)).toEqual([
    "NEW\t5\t0.1\t-0\t0\t1\t(null)\t0",
    "LINE\t7\t-114\t-113\t5\t-2\t1\t0.1\t-0\t0\t1e-7\t0\t2",
    "\tVERTEX\t7\t8\t1\t0\t0\t1",
    "\tVERTEX\t7\t9\t2\t1e-7\t0\t2",
    "VNEIGHBOR 8 9",
    "VNEIGHBOR 9 -3",
    "FINISH",
    "FRAME 2",
  ]);
});

describe("savedRows", () => {
  const document = readText(`${LOOP}VN 33 31\nVN 31 33\n`);
  insertVertex(document.arena, vertex(document.arena, 32));
  const rowsOf = (kind, index, limit = 9) => savedRows(document, [{ kind, index }], limit);

  it("gives a vertex's row and its links", () => {
    expect(rowsOf("vertex", 4)).toEqual([
      { line: 6, text: "VERTEX 20 33 4 1 0 1.5", changed: true },
      { line: 7, text: "VN 33 31", changed: false },
    ]);
  });

  it("gives a fluxon's rows up to the limit, and an end's LINE row", () => {
    expect(rowsOf("fluxon", 0, 4).map(({ line }) => line)).toEqual([3, 4, 5, 0]);
    expect(rowsOf("vertex", 0)).toEqual([{ line: 3, text: "LINE 20 11 12 1", changed: false }]);
  });
});
