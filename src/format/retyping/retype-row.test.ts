import { gzipSync } from "node:zlib";
import { range } from "d3-array";
import { describe, expect, it } from "vitest";
import { checkDocument } from "../../analysis/checks/check.ts";
import { findByLabel, ITEM_KINDS, liveRows, tableOf } from "../../arena/query.ts";
import { EditError } from "../../edit/edit.ts";
import { History } from "../../edit/history.ts";
import { addFluxon, changeSettings, deleteItems, insertVertex, moveVertex } from "../../edit/operations.ts";
import { replay } from "../../edit/replay.ts";
import { arenaToJson } from "../../export/json.ts";
import { snapshotOf } from "../../testing/edit-arenas.ts";
import { randomRawEdit } from "../../testing/format-edits.ts";
import { forSeeds, randomFile } from "../../testing/format-random.ts";
import { bytesOf, codesOf, jsonAsSaved, jsonOf, LOOP, readText, textOf } from "../../testing/format-text.ts";
import { rawUtf8 } from "../bytes.ts";
import { readFlux } from "../read.ts";
import { saveFlux } from "../save.ts";
import { savedRows } from "../saving/saved-rows.ts";
import { followText } from "./follow-text.ts";
import { editInPlace } from "./retype-in-place.ts";
import { retypeRow } from "./retype-row.ts";
import { refusalOf, rowOfProblem, warningsAbout } from "./typed-row.ts";

/** A document with a history, wired as in the app. */
function edited(file) {
  const document = typeof file === "string" ? readText(file) : readFlux(file);
  const { arena } = document;
  const history = new History(arena, { onStep: ({ text }) => text && followText(document, text.after) });
  const retype = (row, typed) => history.record(retypeRow(document, row, typed));
  const mend = (wrong, right) => {
    const problem = checkDocument(document)
      .flatMap(({ problems }) => problems)
      .find(({ text }) => text.includes(wrong));
    const row = rowOfProblem(document, problem);
    retype(row, row.text.replace(wrong, right));
  };
  const saved = () => textOf(saveFlux(document).chunks);
  return { document, arena, history, retype, mend, saved, vertex: (label) => findByLabel(arena, "vertex", label) };
}

const LINKED = `GLOBAL DTAU 0.05\n${LOOP.replace("0 0 2", "0 0.050 2 # top, né")}VN 31 32\nVN 32 -139\n`;

describe("a retyped row", () => {
  it.for([
    ["a vertex, and its links", "0.050", "0.O50"],
    ["a fluxon, and its vertices", "11 12 1", "11 l2 1"],
    ["a concentration, and its footpoint", "12 2 0", "12 2, 0"],
    ["a setting", "DTAU", "TAU"],
    ["a link", "VN 31 32", "VN 31 92"],
    ["a footpoint that named nothing", "20 11 12", "20 999 12"],
  ])("brings back %s, is saved as typed, and can be undone", ([, right, wrong]) => {
    const { document, arena, history, mend, saved } = edited(LINKED.replace(right, wrong));
    const before = [snapshotOf(arena), saved(), checkDocument(document)];
    mend(wrong, right);
    for (const _ of ["done", "redone"]) {
      expect([arenaToJson(arena), saved(), checkDocument(document)]).toEqual([jsonOf(LINKED), LINKED, []]);
      history.jumpTo(0);
      expect([snapshotOf(arena), saved(), checkDocument(document)]).toEqual(before);
      history.jumpTo(1);
    }
  });

  it("keeps earlier edits, the indices, and other faulty rows to be retyped in turn", () => {
    const text = `${LOOP.replace("1 -1 0", "1 -l 0")}Prose\nnew 13 0 0 0 1\n`;
    const { document, arena, history, mend, saved, vertex } = edited(text);
    const top = vertex(32);
    history.record(moveVertex(arena, top, [0, 0, 7]));
    mend("-l", "-1");
    expect([vertex(32), codesOf(document)]).toEqual([top, ["unreadable-row", "letter-case"]]);
    mend("Prose", "# Prose");
    history.record(deleteItems(arena, { vertices: [vertex(33)] }));
    expect(saved()).toBe(`${LOOP.replace("0 0 2", "0 0 7").replace(/.*33.*\n/, "")}# Prose\nNEW 13 0 0 0 1\n`);
    history.jumpTo(0);
    expect(textOf([document.source.bytes])).toBe(text);
  });

  it("may be one that an edit made or renumbered", () => {
    const { document, arena, history, retype, saved, vertex } = edited(LOOP.replaceAll("\n", "\r\n"));
    const rowOf = (label) => savedRows(document, [{ kind: "vertex", index: vertex(label) }], 1)[0];
    history.record(insertVertex(arena, vertex(31)));
    retype(rowOf(32), "VERTEX 20 32 3 0 0 5");
    history.record(addFluxon(arena, { from: 0, to: 1, points: [[0, 1, 1]] }));
    retype(rowOf(35), "VERTEX 21 35 1 0 2.50 1 # mine");
    expect(saved()).toContain("VERTEX 20 34 2 -0.5 0 1.75\r\nVERTEX 20 32 3 0 0 5\r\nVERTEX 20 33 4");
    expect(saved()).toContain("LINE 21 11 12 1\r\nVERTEX 21 35 1 0 2.50 1 # mine\r\n");
  });

  it("may be a setting that a form has changed since", () => {
    const { arena, history, mend, saved } = edited(`GLOBAL FORCES f_typo\n${LOOP}`);
    history.record(changeSettings(arena, { forces: ["f_typo", "f_vertex"] }));
    mend("f_typo", "f_curvature");
    expect(saved()).toBe(`GLOBAL FORCES f_curvature\n${LOOP}`);
  });

  it("leaves what was wrong with the file's bytes on record, and trusts no row that breaks off", () => {
    const packed = gzipSync(bytesOf(`\ufeffProse\n${LOOP}`), { level: 0 });
    const { document, mend, vertex } = edited(packed.subarray(0, -11));
    mend("Prose", "");
    expect([codesOf(document), document.source.gzipped, vertex(33)]).toEqual([
      ["damaged-gzip", "unreadable-row", "encoding"],
      true,
      -1,
    ]);
    mend("3 1 0 1", "3 1 0 1.5");
    expect(arenaToJson(document.arena)).toEqual(jsonOf(LOOP));
  });

  it("is refused, with nothing changed, if it or the file could not be read", () => {
    const { document, arena } = edited("NEW 5 0 0 0 1\n");
    const before = snapshotOf(arena);
    for (const typed of ["NEW 5 0 0 O 1", "NEW 5 0 0 0 1\nFINISH", "# nothing"])
      expect(() => retypeRow(document, { line: 1, text: "" }, typed)).toThrow(EditError);
    expect(snapshotOf(arena)).toBe(before);
  });

  it("is not offered for a time step, whose problems are rows of another text", () => {
    const document = readFlux(bytesOf(`Prose\n${LOOP}FINISH\nFRAME 2\n`), { frame: 1 });
    expect(rowOfProblem(document, document.problems[0].problems[0])).toBeNull();
  });
});

describe("a row that only gives its record new values", () => {
  it.for([
    ["VERTEX 20 32 2 0 0.050 2 # top, né", "  VERTEX 20 32 2 0 0.50 2e0 # top, né"],
    ["VERTEX 20 32 2 0 0.050 2 # top, né", "VERTEX 20 32 2 0 0.05 2 # top, né"],
    ["NEW 12 2 0 0 -1", "NEW 12 3.0 0 0 -1 (null) 0"],
    ["VN 31 32", "VNEIGHBOR 33 31"],
  ])("is retyped without reading the text again: %s", ([former, typed]) => {
    const { document, arena, history, retype, mend, saved } = edited(`${LINKED}Prose\n`);
    const { bytes } = document.source;
    const wanted = `${LINKED.replace(former, typed)}# Prose\n`;
    retype({ line: LINKED.split("\n").indexOf(former) + 1, text: former }, typed);
    expect([document.source.bytes === bytes, arenaToJson(arena), saved()]).toEqual([true, jsonOf(wanted), wanted]);
    mend("Prose", "# Prose");
    expect(textOf([document.source.bytes])).toBe(wanted);
    history.jumpTo(1);
    expect(saved()).toBe(wanted);
    history.jumpTo(0);
    expect(saved()).toBe(`${LINKED}# Prose\n`);
  });

  it("means what it does when the saved file is changed and read again", () => {
    let inPlace = 0;
    forSeeds(100, (chance) => {
      const { document, arena, history, saved } = edited(randomFile(chance, chance.odds(0.5)));
      for (let steps = 0; steps < 6; steps++) {
        if (chance.odds(0.2)) history.record(randomRawEdit(arena, chance));
        const items = ITEM_KINDS.flatMap((kind) => range(tableOf(arena, kind).count).map((index) => ({ kind, index })));
        const row = chance.pick(savedRows(document, items, 999));
        const rows = saved().split(/(\r?\n)/);
        if (!row || rows.filter((text) => text === row.text).length !== 1) continue;
        const word = chance.pick([...row.text.matchAll(/[-.\d]+/g)]);
        if (!word) continue;
        const value = chance.pick(["0.250", "-3", "0", "2", "nan", String(chance.pick([...arena.vertices.label]))]);
        const typed = row.text.slice(0, word.index) + value + row.text.slice(word.index + word[0].length);
        if (!editInPlace(document, row.line, rawUtf8(typed))) continue;
        history.record(retypeRow(document, row, typed));
        const wanted = rows.with(rows.indexOf(row.text), typed).join("");
        // Save may lower the state to keep a loop.
        const meaning = { ...jsonOf(wanted), state: expect.any(Number) };
        expect([jsonAsSaved(document), jsonOf(saved())], wanted).toEqual([meaning, meaning]);
        expect(saved().split(/\r?\n/)).toContain(typed);
        inPlace++;
      }
    });
    expect(inPlace).toBeGreaterThan(60);
  });
});

it("typing is judged as it goes", () => {
  const { arena } = readText(LOOP);
  expect(refusalOf("VERTEX 20 32 2 0 0.O5 2")).toBe('The y must be a number, not "0.O5".');
  const warnings = (typed) => warningsAbout(arena, "LINE 20 11 12 1", typed);
  expect(warnings("LINE 20 11 -2 2")).toEqual([]);
  expect(warnings("line 20 999 12 1")).toEqual(['"line" was read as "LINE".', "There is no concentration 999."]);
  expect(warnings("NEW 11 0 0 0 1")).toEqual([
    expect.stringMatching(/^This removes fluxon 20/),
    "There already is a concentration 11.",
  ]);
});

it("random retyping among random edits saves what is shown, undoes to the same bytes, and replays", () => {
  let retyped = 0;
  forSeeds(50, (chance) => {
    const text = randomFile(chance, chance.odds(0.5));
    const { document, arena, history, retype, saved } = edited(text);
    const states = [[snapshotOf(arena), saved()]];
    for (let steps = 0; steps < 6; steps++) {
      const items = liveRows(arena.fluxons).map((index) => ({ kind: "fluxon", index }));
      const problems = document.problems.flatMap((group) => group.problems);
      const rows = [...savedRows(document, items, 99), ...problems.flatMap((p) => rowOfProblem(document, p) ?? [])];
      const row = chance.pick(rows);
      if (!row || chance.odds(0.5)) history.record(randomRawEdit(arena, chance));
      else {
        const typed = chance.pick(["", chance.pick(rows).text, row.text.replace(/\d(?=\D*$)/, "7")]);
        try {
          retype(row, typed);
          expect([...textOf([document.source.bytes]).split(/\r?\n/), ...document.source.typedRows.values()]).toContain(
            typed,
          );
          retyped++;
        } catch (error) {
          if (!(error instanceof EditError)) throw error;
        }
      }
      states[history.position] = [snapshotOf(arena), saved()];
      expect(jsonOf(saved()), `${text}\n=>\n${saved()}`).toEqual(jsonAsSaved(document));
    }
    const recovered = edited(text);
    replay(recovered.arena, recovered.history, structuredClone(history.steps), history.position);
    expect(recovered.saved()).toBe(saved());
    for (const position of [...states.keys()].reverse()) {
      history.jumpTo(position);
      expect([snapshotOf(arena), saved()]).toEqual(states[position]);
    }
  });
  expect(retyped).toBeGreaterThan(90);
});
