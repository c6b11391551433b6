import { range } from "d3-array";
import { expect, it } from "vitest";
import { snapshotOf } from "../../testing/edit-arenas.ts";
import { forSeeds, randomFile } from "../../testing/format-random.ts";
import { bytesOf, LOOP } from "../../testing/format-text.ts";
import { readFlux } from "../read.ts";
import { skimArena } from "./skim.ts";

const inChunks = (bytes, size) => range(0, bytes.length, size).map((at) => bytes.subarray(at, at + size));
const skim = (text, size, length = bytesOf(text).length) => skimArena(length, inChunks(bytesOf(text), size));
const summaryOf = ({ arena, problems, frameCount }) => [snapshotOf(arena), problems, frameCount];

it("gives the arena and problems of a whole read, wherever the chunks end", async () => {
  const cases = [];
  forSeeds(150, (chance) => cases.push([randomFile(chance, chance.odds(0.5)), chance.pick([7, 61, 300, 1000])]));
  let skimmed = 0;
  for (const [text, size] of cases) {
    const read = await skim(text, size);
    if (!read) continue;
    expect(summaryOf(read), text).toEqual(summaryOf(readFlux(bytesOf(text))));
    skimmed++;
  }
  expect(skimmed).toBeGreaterThan(cases.length / 3);
});

it.for([
  [
    "faults far apart",
    `Title\n${LOOP}VNEIGHBOR 31 32\nVNEIGHBOR 31 99\nVNEIGHBOR 31 32\n${"# more\n".repeat(20)}vn 32 31`,
  ],
  ["later frames", `${LOOP}FINISH\nFRAME 2\nNEW 11 0 0 0 1\nFINISH\n`],
  ["bare carriage returns", `${LOOP.replace("\n", "\r")}Prose\n`],
])("quotes the right rows for %s", async ([, text]) => {
  expect(summaryOf(await skim(text, 40))).toEqual(summaryOf(readFlux(bytesOf(text))));
});

it("gives way to a whole read when that is needed", async () => {
  const sinkFirst = `${LOOP.replace("20 11 12", "20 12 11")}${"# more\n".repeat(20)}`;
  const length = bytesOf(LOOP).length;
  const reads = [
    skim(sinkFirst, 40),
    skim(`\ufeff${LOOP}`, 40),
    skim("Dear diary\n", 40),
    skim(LOOP, 40, length + 1),
    skim(`${LOOP}VN 31 32\n`, length, length),
  ];
  expect(await Promise.all(reads)).toEqual(reads.map(() => null));
});
