import { describe, expect, test } from "vitest";
import { createArena } from "../../arena/arena.ts";
import { fluxonKind, verticesOf } from "../../arena/query.ts";
import { distance, norm } from "../../arena/vector.ts";
import { GROUND } from "../../generate/builder.ts";
import {
  arenaOf,
  concentrationFluxes,
  expectPath,
  expectRefusal,
  pathOf,
  points,
  SPHERE,
  SUN,
} from "../../testing/edit-arenas.ts";
import { addConcentration, addFluxon, addPlasmoid, duplicateFluxons, setConcentration } from "../operations.ts";

const LOOP = "0 0 0, 1 0 1, 2 0 0";
const at = (...position) => ({ position });

describe("addFluxon", () => {
  test("builds from nothing, with legal labels", () => {
    const arena = createArena();
    const { created } = addFluxon(arena, { from: at(0, 0, 0), to: at(2, 0, 0), points: [[1, 0, 1]], flux: 2 });
    expect(created).toEqual([0]);
    expectPath(arena, 0, LOOP);
    expect(concentrationFluxes(arena)).toEqual([2, -2]);
    expect([...arena.concentrations.label.subarray(0, 2), arena.fluxons.label[0]]).toEqual([3, 4, 3]);
    expect(verticesOf(arena, 0).map((index) => arena.vertices.label[index])).toEqual([-106, 3, -105]);
  });

  test("turns round what is drawn from a sink, drops repeated points, and keeps flux in step", () => {
    const arena = arenaOf([LOOP]);
    addFluxon(arena, { from: 1, to: at(5, 0, 0), points: points("2 0 0, 3 0 1, 4 0 1, 4 0 1, 5 0 0") });
    expectPath(arena, 1, "5 0 0, 4 0 1, 3 0 1, 2 0 0");
    expect(concentrationFluxes(arena)).toEqual([1, -2, 1]);
  });

  test("leaves alone a flux that was not in step", () => {
    const arena = arenaOf([LOOP]);
    setConcentration(arena, 0, { flux: 7 });
    addFluxon(arena, { from: 0, to: 1, points: [] });
    expect(concentrationFluxes(arena)).toEqual([7, -2]);
  });

  test("arches in a semicircle over a plane, lower under a lid", () => {
    const drawing = { from: at(-2, 0, 0), to: at(2, 0, 0), points: [] };
    const arena = createArena(GROUND);
    addFluxon(arena, drawing);
    for (const point of pathOf(arena, 0)) expect(norm(point)).toBeCloseTo(2, 12);
    expect(pathOf(arena, 0)[8][2]).toBe(2);
    const low = createArena({ ...GROUND, secondBoundary: { type: "plane", origin: [0, 0, 0.7], normal: [0, 0, -1] } });
    addFluxon(low, drawing);
    expect(pathOf(low, 0)[8][2]).toBe(0.5);
  });

  test("arches round the Sun, even from pole to pole", () => {
    const arena = createArena(SUN);
    addFluxon(arena, { from: at(0, 0, 1), to: at(0, 0, -1), points: [] });
    pathOf(arena, 0).forEach((point, i) => {
      expect(norm(point)).toBeCloseTo(1 + Math.sin((Math.PI * i) / 16), 12);
    });
  });

  test("rises along the vertical to an open end", () => {
    const arena = createArena({ ...SUN, ...SPHERE });
    addConcentration(arena, [0, 1, 0], -1);
    addFluxon(arena, { from: 0, to: "open", points: [] });
    expect(fluxonKind(arena, 0)).toBe("open-in");
    expectPath(arena, 0, Array.from({ length: 17 }, (_, i) => `0 ${10 - (9 * i) / 16} 0`).join());
  });

  test("with no open sphere, an open end lies one step beyond the last point", () => {
    const arena = createArena(GROUND);
    addFluxon(arena, { from: at(0, 0, 0), to: "open", points: points("0 0 1, 1 0 2") });
    expectPath(arena, 0, "0 0 0, 0 0 1, 1 0 2, 2 0 3");
    addFluxon(arena, { from: "open", to: "open", points: points("5 5 5") });
    expect(distance(pathOf(arena, 1)[0], pathOf(arena, 1)[2])).toBeGreaterThan(0);
  });

  test("refuses what FLUX would stop at", () => {
    const arena = arenaOf([LOOP, LOOP]);
    const refuses = (drawing, message) =>
      expectRefusal(arena, () => addFluxon(arena, { points: [], ...drawing }), message);
    refuses({ from: 0, to: 2 }, /both ends are sources/);
    refuses({ from: 1, to: 3 }, /both ends are sinks/);
    refuses({ from: "open", to: "open" }, /at least one point/);
    refuses({ from: 0, to: 1, flux: 0 }, /above zero/);
    refuses({ from: 0, to: at(0, 0, 0) }, /same place/);
    refuses({ from: -1, to: 1 }, /not in the arena/);
    arena.concentrations.flux[1] = 0;
    refuses({ from: 0, to: 1 }, /some flux/);
  });
});

test("addPlasmoid closes a ring of at least three different points", () => {
  const arena = createArena();
  addPlasmoid(arena, points("0 0 1, 1 0 1, 0 1 1, 0 0 1"), 3);
  expectPath(arena, 0, "0 1 1, 0 0 1, 1 0 1, 0 1 1, 0 0 1");
  expect([fluxonKind(arena, 0), arena.fluxons.flux[0]]).toEqual(["plasmoid", 3]);
  expectRefusal(arena, () => addPlasmoid(arena, points("0 0 1, 1 0 1, 0 0 1")), /at least 3/);
});

test("duplicates share new concentrations as their originals share the old", () => {
  const arena = arenaOf([LOOP, "ring: 0 0 1, 1 0 1, 0 1 1"]);
  addFluxon(arena, { from: 0, to: "open", points: [[0, 0, 1]] });
  setConcentration(arena, 0, { radius: 0.5 });
  expect(duplicateFluxons(arena, [0, 1, 2], [0, 5, 0]).created).toEqual([3, 4, 5]);
  expectPath(arena, 3, "0 5 0, 1 5 1, 2 5 0");
  expectPath(arena, 4, "0 6 1, 0 5 1, 1 5 1, 0 6 1, 0 5 1");
  expectPath(arena, 5, "0 5 0, 0 5 1, 0 5 2");
  expect(concentrationFluxes(arena)).toEqual([2, -1, 2, -1]);
  expect(arena.concentrations.radius[2]).toBe(0.5);
  arena.concentrations.flux[1] = 1;
  expectRefusal(arena, () => duplicateFluxons(arena, [1, 0], [0, 1, 0]), /First mend fluxon 101/);
});
