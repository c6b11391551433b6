import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { NONE } from "../../arena/arena.ts";
import { countArena, liveRows, verticesOf } from "../../arena/query.ts";
import { arenaToJson } from "../../export/json.ts";
import { documentOf, readFlux } from "../../format/read.ts";
import { saveFlux } from "../../format/save.ts";
import { generate } from "../../generate/generators.ts";
import { findNeighbors } from "../../geometry/cells/neighbor-search.ts";
import { loop } from "../../testing/analysis-arenas.ts";
import { hasShared, sharedDirectory } from "../../testing/shared.ts";
import { applyChange, invertChange, isEmptyChange, onlyMoves } from "../change.ts";
import { edit } from "../edit.ts";
import { addPlasmoid, duplicateFluxons, insertVertex, moveVertex, reconnect } from "../operations.ts";
import { clearNeighbors, rebuildNeighbors } from "./neighbors.ts";

const linksOf = ({ neighbors }) => liveRows(neighbors).map((link) => [neighbors.from[link], neighbors.to[link]]);
const sorted = (links) => links.map(String).sort();
const linksFrom = (arena, vertices) => sorted(linksOf(arena).filter(([from]) => vertices.includes(from)));
function trueLinks(arena, vertices) {
  const { from, to } = findNeighbors(arena, vertices);
  return sorted([...from].map((vertex, i) => [vertex, to[i]]));
}
function linkedRope() {
  const arena = generate("rope", { fluxons: 12, vertices: 16 });
  rebuildNeighbors(arena);
  return arena;
}
const hoop = loop(12, (angle) => [0, 0.5 * Math.cos(angle), 1.1 + 0.5 * Math.sin(angle)]);

test("rebuilding is one edit, which saves, undoes, and finds nothing to do a second time", () => {
  const document = documentOf(linkedRope());
  const { arena } = document;
  moveVertex(arena, 8, [0.1, 0.4, 1.5]);
  const before = arenaToJson(arena);
  const change = rebuildNeighbors(arena);
  expect(change.name).toBe("Rebuild all neighbours");
  expect(sorted(linksOf(arena))).toEqual(trueLinks(arena));
  expect(change.patches.reduce((sum, { rows }) => sum + rows.length, 0)).toBeLessThan(linksOf(arena).length / 5);
  expect(arenaToJson(readFlux(Buffer.concat(saveFlux(document).chunks)).arena)).toEqual(arenaToJson(arena));
  expect(isEmptyChange(rebuildNeighbors(arena))).toBe(true);
  applyChange(arena, invertChange(change));
  expect(arenaToJson(arena)).toEqual(before);
});

test("a selection gets its own links, and the others keep theirs", () => {
  const arena = linkedRope();
  moveVertex(arena, 8, [0.1, 0.4, 1.5]);
  const [own, others] = [
    verticesOf(arena, 0),
    liveRows(arena.fluxons)
      .slice(1)
      .flatMap((each) => verticesOf(arena, each)),
  ];
  const stale = linksFrom(arena, others);
  rebuildNeighbors(arena, { fluxons: [0] });
  expect(linksFrom(arena, own)).toEqual(trueLinks(arena, own));
  expect(linksFrom(arena, others)).toEqual(stale);
  expect(stale).not.toEqual(trueLinks(arena, others));
  expect(() => rebuildNeighbors(arena, { fluxons: [99] })).toThrow(/fluxon/);
});

test("no link names a vertex whose label FLUX would take for something else", () => {
  const arena = linkedRope();
  edit(arena, "Spoil labels", (draft) => {
    draft.set("vertices", "label", 3, 2);
    draft.set("vertices", "label", 4, arena.vertices.label[30]);
  });
  rebuildNeighbors(arena);
  expect(
    linksOf(arena)
      .flat()
      .filter((vertex) => [3, 4, 30].includes(vertex)),
  ).toEqual([]);
});

test.each([
  ["drawing", (arena) => addPlasmoid(arena, hoop).created[0]],
  ["duplicating", (arena) => duplicateFluxons(arena, [3], [0, 0.03, 0]).created[0]],
  ["pinching off", (arena) => reconnect(arena, 3, 12).created[0]],
])("%s links the new fluxon, but only in an arena that has links", (_name, make) => {
  const arena = linkedRope();
  const fluxon = make(arena);
  const made = verticesOf(arena, fluxon);
  expect(linksFrom(arena, made).length).toBeGreaterThan(made.length);
  expect(linksFrom(arena, made)).toEqual(trueLinks(arena, made));

  const bare = linkedRope();
  clearNeighbors(bare);
  make(bare);
  expect(countArena(bare).neighbors).toBe(0);
});

test("moving or inserting a vertex leaves the links alone", () => {
  const arena = linkedRope();
  const before = linksOf(arena);
  expect(onlyMoves(moveVertex(arena, 8, [0.1, 0.4, 1.5]))).toBe(true);
  insertVertex(arena, 5);
  expect(linksOf(arena)).toEqual(before);
});

/** Where FLUX looks for a fluxel's neighbours: along, across links, along, across links, along. */
function reachFinder(arena) {
  const { next, previous, count } = arena.vertices;
  const linked = Array.from({ length: count }, () => []);
  for (const [from, to] of linksOf(arena)) {
    linked[from].push(to);
    linked[to].push(from);
  }
  const along = (vertex) => [next[vertex], previous[vertex]].filter((other) => other !== NONE);
  const across = (vertex) => linked[vertex];
  const grow = (set, step) => new Set([...set, ...[...set].flatMap(step)]);
  return (fluxel) => [along, across, along, across, along].reduce(grow, new Set([fluxel]));
}

const relaxed = hasShared ? readdirSync(join(sharedDirectory, "relaxed")).filter((name) => name.endsWith(".gz")) : [];
test.skipIf(!hasShared).each(hasShared ? relaxed : ["each snapshot"])(
  "FLUX's own links in %s lie within its reach of the rebuilt ones",
  (name) => {
    const { arena } = readFlux(readFileSync(join(sharedDirectory, "relaxed", name)));
    const links = linksOf(arena);
    rebuildNeighbors(arena);
    const reachOf = reachFinder(arena);
    const reaches = Array.from({ length: arena.vertices.count }, (_, vertex) => reachOf(vertex));
    const share = links.filter(([from, to]) => reaches[from].has(to)).length / links.length;
    expect(share).toBeGreaterThan(0.9);
  },
);
