import parser from "@kitware/vtk.js/IO/Legacy/LegacyAsciiParser.js";
import { expect, it } from "vitest";
import { createArena } from "../arena/arena.ts";
import { generate } from "../generate/generators.ts";
import { arenaOf, line, ring } from "../testing/analysis-arenas.ts";
import { writeVtk } from "./vtk.ts";

const load = (arena) => parser.parseLegacyASCII(Buffer.concat(writeVtk(arena)).toString()).dataset;
const arrays = (data) => Object.fromEntries(data.getArrays().map((array) => [array.getName(), [...array.getData()]]));

it("is loaded by vtk.js with its lines, labels and measures", () => {
  const triangle = ring([
    [0, 0, 1],
    [3, 0, 1],
    [3, 4, 1],
  ]);
  const data = load(arenaOf([{ ...line([0, 0, 0], [0, 0, 3], [4, 0, 3]), flux: 0.1 }, triangle]));
  expect([...data.getLines().getData()]).toEqual([3, 0, 1, 2, 4, 3, 4, 5, 6]);
  expect([...data.getPoints().getData()].slice(9)).toEqual([3, 4, 1, 0, 0, 1, 3, 0, 1, 3, 4, 1]);
  expect(arrays(data.getCellData())).toEqual({ fluxon: [101, 102], kind: [0, 4], flux: [0.1, 1], length: [7, 12] });
  expect(arrays(data.getPointData())).toMatchObject({
    vertex: [1000, 1001, 1002, 1003, 1004, 1005, 1006],
    height: [0, 3, 3, 1, 1, 1, 1],
    curvature: [0, 0.4, 0, 0.4, 0.4, 0.4, 0.4].map((value) => expect.closeTo(value, 12)),
    polarity: [1, 1, 0, 0, 0, 0, 0],
  });
});

it("keeps every bit of every position", () => {
  const arena = generate("corona");
  const { position, count } = arena.vertices;
  expect(load(arena).getPoints().getData()).toEqual(position.slice(0, 3 * count).map((x) => x + 0));
});

it("breaks a line at a point that is not finite, and writes an empty arena", () => {
  const data = load(arenaOf([line([0, 0, 0], [0, 0, 1], [NaN, 0, 0], [1, 0, 1], [1, 0, 0])]));
  expect([...data.getLines().getData()]).toEqual([2, 0, 1, 2, 2, 3]);
  expect(arrays(data.getCellData()).fluxon).toEqual([101, 101]);
  expect(load(createArena()).getNumberOfPoints()).toBe(0);
});
