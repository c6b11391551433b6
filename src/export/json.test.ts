import { expect, it } from "vitest";
import { forSeeds, randomFile } from "../testing/format-random.ts";
import { jsonOf, LOOP, readText, textOf } from "../testing/format-text.ts";
import { arenaToJson, writeJson } from "./json.ts";

it("sorts every list by label", () => {
  const json = jsonOf(`NEW 100 0 0 0 1\nLINE 100 100 -2 1\n${LOOP}VN 33 31\nVN 31 33\nVN 31 -140\nVN 31 2\n`);
  expect([json.concentrations, json.fluxons].map((list) => list.map(({ label }) => label))).toEqual([
    [11, 12, 100],
    [20, 100],
  ]);
  expect([json.neighbors, json.mirrorLinks]).toEqual([
    [
      [31, -140],
      [31, 33],
      [33, 31],
    ],
    [[31, 2]],
  ]);
});

it("writes text that parses to the same values", () => {
  forSeeds(100, (chance) => {
    const { arena } = readText(randomFile(chance, true));
    expect(JSON.parse(textOf(writeJson(arena)))).toEqual(arenaToJson(arena));
  });
});

it("writes non-finite numbers as null, and names as text", () => {
  const json = JSON.parse(textOf(writeJson(readText('GLOBAL FORCES f_"é\\\nNEW 5 nan 1 -inf 1\n').arena)));
  expect([json.forces, json.concentrations[0].position]).toEqual([['f_"é\\'], [null, 1, null]]);
});
