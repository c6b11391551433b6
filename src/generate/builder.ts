import {
  type Arena,
  createArena,
  LIVE,
  NONE,
  OPEN_END,
  OPEN_START,
  PLASMOID_END,
  PLASMOID_START,
} from "../arena/arena.ts";
import { reserveRecords } from "../arena/columns.ts";
import { endPositions } from "../arena/ends.ts";
import type { Settings } from "../arena/settings.ts";
import type { Vec3 } from "../arena/vector.ts";
import { automaticEndLabels } from "../format/labels.ts";
import { findNeighbors } from "../geometry/cells/neighbor-search.ts";
import { gap } from "../geometry/polyline.ts";

const FIRST_LABEL = 101;

export const GROUND: Partial<Settings> = { boundary: { type: "plane", origin: [0, 0, 0], normal: [0, 0, 1] } };

/** The Sun as a sphere of radius 1, with an open sphere round it. */
export const sunWithOpenSphere = (radius: number): Partial<Settings> => ({
  boundary: { type: "sphere", center: [0, 0, 0], radius: 1, inside: false },
  openSphere: { center: [0, 0, 0], radius, autoOpen: true },
});

/** An empty arena with room for `fluxons` fluxons of `vertices` interior vertices each. */
export function arenaFor(fluxons: number, vertices: number, settings: Partial<Settings> = {}): Arena {
  const arena = createArena(structuredClone(settings));
  reserveRecords(arena.fluxons, fluxons);
  reserveRecords(arena.vertices, fluxons * (vertices + 2));
  return arena;
}

/** Adds a fluxon of unit flux along `path`, both ends included. Each end that is not open gets its own concentration. */
export function appendLine(arena: Arena, path: readonly Vec3[], open?: "start" | "end"): void {
  const from = open === "start" ? OPEN_START : appendConcentration(arena, path[0], 1);
  const to = open === "end" ? OPEN_END : appendConcentration(arena, path[path.length - 1], -1);
  appendFluxon(arena, from, to, path.slice(1, -1));
}

export function appendRing(arena: Arena, points: readonly Vec3[]): void {
  appendFluxon(arena, PLASMOID_START, PLASMOID_END, points);
}

/** Links each fluxel of a new arena to the neighbours of its cell, or to the `most` nearest of them. */
export function linkNeighbors(arena: Arena, most = Infinity, onProgress?: (fraction: number) => void): void {
  const { from, to } = findNeighbors(arena, undefined, onProgress);
  const { position } = arena.vertices;
  let count = 0;
  for (let start = 0, end = 0; start < from.length; start = end) {
    const vertex = from[start];
    while (from[end] === vertex) end++;
    if (end - start > most) {
      to.subarray(start, end).sort((a, b) => gap(position, vertex, position, a) - gap(position, vertex, position, b));
    }
    for (let link = start; link < Math.min(end, start + most); link++, count++) {
      from[count] = vertex;
      to[count] = to[link];
    }
  }
  arena.neighbors = { count, state: new Uint8Array(from.length).fill(LIVE, 0, count), from, to };
}

function appendConcentration({ concentrations }: Arena, position: Vec3, flux: number): number {
  reserveRecords(concentrations, concentrations.count + 1);
  const index = concentrations.count++;
  concentrations.state[index] = LIVE;
  concentrations.label[index] = FIRST_LABEL + index;
  concentrations.position.set(position, 3 * index);
  concentrations.flux[index] = flux;
  return index;
}

/** Writes the columns directly: a new arena needs no undo, and a million vertices would pay dearly for one. */
function appendFluxon(arena: Arena, from: number, to: number, interior: readonly Vec3[]): void {
  const { fluxons, vertices } = arena;
  const first = vertices.count;
  const last = first + interior.length + 1;
  reserveRecords(fluxons, fluxons.count + 1);
  reserveRecords(vertices, last + 1);
  const fluxon = fluxons.count++;
  vertices.count = last + 1;
  fluxons.state[fluxon] = LIVE;
  fluxons.label[fluxon] = FIRST_LABEL + fluxon;
  fluxons.flux[fluxon] = 1;
  fluxons.from[fluxon] = from;
  fluxons.to[fluxon] = to;
  fluxons.first[fluxon] = first;
  fluxons.last[fluxon] = last;

  for (let index = first; index <= last; index++) {
    vertices.fluxon[index] = fluxon;
    vertices.label[index] = FIRST_LABEL + index - 2 * fluxon - 1;
    vertices.previous[index] = index === first ? NONE : index - 1;
    vertices.next[index] = index === last ? NONE : index + 1;
  }
  [vertices.label[first], vertices.label[last]] = automaticEndLabels(fluxons.label[fluxon]);
  for (let i = 0; i < interior.length; i++) {
    for (let k = 0; k < 3; k++) vertices.position[3 * (first + 1 + i) + k] = interior[i][k];
  }
  const [start, end] = endPositions(arena, fluxon);
  vertices.position.set(start, 3 * first);
  vertices.position.set(end, 3 * last);
}
