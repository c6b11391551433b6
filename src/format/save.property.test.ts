import { describe, expect, it } from "vitest";
import { liveRows, verticesOf } from "../arena/query.ts";
import { applyChange, invertChange } from "../edit/change.ts";
import { arenaToJson } from "../export/json.ts";
import { randomRawEdit } from "../testing/format-edits.ts";
import { forSeeds, randomFile } from "../testing/format-random.ts";
import { jsonAsSaved, readText, textOf } from "../testing/format-text.ts";
import { saveFlux, saveNormal } from "./save.ts";
import { savedRows } from "./saving/saved-rows.ts";

/** The reader flags every row that FLUX would stop at, rows above those that they depend on among them. */
function expectReadsBack(text, document, context) {
  const again = readText(text);
  expect(arenaToJson(again.arena), context).toEqual(jsonAsSaved(document));
  expect(
    again.problems.filter(({ onSave }) => onSave),
    context,
  ).toEqual([]);
  expect(again.frameCount, context).toBe(document.frameCount);
}

function everything(arena) {
  const fluxons = liveRows(arena.fluxons);
  return [
    ...liveRows(arena.concentrations).map((index) => ({ kind: "concentration", index })),
    ...fluxons.map((index) => ({ kind: "fluxon", index })),
    ...fluxons.flatMap((fluxon) => verticesOf(arena, fluxon)).map((index) => ({ kind: "vertex", index })),
  ];
}

describe.each([false, true])("random edits to random files (faulty: %s)", (faulty) => {
  it("read back equal, keep every comment, and undo to the same bytes", () => {
    forSeeds(200, (chance) => {
      const original = randomFile(chance, faulty);
      const document = readText(original);
      const untouched = textOf(saveFlux(document).chunks);
      if (!faulty) expect(untouched).toBe(original);
      expectReadsBack(untouched, document, `${original}\n=>\n${untouched}`);

      const changes = Array.from({ length: 1 + chance.below(8) }, () => randomRawEdit(document.arena, chance));
      const saved = textOf(saveFlux(document).chunks);
      for (const text of [saved, textOf(saveNormal(document).chunks)]) {
        const context = `${original}\n=>\n${text}`;
        expectReadsBack(text, document, context);
        const comments = (file) => (file.match(/# (note|remark)\d+;/g) ?? []).sort();
        expect(comments(text), context).toEqual(comments(original));
      }
      if (original.includes("\r\n")) expect(saved).not.toMatch(/(?<!\r)\n/);
      const shown = savedRows(document, everything(document.arena), Infinity).map(({ text }) => text);
      expect(saved.split(/\r?\n/)).toEqual(expect.arrayContaining(shown));

      for (const change of changes.reverse()) applyChange(document.arena, invertChange(change));
      expect(textOf(saveFlux(document).chunks)).toBe(untouched);
    });
  });
});
