import { describe, expect, it } from "vitest";
import { applyChange, invertChange } from "../../edit/change.ts";
import { edit } from "../../edit/edit.ts";
import { deleteItems, moveVertex } from "../../edit/operations.ts";
import { arenaToJson } from "../../export/json.ts";
import { saveFlux } from "../../format/save.ts";
import { LOOP, readText, textOf } from "../../testing/format-text.ts";
import { checkDocument } from "./check.ts";
import { fixFor } from "./fix.ts";

const groupOf = (document, code) => checkDocument(document).find((group) => group.code === code);
const line = (row) => LOOP.replace("LINE 20 11 12 1", row);
const FLOOR = "GLOBAL BOUNDARY PLANE 0 0 0 0 0 1\n";

describe("checkDocument", () => {
  it.each([
    ["a plain loop", LOOP + FLOOR],
    ["footpoints rounded to three digits", `${LOOP}GLOBAL BOUNDARY SPHERE 0 0 -9 9.222\n`],
    ["a footpoint a rounding below a plane", LOOP.replace("-2 0 0", "-2 0 -1e-16") + FLOOR],
    ["a loop inside a cylinder", `${LOOP}GLOBAL BOUNDARY CYL 0 0 0 0 0 9\n`],
  ])("finds nothing in %s", (_, text) => expect(checkDocument(readText(text))).toEqual([]));

  it.each([
    ["missing-concentration", "error", 3, true, line("LINE 20 11 99 1")],
    ["missing-concentration", "error", 3, true, line("LINE 20 -7 12 1")],
    ["half-plasmoid", "error", 3, false, line("LINE 20 -3 12 1")],
    ["same-polarity", "error", 3, false, line("LINE 20 11 -1 1")],
    ["zero-flux", "error", 3, false, LOOP.replace("0 0 -1", "0 0 0")],
    ["fluxon-without-flux", "warning", 3, false, line("LINE 20 11 12 0")],
    ["non-finite-flux", "error", 3, false, line("LINE 20 11 12 inf")],
    ["non-finite-vertex", "error", 5, true, LOOP.replace("0 0 2", "0 nan 2")],
    ["non-finite-concentration", "error", 1, false, LOOP.replace("-2 0", "inf 0")],
    ["degenerate-boundary", "error", 7, false, `${LOOP}GLOBAL BOUNDARY PLANE 0 0 0 0 0 0\n`],
    ["too-many-forces", "error", 7, false, `${LOOP}GLOBAL FORCES${" b_eqa".repeat(31)}\n`],
    ["non-finite-setting", "error", 7, false, `${LOOP}GLOBAL DTAU nan\n`],
    ["long-setting", "error", 7, false, `${LOOP}GLOBAL COEFFS 1000${" 0.123456789".repeat(1000)}\n`],
    ["unknown-force", "warning", 7, false, `${LOOP}GLOBAL FORCES f_mine\n`],
    ["open-end-unplaced", "warning", 3, true, line("LINE 20 11 -2 1")],
    ["too-few-vertices", "warning", 7, false, `${LOOP}LINE 21 -3 -4 1\n`],
    ["coincident-vertices", "warning", 6, true, LOOP.replace("3 1 0 1.5", "3 0 0 2")],
    ["coincident-vertices", "warning", 6, true, LOOP.replace("3 1 0 1.5", "3 2 0 0")],
    ["wrong-side", "warning", 5, true, LOOP.replace("0 0 2", "0 0 -2") + FLOOR],
    ["wrong-side", "warning", 5, true, `${LOOP}GLOBAL B2 SPHERE 0 0 2.1 0.5\n`],
    ["across-cylinder", "warning", 5, true, `${LOOP.replace("0 0 2", "0 4 2")}GLOBAL BOUNDARY CYL 0 0 0 0 0 3\n`],
    ["long-setting-on-macos", "warning", 7, false, `${LOOP}GLOBAL COEFFS 100${" 0.123456789".repeat(100)}\n`],
    ["beyond-open-sphere", "warning", 5, true, `${LOOP}GLOBAL OPEN 0 0 0 1.9\n`],
    ["sunken-concentration", "warning", 1, true, LOOP.replace("-2 0 0", "-2 0 -0.01") + FLOOR],
    ["repeated-vertex-label", "warning", 6, true, LOOP.replace("20 33", "20 31")],
    ["reserved-vertex-label", "warning", 6, true, LOOP.replace("20 33", "20 -3")],
    ["ignored-new", "warning", 7, false, `${LOOP}NEW -50 0 0 0 1\n`],
    ["frame-order", "warning", 8, false, `${LOOP}FINISH\nFRAME 0\n`],
    ["placeholder-vertex-label", "note", 6, true, LOOP.replace("20 33", "20 2")],
    ["negative-fluxon-label", "note", 3, true, LOOP.replaceAll(" 20 ", " -20 ")],
    ["flux-mismatch", "note", 1, true, LOOP.replace("0 0 1\n", "0 0 3\n")],
    ["flux-mismatch", "note", 7, false, `${LOOP}NEW 13 0 0 0 1\n`],
    ["concentration-radius", "note", 1, false, LOOP.replace("0 0 1\n", "0 0 1 fl_b_tied_inject 0.1\n")],
    ["inside-sphere", "error", 7, true, `${LOOP}GLOBAL BOUNDARY SPHERE 0 0 0 9 -1 0\n`],
  ])("finds %s (%#)", (code, severity, at, fixable, text) => {
    const document = readText(text);
    const group = groupOf(document, code);
    expect(group).toMatchObject({
      severity,
      count: 1,
      problems: [{ line: at, text: expect.stringContaining(text.split("\n")[at - 1].slice(0, 99)) }],
    });
    const fix = fixFor(document, group);
    expect(fix !== null).toBe(fixable);
    if (!fix) return;

    const before = arenaToJson(document.arena);
    // A worker makes a large fix on a copy.
    const onCopy = fix.apply(structuredClone(document.arena));
    const change = fix.apply(document.arena);
    expect(onCopy).toEqual(change);
    expect(checkDocument(document).filter((left) => left.code === code || left.severity !== "note")).toEqual([]);
    applyChange(document.arena, invertChange(change));
    expect(arenaToJson(document.arena)).toEqual(before);
  });

  it.each([
    ["runs-backwards", (draft) => [0, 1].map((row) => draft.set("concentrations", "flux", row, 2 * row - 1))],
    ["repeated-concentration-label", (draft) => draft.set("concentrations", "label", 1, 11)],
    ["reserved-concentration-label", (draft) => draft.set("concentrations", "label", 1, -5)],
    ["reserved-fluxon-label", (draft) => draft.set("fluxons", "label", 0, -9)],
  ])("finds and fixes %s, which only an edit can cause", (code, change) => {
    const document = readText(LOOP);
    edit(document.arena, "Spoil", change);
    fixFor(document, groupOf(document, code)).apply(document.arena);
    expect(checkDocument(document)).toEqual([]);
  });

  it("follows edits, and names what to select", () => {
    const document = readText(line("LINE 20 12 11 1") + FLOOR);
    moveVertex(document.arena, 3, [0, 0, -1]);
    expect(groupOf(document, "wrong-side").problems[0].item).toEqual({ kind: "vertex", index: 3 });
    deleteItems(document.arena, { concentrations: [0, 1] });
    expect(checkDocument(document)).toEqual([]);
  });

  it("puts errors first, and counts more than it lists", () => {
    const sunken = Array.from({ length: 500 }, (_, i) => `VERTEX 20 ${100 + i} 1 ${i} 0 -1\n`).join("");
    const groups = checkDocument(readText(`${FLOOR}NEW 5 0 0 0 1\n${LOOP}${sunken}LINE 21 11 98 1\n`));
    expect(groups.map(({ severity, count, problems }) => [severity, count, problems.length])).toEqual([
      ["error", 1, 1],
      ["warning", 500, 100],
      ["note", 2, 2],
    ]);
  });
});

it("a guessed footpoint lands on a boundary that is near", () => {
  const rows =
    "GLOBAL BOUNDARY PLANE 0 0 0 0 0 1\nNEW 5 0 0 0 1\nLINE 7 5 6 1\nVERTEX 7 8 1 1 0 1.25\nVERTEX 7 9 2 2 0 0.75\n";
  const document = readText(rows);
  fixFor(document, checkDocument(document)[0]).apply(document.arena);
  expect([...document.arena.concentrations.position.subarray(3, 6)]).toEqual([3, 0, 0]);
});

describe("a LINE row that names an undeclared concentration", () => {
  const slip = LOOP.replace("LINE 20 11 12", "LINE 20 999 12");
  const fixOf = (document) => fixFor(document, groupOf(document, "missing-concentration"));

  it("is tied to the nearest unused one of the right sign", () => {
    const document = readText(`NEW 13 -1.1 0 1.4 -1\nNEW 14 -3 0 0 1\n${slip}`);
    const fix = fixOf(document);
    expect(fix.label).toBe("Use the unused concentration 11 in place of 999");
    fix.apply(document.arena);
    expect(textOf(saveFlux(document).chunks)).toBe(`NEW 13 -1.1 0 1.4 -1\nNEW 14 -3 0 0 1\n${LOOP}`);
  });

  it("prefers the label beside the other end's where two are about as near", () => {
    expect(fixOf(readText(`NEW 95 -1.99 0 0 1\n${slip}`)).label).toContain("concentration 11 ");
  });

  it.each([
    ["far away", slip.replace("11 -2 0 0", "11 -90 0 0")],
    ["in use", `${slip}LINE 21 11 12 1\n`],
  ])("gets a new one if the only other is %s", (_, text) => {
    expect(fixOf(readText(text)).label).toBe("Add concentrations at guessed positions");
  });
});
