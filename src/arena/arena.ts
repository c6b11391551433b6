import { settingsWith } from "./given-settings.ts";
import type { Settings } from "./settings.ts";

/** No index: past either end of a fluxon, or the owner of a deleted vertex. */
export const NONE = -1;

/** What a fluxon's `from` and `to` hold in place of a concentration's index. They equal FLUX's labels. */
export const OPEN_START = -1;
export const OPEN_END = -2;
export const PLASMOID_START = -3;
export const PLASMOID_END = -4;

/** Values of a `state` column. A MISSING concentration is named by a LINE row but never declared. */
export const DELETED = 0;
export const LIVE = 1;
export const MISSING = 2;

export const END_RULES = ["(null)", "fl_b_tied_inject", "fl_b_tied_force", "fl_b_open", "fl_b_plasmoid"] as const;

export interface Concentrations {
  count: number;
  state: Uint8Array;
  label: Float64Array;
  position: Float64Array;
  flux: Float64Array;
  /** An index into END_RULES. */
  endRule: Uint8Array;
  radius: Float64Array;
}

export interface Fluxons {
  count: number;
  state: Uint8Array;
  label: Float64Array;
  flux: Float64Array;
  /** A concentration's index, or one of the open and plasmoid codes. */
  from: Int32Array;
  to: Int32Array;
  /** Indices of the two end vertices, which every fluxon has. */
  first: Int32Array;
  last: Int32Array;
  /** 1 if an end that no rule places keeps its own position, as in a long LINE; 0 if it lies on its neighbour. */
  storesEnds: Uint8Array;
}

/** Interior and end vertices, chained along their fluxons. A fluxel goes by the index of the vertex it starts at. */
export interface Vertices {
  count: number;
  /** The owner's index, or NONE once deleted. */
  fluxon: Int32Array;
  label: Float64Array;
  position: Float64Array;
  next: Int32Array;
  previous: Int32Array;
}

/** Directed links between vertex indices. */
export interface Links {
  count: number;
  state: Uint8Array;
  from: Int32Array;
  to: Int32Array;
}

/**
 * Plain columns, so an arena crosses to a worker by transfer. A record keeps its index for life: deleted ones stay,
 * and `count` includes them. Columns may be longer than `count`, and are replaced when they grow.
 */
export interface Arena {
  settings: Settings;
  concentrations: Concentrations;
  fluxons: Fluxons;
  vertices: Vertices;
  neighbors: Links;
  /** Neighbour rows that name no real vertex on one side: −1 to −4 are mirrors, −5 and −6 the placeholders 1 and 2. */
  mirrorLinks: Links;
}

function emptyLinks(): Links {
  return { count: 0, state: new Uint8Array(), from: new Int32Array(), to: new Int32Array() };
}

export function createArena(settings: Partial<Settings> = {}): Arena {
  return {
    settings: settingsWith(settings),
    concentrations: {
      count: 0,
      state: new Uint8Array(),
      label: new Float64Array(),
      position: new Float64Array(),
      flux: new Float64Array(),
      endRule: new Uint8Array(),
      radius: new Float64Array(),
    },
    fluxons: {
      count: 0,
      state: new Uint8Array(),
      label: new Float64Array(),
      flux: new Float64Array(),
      from: new Int32Array(),
      to: new Int32Array(),
      first: new Int32Array(),
      last: new Int32Array(),
      storesEnds: new Uint8Array(),
    },
    vertices: {
      count: 0,
      fluxon: new Int32Array(),
      label: new Float64Array(),
      position: new Float64Array(),
      next: new Int32Array(),
      previous: new Int32Array(),
    },
    neighbors: emptyLinks(),
    mirrorLinks: emptyLinks(),
  };
}

/** The same arena without its links, which are most of its bytes. This is what crosses to another thread. */
export function withoutLinks(arena: Arena): Arena {
  const { neighbors, mirrorLinks } = createArena();
  return { ...arena, neighbors, mirrorLinks };
}
