import { expect, it } from "vitest";
import { readFlux } from "../format/read.ts";
import { changeBetween, changesConnectivity, summariseFrame } from "./summary.ts";
import { csvLines, tableRowOf } from "./table.ts";

const arenaOf = (text) => readFlux(new TextEncoder().encode(text)).arena;
const FEET = "NEW 1 -3 0 0 1\nNEW 2 3 0 0 -1\nNEW 3 0 9 0 2\nNEW 4 3 0 0 -1\n";
const tent = (height, label = 11, to = 2) => `LINE ${label} 1 ${to} 1\nVERTEX ${label} 101 1 0 0 ${height}\n`;
const OPEN = "GLOBAL OPEN 0 9 0 200 0\nGLOBAL RSTEP 61\n";
const SPIKE = "LINE 12 3 -2 2\nVERTEX 12 102 1 0 9 50\n";

it("sums a frame, and takes its height from the closed fluxons", () => {
  const summary = summariseFrame(arenaOf(OPEN + FEET + tent(4) + SPIKE));
  expect(tableRowOf("a", { summary, change: null })).toMatchObject({
    step: 61,
    fluxons: 2,
    closed: 1,
    open: 1,
    vertices: 2,
    length: 210,
    open_flux: 2,
    max_height: 4,
    mean_displacement: Number.NaN,
  });
  expect(summariseFrame(arenaOf(OPEN + FEET + SPIKE)).greatestHeight).toBeNaN();
  expect(summariseFrame(arenaOf(`GLOBAL BOUNDARY SPHERE 0 0 -4 5\n${FEET}${tent(4)}`)).greatestHeight).toBe(3);
});

it("measures how far a frame moved, whatever its vertices", () => {
  const before = arenaOf(FEET + tent(4));
  const change = changeBetween(before, arenaOf(`${FEET}${tent(6)}VERTEX 11 103 1 -1.5 0 3\n`));
  expect(change.largestDisplacement).toBeCloseTo(2, 12);
  expect(change.meanDisplacement).toBeCloseTo(1, 12);
  expect(changesConnectivity(change)).toBe(false);
});

it("counts changes of connectivity, and gives no displacement without a common fluxon", () => {
  const before = arenaOf(FEET + tent(4));
  const reconnected = changeBetween(before, arenaOf(FEET + tent(4, 11, 4)));
  expect(reconnected).toMatchObject({ reconnected: 1, added: 0, removed: 0, meanDisplacement: 0 });
  const replaced = changeBetween(before, arenaOf(FEET + tent(4, 13)));
  expect(replaced).toMatchObject({ reconnected: 0, added: 1, removed: 1, meanDisplacement: Number.NaN });
  expect([reconnected, replaced].map(changesConnectivity)).toEqual([true, true]);
});

it("keeps a file's name text in CSV", () => {
  const rows = [
    { file: 'a,"b"', n: -1 },
    { file: "=1+1.flux", n: Number.NaN, m: 2 },
  ];
  expect(csvLines(rows)).toEqual(["file,n,m", '"a,""b""",-1,', "./=1+1.flux,,2"]);
});
