import {
  type Arena,
  type Concentrations,
  type Fluxons,
  LIVE,
  type Links,
  NONE,
  OPEN_END,
  OPEN_START,
  PLASMOID_END,
  PLASMOID_START,
} from "./arena.ts";
import { describeValue, isRecord, requireArena, requireChoice, wrongType } from "./arguments.ts";

export const ITEM_KINDS = ["vertex", "fluxon", "concentration"] as const;
export type ItemKind = (typeof ITEM_KINDS)[number];

/** One thing in an arena, by its index. */
export interface Item {
  kind: ItemKind;
  index: number;
}

/** Field leaves the arena along an "open-out" fluxon and enters along an "open-in" one. */
export const FLUXON_KINDS = ["closed", "open-out", "open-in", "open-both", "plasmoid"] as const;
export type FluxonKind = (typeof FLUXON_KINDS)[number];

interface Counts {
  concentrations: number;
  fluxons: number;
  /** Interior vertices. */
  vertices: number;
  neighbors: number;
}

export const isOpenCode = (end: number): boolean => end === OPEN_START || end === OPEN_END;

export function fluxonKind({ fluxons }: Arena, fluxon: number): FluxonKind {
  const from = fluxons.from[fluxon];
  const to = fluxons.to[fluxon];
  if (from === PLASMOID_START && to === PLASMOID_END) return "plasmoid";
  if (isOpenCode(from)) return isOpenCode(to) ? "open-both" : "open-in";
  return isOpenCode(to) ? "open-out" : "closed";
}

export function isEndVertex({ vertices }: Arena, vertex: number): boolean {
  return vertices.next[vertex] === NONE || vertices.previous[vertex] === NONE;
}

/** The index of the concentration that holds this vertex, or NONE if it is no footpoint. */
export function concentrationAt(arena: Arena, vertex: number): number {
  if (!isEndVertex(arena, vertex)) return NONE;
  const { fluxons, vertices, concentrations } = arena;
  const fluxon = vertices.fluxon[vertex];
  const end = vertices.previous[vertex] === NONE ? fluxons.from[fluxon] : fluxons.to[fluxon];
  return end >= 0 && concentrations.state[end] === LIVE ? end : NONE;
}

/** Whether a fluxel starts here. A plasmoid's last fluxel repeats its first, so it does not count. */
export function startsFluxel(arena: Arena, vertex: number): boolean {
  const { fluxon, next } = arena.vertices;
  if (fluxon[vertex] === NONE || next[vertex] === NONE) return false;
  return next[next[vertex]] !== NONE || fluxonKind(arena, fluxon[vertex]) !== "plasmoid";
}

/** The indices of a fluxon's vertices in order, both ends included. */
export function verticesOf(arena: Arena, fluxon: number): number[] {
  requireItem(arena, "fluxon", fluxon);
  const { fluxons, vertices } = arena;
  const indices: number[] = [];
  for (let vertex = fluxons.first[fluxon]; vertex !== NONE; vertex = vertices.next[vertex]) indices.push(vertex);
  return indices;
}

export const interiorOf = (arena: Arena, fluxon: number): number[] => verticesOf(arena, fluxon).slice(1, -1);

export function liveRows(table: Concentrations | Fluxons | Links): number[] {
  if (!isRecord(table) || !ArrayBuffer.isView(table.state)) {
    const advice = isRecord(table) && "next" in table ? "For vertices, use verticesOf." : "";
    throw wrongType("The table", "an arena's concentrations, fluxons or neighbors", table, advice);
  }
  const indices: number[] = [];
  for (let index = 0; index < table.count; index++) if (table.state[index] === LIVE) indices.push(index);
  return indices;
}

export function indicesByLabel(table: Concentrations | Fluxons): number[] {
  return liveRows(table).sort((a, b) => table.label[a] - table.label[b]);
}

export const TABLE_OF = { vertex: "vertices", fluxon: "fluxons", concentration: "concentrations" } as const;

export function tableOf(arena: Arena, kind: ItemKind): Arena["vertices" | "fluxons" | "concentrations"] {
  return kind === "vertex" ? arena.vertices : kind === "fluxon" ? arena.fluxons : arena.concentrations;
}

export function isLive(arena: Arena, kind: ItemKind, index: number): boolean {
  if (kind === "vertex") return index >= 0 && index < arena.vertices.count && arena.vertices.fluxon[index] !== NONE;
  const { count, state } = kind === "fluxon" ? arena.fluxons : arena.concentrations;
  return index >= 0 && index < count && state[index] === LIVE;
}

/** Why an index names nothing in the arena, or null if it names a live item. */
export function whyNotLive(arena: Arena, kind: ItemKind, index: number): string | null {
  if (Number.isInteger(index) && isLive(arena, kind, index)) return null;
  const { count } = tableOf(arena, kind);
  const reason = !Number.isInteger(index)
    ? "an index is a whole number"
    : index === NONE
      ? "findByLabel gives -1 for a label that is not in use"
      : index < 0 || index >= count
        ? `${count === 0 ? "it has none" : `indices run from 0 to ${count - 1}`}, and findByLabel turns a label into one`
        : "it was deleted or never declared";
  return `That ${kind} is not in the arena (index ${describeValue(index)}): ${reason}.`;
}

/** Checks the arena and an index that a caller gave with it. */
export function requireItem(arena: Arena, kind: ItemKind, index: number): void {
  requireArena(arena);
  const reason = whyNotLive(arena, kind, index);
  if (reason) throw typeof index === "number" ? new RangeError(reason) : new TypeError(reason);
}

/** The index of the first live thing with this label, or −1. */
export function findByLabel(arena: Arena, kind: ItemKind, label: number): number {
  requireArena(arena);
  requireChoice(kind, ITEM_KINDS, "kind of item");
  if (typeof label !== "number") throw wrongType("A label", "a number", label);
  const labels = tableOf(arena, kind).label;
  let index = labels.indexOf(label);
  while (index !== NONE && !isLive(arena, kind, index)) index = labels.indexOf(label, index + 1);
  return index;
}

/** The label that a LINE row gives for a fluxon's `from` or `to`. */
export function endLabel({ concentrations }: Arena, end: number): number {
  return end < 0 ? end : concentrations.label[end];
}

/** For each concentration, the flux that its fluxons take from it: negative for a sink. */
export function fluxonSums({ concentrations, fluxons: { count, state, from, to, flux } }: Arena): Float64Array {
  const sums = new Float64Array(concentrations.count);
  for (let index = 0; index < count; index++) {
    const carried = state[index] === LIVE ? flux[index] : 0;
    if (from[index] >= 0) sums[from[index]] += carried;
    if (to[index] >= 0) sums[to[index]] -= carried;
  }
  return sums;
}

/** Four states at a time, since there may be millions of links. Only LIVE has its lowest bit set. */
function countLive({ count, state }: Concentrations | Fluxons | Links): number {
  const words = new DataView(state.buffer, state.byteOffset, count);
  let live = 0;
  let index = 0;
  for (; index + 4 <= count; index += 4) live += Math.imul(words.getInt32(index) & 0x01010101, 0x01010101) >>> 24;
  for (; index < count; index++) live += state[index] & 1;
  return live;
}

export function countArena(arena: Arena): Counts {
  requireArena(arena);
  const { count, fluxon } = arena.vertices;
  let owned = 0;
  for (let index = 0; index < count; index++) if (fluxon[index] !== NONE) owned++;
  const fluxons = countLive(arena.fluxons);
  return {
    concentrations: countLive(arena.concentrations),
    fluxons,
    vertices: owned - 2 * fluxons,
    neighbors: countLive(arena.neighbors),
  };
}
