import { expect, it } from "vitest";
import { createArena } from "../arena/arena.ts";
import { arenaOf, line } from "../testing/analysis-arenas.ts";
import { writeCsv } from "./csv.ts";

const rowsOf = (arena, per) => Buffer.concat(writeCsv(arena, per)).toString().trimEnd().split("\n");
const arena = arenaOf([{ ...line([0, 0, 0], [0, 0, 3], [4, 0, 3]), openEnd: true, flux: 0.1 }]);

it("has a row for each vertex, with empty cells where a measure has no value", () => {
  expect(rowsOf(arena, "vertex")).toEqual([
    "fluxon,index,vertex,x,y,z,along,height,curvature,inclination,polarity",
    "101,0,1000,0,0,0,0,0,,0,1",
    `101,1,1001,0,0,3,${3 / 7},3,0.4,45,1`,
    "101,2,1002,4,0,3,1,3,,90,0",
  ]);
});

it("has a row for each fluxon", () => {
  expect(rowsOf(arena, "fluxon")).toEqual([
    "fluxon,kind,flux,from,to,vertices,length,max_height,max_curvature,start_x,start_y,start_z,end_x,end_y,end_z",
    "101,open-out,0.1,11,-2,1,7,3,0.4,0,0,0,4,0,3",
  ]);
  expect(rowsOf(createArena(), "fluxon")).toHaveLength(1);
});
