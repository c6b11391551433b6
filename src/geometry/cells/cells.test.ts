import { describe, expect, test } from "vitest";
import { measure } from "../../analysis/measures/measures.ts";
import { startsFluxel, verticesOf } from "../../arena/query.ts";
import {
  add,
  cross,
  distance,
  dot,
  lerp,
  norm,
  normalize,
  pointAt,
  scale,
  subtract,
  tangentsOf,
} from "../../arena/vector.ts";
import { generate } from "../../generate/generators.ts";
import { arenaOf, line, loop, moveVertices, ring } from "../../testing/analysis-arenas.ts";
import { LATTICE_SIDE, latticeArena } from "../../testing/cell-arenas.ts";
import { FluxelIndex } from "../fluxel-index.ts";
import { boundedCells } from "./cells.ts";
import { findNeighbors } from "./neighbor-search.ts";

const allAreas = (arena) => measure(arena, "area");
const fluxelsOf = (arena, fluxon) => verticesOf(arena, fluxon).slice(0, -1);
const at = (column, row) => row * LATTICE_SIDE + column;
const axis = normalize([1, -2, 0.7]);
const [across, up] = tangentsOf(axis);
const turn = ([x, y, z]) => add(add(scale(across, x), scale(up, y)), scale(axis, z));

describe.each([
  ["square", false, 1, 4],
  ["hexagonal", true, Math.sqrt(3) / 2, 6],
])("a %s lattice", (_name, hexagonal, area, sides) => {
  test.each([
    ["upright", (point) => point, 1],
    ["tilted", turn, 1],
    ["tilted and far from the origin", (point) => add(turn(point), [1e4, -2e4, 3e3]), 1],
    ["tilted and tiny", (point) => scale(turn(point), 1e-9), 1e-18],
    ["tilted and huge", (point) => scale(turn(point), 1e13), 1e26],
  ])("has exact cells inside and none at its edge, %s", (_how, place, unit) => {
    const arena = latticeArena({ hexagonal, place });
    const areas = allAreas(arena);
    for (let i = 0; i < 25; i++) {
      const fluxon = at(1 + (i % 5), 1 + Math.floor(i / 5));
      for (const fluxel of fluxelsOf(arena, fluxon)) {
        expect(areas[fluxel] / unit).toBeCloseTo(area, 9);
        expect(findNeighbors(arena, [fluxel]).to).toHaveLength(sides);
      }
      expect(areas[arena.fluxons.last[fluxon]]).toBeNaN();
    }
    for (let column = 0; column < LATTICE_SIDE; column++) {
      for (const fluxel of fluxelsOf(arena, at(column, 0))) expect(areas[fluxel]).toBeNaN();
    }
  });

  test.each(["boundary", "secondBoundary"])("is cut by a plane that is its %s", (which) => {
    const plane = { type: "plane", origin: turn([0, -0.2, 0]), normal: scale(up, 3) };
    const arena = latticeArena({ hexagonal, place: turn, settings: { [which]: plane } });
    const areas = allAreas(arena);
    for (const fluxel of fluxelsOf(arena, at(3, 0))) expect(areas[fluxel]).toBeCloseTo(area / 2 + 0.2, 9);
    for (const fluxel of fluxelsOf(arena, at(3, 1))) expect(areas[fluxel]).toBeCloseTo(area, 9);
  });
});

test.each([
  ["a slanting plane", { type: "plane", origin: [3, -0.3, 1.5], normal: [0, 1, 1] }],
  ["a sphere", { type: "sphere", center: [3, -10.3, 1.5], radius: 10, inside: false }],
  ["a cylinder", { type: "cylinder", center: [3, 9.7, 0], axis: [0, 0, 10] }],
])("%s cuts a cell along its tangent", (_name, boundary) => {
  const arena = latticeArena({ settings: { boundary } });
  const fluxon = at(3, 0);
  moveVertices(arena, fluxelsOf(arena, fluxon).slice(1, 3), ([x, y], i) => [x, y, 1 + i]);
  expect(allAreas(arena)[fluxelsOf(arena, fluxon)[1]]).toBeCloseTo(0.8, 9);
});

test("a fluxel has no area behind the boundary, on another fluxon, or without a direction", () => {
  const buried = latticeArena({ settings: { boundary: { type: "plane", origin: [0, 0, 1], normal: [0, 0, 1] } } });
  expect(fluxelsOf(buried, at(3, 3)).map((fluxel) => allAreas(buried)[fluxel])).toEqual([NaN, 1, 1, 1]);
  expect(findNeighbors(buried, [buried.fluxons.first[at(3, 3)]]).to).toHaveLength(0);

  const doubled = latticeArena({ place: ([x, y, z]) => turn([x === 4 && y === 3 ? 3 : x, y, z]) });
  const [fluxel] = fluxelsOf(doubled, at(3, 3));
  expect(allAreas(doubled)[fluxel]).toBeNaN();
  expect([...findNeighbors(doubled, [fluxel]).to].map((other) => doubled.vertices.fluxon[other])).toContain(at(4, 3));

  const broken = latticeArena();
  const fluxels = fluxelsOf(broken, at(3, 3));
  moveVertices(broken, [fluxels[1], fluxels[3]], (_point, i) => (i ? [3, 3, 2] : [NaN, 0, 0]));
  expect(fluxels.map((each) => allAreas(broken)[each])).toEqual([NaN, NaN, NaN, 1]);
  expect(allAreas(arenaOf([]))).toHaveLength(0);
});

test("a cell may have hundreds of sides", () => {
  const wall = loop(300, (angle) => [2 * Math.cos(angle), 2 * Math.sin(angle), 0]);
  const arena = arenaOf([[0, 0, 0], ...wall].map(([x, y]) => line([x, y, 0], [x, y, 1])));
  expect(allAreas(arena)[0]).toBeCloseTo(300 * Math.tan(Math.PI / 300), 9);
  expect(findNeighbors(arena, [0]).to).toHaveLength(300);
});

test("a ring round a straight fluxon, which pierces none of its planes, is still linked to it", () => {
  const arena = arenaOf([ring(loop(8, (angle) => [Math.cos(angle), Math.sin(angle), 0])), line([0, 0, -1], [0, 0, 1])]);
  const { from, to } = findNeighbors(arena);
  const straight = arena.fluxons.first[1];
  expect([...from].filter((_, link) => to[link] === straight)).toEqual(fluxelsOf(arena, 0));
});

/** The definition, done slowly: clip a large square by the bisector of every mark in the arena. */
function slowArea(arena, fluxel) {
  const { count, next, position } = arena.vertices;
  const ends = (vertex) => [pointAt(position, vertex), pointAt(position, next[vertex])];
  const [start, end] = ends(fluxel);
  const [middle, normal] = [lerp(start, end, 0.5), subtract(end, start)];
  const [u, v] = tangentsOf(normal).map((unit) => scale(unit, 1e4));
  let corners = [u, v, scale(u, -1), scale(v, -1)];
  const keep = (excess) => {
    corners = corners.flatMap((a, i) => {
      const b = corners[(i + 1) % corners.length];
      const crossing = excess(a) > 0 !== excess(b) > 0 ? [lerp(a, b, excess(a) / (excess(a) - excess(b)))] : [];
      return excess(a) > 0 ? crossing : [a, ...crossing];
    });
  };
  if (arena.settings.boundary) keep((point) => -point[2] - middle[2]);
  for (let other = 0; other < count; other++) {
    if (other === fluxel || !startsFluxel(arena, other)) continue;
    const [a, b] = ends(other).map((point) => subtract(point, middle));
    if (dot(a, normal) * dot(b, normal) > 0) continue;
    const mark = lerp(a, b, dot(a, normal) / dot(subtract(a, b), normal));
    keep((point) => dot(point, mark) - dot(mark, mark) / 2);
  }
  if (corners.some((corner) => norm(corner) > 5e3)) return NaN;
  return corners.reduce((sum, a, i) => sum + norm(cross(a, corners[(i + 1) % corners.length])) / 2, 0);
}

test.each([
  ["rope", { fluxons: 14, vertices: 20 }],
  ["arcade", { fluxons: 30, vertices: 8, shear: 0.4 }],
  ["plasmoids", { fluxons: 7, vertices: 17, rings: 2 }],
])("the search through the tree misses no mark in the %s", (kind, parameters) => {
  const arena = generate(kind, parameters);
  const areas = allAreas(arena);
  const fluxels = [...areas.keys()].filter((vertex) => startsFluxel(arena, vertex));
  for (const fluxel of fluxels) {
    const expected = slowArea(arena, fluxel);
    if (Number.isNaN(expected)) expect(areas[fluxel]).toBeNaN();
    else expect(areas[fluxel] / expected).toBeCloseTo(1, 6);
  }
  expect(fluxels.filter((fluxel) => areas[fluxel] > 0).length).toBeGreaterThan(fluxels.length / 4);
});

test("outlines come from an index that has followed edits", () => {
  const arena = latticeArena();
  const index = new FluxelIndex(arena);
  index.update(moveVertices(arena, verticesOf(arena, at(4, 3)).slice(1, -1), ([, y, z]) => [3.5, y, z]));
  const fluxel = fluxelsOf(arena, at(3, 3))[1];
  const cells = boundedCells(index, [0, fluxel, arena.fluxons.last[at(3, 3)]]);
  expect(cells).toMatchObject([{ fluxel, area: 0.75 }]);
  for (const corner of [
    [2.5, 2.5, 1.5],
    [3.25, 2.5, 1.5],
    [3.25, 3.5, 1.5],
    [2.5, 3.5, 1.5],
  ]) {
    expect(Math.min(...cells[0].corners.map((found) => distance(found, corner)))).toBeLessThan(1e-12);
  }
});
