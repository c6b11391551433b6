import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { checkDocument } from "../analysis/checks/check.ts";
import { fixFor } from "../analysis/checks/fix.ts";
import { TABLE_NAMES } from "../arena/columns.ts";
import { verticesOf } from "../arena/query.ts";
import { edit } from "../edit/edit.ts";
import { arenaToJson } from "../export/json.ts";
import { readDamaged } from "../testing/format-damage.ts";
import { randomSettings } from "../testing/format-edits.ts";
import { forSeeds, randomFile } from "../testing/format-random.ts";
import { jsonAsSaved, jsonOf, LOOP, readText, textOf } from "../testing/format-text.ts";
import { joinChunks, rawText } from "./bytes.ts";
import { writeNormal } from "./normal.ts";
import { documentOf, readFlux } from "./read.ts";
import { saveFlux, saveNormal } from "./save.ts";

/** Reads each word as an x coordinate, on rows plain enough for the scanner. */
function readNumbers(words) {
  const rows = words.map((word, i) => `VERTEX 5 ${i + 3} ${i + 1} ${word} 0 0\n`);
  const { arena } = readText(`LINE 5 -1 -2 1\n${rows.join("")}# the scanner leaves the last rows alone\n`);
  return words.map((_, i) => arena.vertices.position[3 * (i + 2)]);
}

function expectExact(words) {
  const values = readNumbers(words);
  expect(words.filter((word, i) => !Object.is(values[i], Number(word)))).toEqual([]);
}

describe("numbers", () => {
  it("of 17 to 20 digits, and of others, are those of Number()", () => {
    forSeeds(100, (chance) => {
      const word = () => {
        const length = chance.odds(0.8) ? 17 + chance.below(4) : 1 + chance.below(30);
        const digits = Array.from({ length }, () => chance.below(10)).join("");
        const point = chance.odds(0.6) ? chance.below(4) : chance.below(length + 1);
        const exponent = chance.pick([
          "",
          "",
          "",
          `e-${chance.below(12)}`,
          `E+0${chance.below(9)}`,
          `e${chance.below(660) - 330}`,
        ]);
        return `${chance.pick(["", "-", "0", "-000"])}${digits.slice(0, point)}.${digits.slice(point)}${exponent}`;
      };
      expectExact(Array.from({ length: 2000 }, word));
    });
  });

  it("at and beside the midpoint of two doubles round as Number() does", () => {
    forSeeds(20, (chance) => {
      const words = Array.from({ length: 500 }, () => {
        const odd = 2n ** 53n + BigInt(chance.below(2 ** 26)) * 2n ** 27n + 2n * BigInt(chance.below(2 ** 26)) + 1n;
        const halvings = chance.pick([chance.below(6), 45 + chance.below(12)]);
        const exact = String(odd * 5n ** BigInt(halvings));
        const kept = Math.min(exact.length, 17 + chance.below(6));
        return [-1n, 0n, 1n].map(
          (nudge) => `${BigInt(exact.slice(0, kept)) + nudge}e${exact.length - kept - halvings}`,
        );
      });
      expectExact(words.flat());
    });
  });
});

describe("write then read", () => {
  it("is the identity on any doubles", () => {
    const point = fc.tuple(fc.double(), fc.double(), fc.double());
    const property = fc.property(
      point,
      point,
      fc.double(),
      fc.integer({ min: 40, max: 2 ** 53 - 1 }),
      (a, b, radius, label) => {
        const { arena } = readText(LOOP);
        edit(arena, "Set", (draft) => {
          draft.setPosition("vertices", 3, a);
          draft.setPosition("concentrations", 0, b);
          draft.set("concentrations", "radius", 1, radius);
          draft.set("vertices", "label", 2, label);
          draft.set("fluxons", "label", 0, label);
        });
        expect(arenaToJson(documentOf(arena).arena)).toEqual(arenaToJson(arena));
      },
    );
    fc.assert(property, { seed: 1, numRuns: 500 });
  });

  it("is the identity on whole arenas, and a second export has the same bytes", () => {
    forSeeds(200, (chance) => {
      const { arena } = readText(randomFile(chance, true));
      edit(arena, "Set", (draft) => draft.setSettings(randomSettings(chance)));
      const again = documentOf(arena).arena;
      expect(arenaToJson(again)).toEqual(arenaToJson(arena));
      expect(textOf(writeNormal(again))).toBe(textOf(writeNormal(arena)));
    });
  });
});

describe("insertion", () => {
  it("gives the order that splicing gives", () => {
    fc.assert(
      fc.property(fc.array(fc.integer({ min: 1, max: 40 }), { maxLength: 70, size: "max" }), (positions) => {
        const expected = [];
        for (const [i, position] of positions.entries()) expected.splice(position - 1, 0, i + 3);
        const rows = positions.map((position, i) => `VERTEX 5 ${i + 3} ${position} 0 0 0\n`);
        expect(jsonOf(`LINE 5 -1 -2 1\n${rows.join("")}`).fluxons[0].vertexLabels.slice(1, -1)).toEqual(expected);
      }),
      { seed: 1, numRuns: 200 },
    );
  });

  // Quadratic work on a million vertices would never finish.
  it.each([
    ["forward", (i) => i, [3, 1_000_002]],
    ["reverse", () => 1, [1_000_002, 3]],
    ["middle", (i) => Math.floor(i / 2) + 1, [3, 4]],
  ])("copes with a million vertices in %s order", (_, positionOf, tips) => {
    const rows = Array.from({ length: 1e6 }, (_, i) => `VERTEX 5 ${i + 3} ${positionOf(i + 1)} 0 0 ${i}\n`);
    const { arena } = readText(`LINE 5 -1 -2 1\n${rows.join("")}`);
    const order = verticesOf(arena, 0);
    expect([order.length, arena.vertices.label[order[1]], arena.vertices.label[order[1e6]]]).toEqual([
      1e6 + 2,
      ...tips,
    ]);
  });
});

describe("damaged files", () => {
  it("have every row used or reported", () => {
    forSeeds(1500, (chance) => {
      const document = readDamaged(chance);
      if (!document || document.problems.some(({ count, problems }) => count > problems.length)) return;
      const { bytes, offsets, notes, baseline, landmarks } = document.source;
      const used = new Set([
        ...TABLE_NAMES.flatMap((table) => [...offsets[table].subarray(0, baseline[table].count)]),
        ...Object.values(notes.restated).flatMap((mentions) => mentions.offsets),
        ...notes.settings,
      ]);
      const reported = new Set(document.problems.flatMap(({ problems }) => problems.map(({ line }) => line)));
      let place = 0;
      for (const [i, row] of rawText(bytes.subarray(0, landmarks.frameEnd)).split("\n").entries()) {
        const silent = /^\s*(#|$)|^\s*(L\w*\s+(-?0+|-0*\d|-10)|VE\w*\s+-(9|10))\s/.test(row);
        expect(silent || used.has(place) || reported.has(i + 1), row).toBe(true);
        place += row.length + 1;
      }
    });
  });

  it("save and export to files that need no repair and mean the same", () => {
    forSeeds(1500, (chance) => {
      const document = readDamaged(chance);
      for (const chunks of document ? [saveFlux(document).chunks, saveNormal(document).chunks] : []) {
        const context = `${rawText(document.source.bytes)}\n=>\n${textOf(chunks)}`;
        const again = readFlux(joinChunks(chunks));
        expect(arenaToJson(again.arena), context).toEqual(jsonAsSaved(document));
        expect(
          again.problems.filter(({ onSave }) => onSave),
          context,
        ).toEqual([]);
      }
    });
  });

  it("can be checked, and each fix leaves fewer of its problems", () => {
    forSeeds(500, (chance) => {
      const document = readDamaged(chance);
      for (const { code } of document ? checkDocument(document) : []) {
        const find = () => checkDocument(document).find((group) => group.code === code);
        const group = find();
        const change = group && fixFor(document, group)?.apply(document.arena);
        // Unused concentrations are offered first, and new ones only for the ends that are left.
        if (code === "missing-concentration" && find()) fixFor(document, find()).apply(document.arena);
        if (change) expect(find()?.count ?? 0, `${code}\n${rawText(document.source.bytes)}`).toBeLessThan(group.count);
      }
    });
  });
});
