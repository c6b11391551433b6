import { displacementFrom } from "../../analysis/compare/diff.ts";
import { type DipExtent, findDips } from "../../analysis/measures/dips.ts";
import { inShownUnit, isMeasureName, MEASURES, type MeasureName, measure } from "../../analysis/measures/measures.ts";
import { linkingWithAll } from "../../analysis/topology/linking.ts";
import { type Arena, LIVE, NONE } from "../../arena/arena.ts";
import { resized } from "../../arena/columns.ts";
import { findByLabel, isLive, liveRows, verticesOf } from "../../arena/query.ts";
import { inRanges, type Stepwise } from "../../arena/stepwise.ts";
import type { Change } from "../../edit/change.ts";

/** Values that take too long for a page to wait. Each is null until it has been found. */
export interface SlowValues {
  /** As `measure` gives them. */
  measure: (name: MeasureName) => Float64Array | null;
  /** For each fluxon index, its linking with the fluxon of this label. */
  linking: (label: number) => Float64Array | null;
  /** Stops whatever search is going on. */
  interrupt: () => void;
}

/** A column of values by vertex index. Given its last state and some fluxons, it works out only those again. */
type Compute = (values?: Float64Array, fluxons?: Set<number>) => Float64Array;

/** Enough for the colours, the filter, the dips and a chart. Each holds 8 bytes a vertex. */
const MOST_KEPT = 5;
const VERTICES_A_STEP = 10_000;

/** So that adding vertices seldom copies a column. Room that is never written takes no memory. */
const withRoomToGrow = (count: number): number => count + (count >> 3);

export function linkingWithLabel(arena: Arena, label: number, onProgress?: (fraction: number) => void): Float64Array {
  const fluxon = findByLabel(arena, "fluxon", label);
  return fluxon === NONE ? new Float64Array() : linkingWithAll(arena, fluxon, onProgress);
}

function measuring(arena: Arena, name: MeasureName): Compute {
  return (values, fluxons) => measure(arena, name, values, fluxons);
}

function findingDips(arena: Arena, extent: DipExtent): Compute {
  return (values = new Float64Array(arena.vertices.count), fluxons) => {
    for (const fluxon of fluxons ?? []) for (const vertex of verticesOf(arena, fluxon)) values[vertex] = 0;
    for (const vertex of findDips(arena, extent, fluxons)) values[vertex] = 1;
    return values;
  };
}

/**
 * The numbers that an arena is coloured and filtered by, in the units that the user sees. They are kept, so that after
 * an edit only the fluxons that it touched are measured again.
 */
export class ArenaValues {
  readonly arena: Arena;
  /** Turns flux over area into gauss, where the real flux of a fluxon is known. */
  readonly gaussPerUnit: number | null;
  readonly slow: SlowValues | null;
  /** In order of last use. */
  private readonly kept = new Map<unknown, { values: Float64Array; compute: Compute | null }>();
  /** The fluxons that were edited and still have their old values. */
  private readonly putOff = new Set<number>();

  /** Without `slow`, the costly values are found at once. */
  constructor(arena: Arena, gaussPerUnit: number | null = null, slow: SlowValues | null = null) {
    this.arena = arena;
    this.gaussPerUnit = gaussPerUnit;
    this.slow = slow;
  }

  /** Null while a costly measure is being found. It may be shorter than the arena until it has followed an edit. */
  measure(name: MeasureName): Float64Array | null {
    const { arena, slow, gaussPerUnit } = this;
    if (!MEASURES[name].isCostly) return this.keep(name, measuring(arena, name));
    if (!slow) return this.keep(name, () => inShownUnit(name, measure(arena, name), gaussPerUnit), false);
    const found = slow.measure(name);
    return found && this.keep(found, () => inShownUnit(name, found, gaussPerUnit), false);
  }

  /** By fluxon index. */
  linking(label: number): Float64Array | null {
    if (this.slow) return this.slow.linking(label);
    return this.keep(`linking ${label}`, () => linkingWithLabel(this.arena, label), false);
  }

  displacement(reference: Arena): Float64Array {
    return this.keep(reference, (values, fluxons) => displacementFrom(this.arena, reference, values, fluxons));
  }

  /** 1 for each vertex in a dip. */
  dips(extent: DipExtent): Float64Array {
    return this.keep(extent, findingDips(this.arena, extent));
  }

  /** Works out, a few fluxons at a time, what `measure` and `dips` will be asked for. The arena must not change meanwhile. */
  *prepare(name: string, dips: DipExtent | "none"): Stepwise<void> {
    const { arena } = this;
    if (isMeasureName(name) && !MEASURES[name].isCostly)
      yield* this.keepInSteps(name, measuring(arena, name), Number.NaN);
    if (dips !== "none") yield* this.keepInSteps(dips, findingDips(arena, dips), 0);
  }

  /** Measures again what some edits touched. After a move the arrays are the same ones, with new values. */
  follow({ fluxons, deleted, isBoundaryChanged }: Touched): void {
    const { count } = this.arena.vertices;
    for (const [key, entry] of this.kept) {
      if (!entry.compute || isBoundaryChanged) {
        this.kept.delete(key);
        continue;
      }
      if (entry.values.length < count) entry.values = resized(entry.values, withRoomToGrow(count));
      for (let i = 0; i < deleted.length; i++) entry.values[deleted[i]] = Number.NaN;
      entry.values = entry.compute(entry.values, fluxons);
    }
  }

  /** As `follow`, but the fluxons keep their old values until `catchUp` comes to them. */
  followLater(touched: Touched): void {
    this.follow({ ...touched, fluxons: new Set() });
    if (this.kept.size > 0) for (const fluxon of touched.fluxons) this.putOff.add(fluxon);
  }

  get isBehind(): boolean {
    return this.putOff.size > 0;
  }

  /** Measures what `followLater` put off. It may be dropped after any step, and the arena may change before the next. */
  *catchUp(): Stepwise<void> {
    const { arena, putOff } = this;
    const waiting = [...putOff];
    yield* inRanges(waiting.length, this.fluxonsAStep, (start, end) => {
      const some = waiting.slice(start, end);
      const fluxons = new Set(some.filter((fluxon) => isLive(arena, "fluxon", fluxon)));
      this.follow({ fluxons, deleted: [], isBoundaryChanged: false });
      for (const fluxon of some) putOff.delete(fluxon);
      // Whoever keeps something made from an array sees by its identity that it is out of date.
      if (putOff.size === 0) for (const entry of this.kept.values()) entry.values = entry.values.subarray();
    });
  }

  /** Takes over what was measured ahead on the same arena. */
  adopt(earlier: ArenaValues): void {
    for (const [key, entry] of earlier.kept) this.kept.set(key, entry);
  }

  /** For when the other arena of a comparison has changed. */
  forgetDisplacement(reference: Arena): void {
    this.kept.delete(reference);
  }

  private get fluxonsAStep(): number {
    const { fluxons, vertices } = this.arena;
    return Math.ceil((VERTICES_A_STEP * (fluxons.count + 1)) / (vertices.count + 1));
  }

  private *keepInSteps(key: unknown, compute: Compute, blank: number): Stepwise<void> {
    if (this.kept.has(key)) return;
    const { count } = this.arena.vertices;
    const values = new Float64Array(withRoomToGrow(count));
    yield* inRanges(count, 10 * VERTICES_A_STEP, (start, end) => values.fill(blank, start, end));
    const fluxons = liveRows(this.arena.fluxons);
    yield* inRanges(fluxons.length, this.fluxonsAStep, (start, end) =>
      compute(values, new Set(fluxons.slice(start, end))),
    );
    if (!this.kept.has(key)) this.kept.set(key, { values, compute });
  }

  private keep(key: unknown, compute: Compute, followsEdits = true): Float64Array {
    const entry = this.kept.get(key) ?? { values: compute(), compute: followsEdits ? compute : null };
    this.kept.delete(key);
    this.kept.set(key, entry);
    while (this.kept.size > MOST_KEPT) this.kept.delete(this.kept.keys().next().value);
    return entry.values;
  }
}

export interface Touched {
  /** The live fluxons that were altered. */
  fluxons: Set<number>;
  /** Vertex indices. */
  deleted: number[];
  isBoundaryChanged: boolean;
}

export function touchedBy(arena: Arena, changes: readonly Change[]): Touched {
  const { count, fluxon: owner } = arena.vertices;
  const isTouched = new Uint8Array(arena.fluxons.count);
  const deleted: number[] = [];
  for (const { table, column, rows: indices } of changes.flatMap(({ patches }) => patches)) {
    if (table === "fluxons") for (const fluxon of indices) isTouched[fluxon] = 1;
    if (table !== "vertices") continue;
    const canDelete = column === "fluxon";
    for (let i = 0; i < indices.length; i++) {
      const vertex = indices[i];
      // After a jump through several steps, a vertex that one of them made may be gone again.
      if (vertex >= count) continue;
      if (owner[vertex] !== NONE) isTouched[owner[vertex]] = 1;
      else if (canDelete) deleted.push(vertex);
    }
  }
  const fluxons = new Set<number>();
  for (let fluxon = 0; fluxon < isTouched.length; fluxon++) {
    if (isTouched[fluxon] && arena.fluxons.state[fluxon] === LIVE) fluxons.add(fluxon);
  }
  const isBoundaryChanged = changes.some(({ settings }) => settings?.before.boundary !== settings?.after.boundary);
  return { fluxons, deleted, isBoundaryChanged };
}
