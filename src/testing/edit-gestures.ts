import fc from "fast-check";
import type { Arena } from "../arena/arena.ts";
import { type ItemKind, isLive, liveRows, tableOf } from "../arena/query.ts";
import type { Settings, Surface } from "../arena/settings.ts";
import type { Vec3 } from "../arena/vector.ts";
import type { Change } from "../edit/change.ts";
import * as operations from "../edit/operations.ts";

/** Plausible arguments for an operation, drawn from a list of rolls so that fast-check can shrink them. */
class Dice {
  private used = 0;
  private readonly arena: Arena;
  private readonly rolls: number[];

  constructor(arena: Arena, rolls: number[]) {
    this.arena = arena;
    this.rolls = rolls;
  }

  below = (limit: number): number => this.rolls[this.used++ % this.rolls.length] % limit;
  one = <const T>(choices: readonly T[]): T => choices[this.below(choices.length)];
  some = <T>(most: number, make: () => T): T[] => Array.from({ length: this.below(most + 1) }, make);
  number = (): number => (this.below(601) - 300) / 97;
  point = (): Vec3 => [this.number(), this.number(), this.number()];
  flag = (): boolean => this.one([false, true]);
  end = (): operations.End => this.one(["start", "end"]);
  pairs = (): [number, number][] => this.some(4, () => [this.index("vertex"), this.index("vertex")]);
  fluxons = (): number[] => [this.index("fluxon"), ...this.some(2, () => this.index("fluxon"))];
  anchor = (): operations.Anchor => this.one([this.index("concentration"), { position: this.point() }, "open"]);

  /** Favours the last indices, so that edits pile up on each other and on what earlier ones made. */
  index = (kind: ItemKind): number => {
    const indices = Array.from({ length: tableOf(this.arena, kind).count }, (_, index) => index);
    const live = indices.filter((index) => isLive(this.arena, kind, index));
    return this.one(this.flag() ? live : live.slice(kind === "vertex" ? -24 : -3)) ?? 0;
  };

  selection = (): operations.Selection => ({
    vertices: this.some(4, () => this.index("vertex")),
    fluxons: this.some(1, () => this.index("fluxon")),
    concentrations: this.some(1, () => this.index("concentration")),
  });

  motion = (): operations.Motion =>
    this.one([
      { kind: "move", offset: this.point() },
      { kind: "rotate", pivot: this.point(), axis: this.point(), angle: this.number() },
      { kind: "scale", pivot: this.point(), factors: this.point() },
      { kind: "twist", pivot: this.point(), angle: this.number() },
    ]);

  options = (): operations.TransformOptions => ({
    falloff: this.one([0, 0.3, 5]),
    slide: this.flag(),
    keepInside: this.flag(),
  });

  surface = (): Surface | null =>
    this.one<Surface | null>([
      null,
      { type: "plane", origin: this.point(), normal: this.point() },
      { type: "sphere", center: this.point(), radius: 1 + this.below(9), inside: this.flag() },
      { type: "cylinder", center: this.point(), axis: this.point() },
    ]);

  settings = (): Partial<Settings> =>
    this.one<Partial<Settings>>([
      { boundary: this.surface(), secondBoundary: this.surface() },
      { openSphere: null },
      { openSphere: { center: this.point(), radius: 5 + this.below(20), autoOpen: this.flag() } },
      { frame: this.below(99), state: this.below(6), relaxationStep: this.below(999), concurrency: this.below(9) },
      { forces: this.some(3, () => this.one(["b_eqa", "f_vert", "f_own"])), skew: this.flag() },
      { scaling: { b: this.number(), d: 2, s: this.number(), ds: 0 }, dtau: this.number() },
      { coefficients: this.some(5, this.number) },
    ]);
}

type Name = keyof typeof operations;

/** One for each operation: the type makes sure that none is left out. */
const GESTURES: Record<Name, (arena: Arena, dice: Dice) => Change> = {
  moveVertex: (arena, d) => operations.moveVertex(arena, d.index("vertex"), d.point()),
  moveConcentration: (arena, d) => operations.moveConcentration(arena, d.index("concentration"), d.point()),
  transform: (arena, d) => operations.transform(arena, d.selection(), d.motion(), d.options()),
  prepareTransform: (arena, d) => {
    const { pivot, apply } = operations.prepareTransform(arena, d.selection(), d.options());
    return apply({ kind: "twist", pivot, angle: d.number() });
  },
  insertVertex: (arena, d) => operations.insertVertex(arena, d.index("vertex"), d.one([0.5, 0.1])),
  deleteItems: (arena, d) => operations.deleteItems(arena, d.selection()),
  subdivide: (arena, d) => operations.subdivide(arena, d.selection()),
  smooth: (arena, d) => operations.smooth(arena, d.selection(), { passes: 1 + d.below(3) }),
  simplify: (arena, d) => operations.simplify(arena, d.selection(), d.one([0, 0.05, 99])),
  resample: (arena, d) => operations.resample(arena, d.fluxons(), d.below(12)),
  addConcentration: (arena, d) => operations.addConcentration(arena, d.point(), d.number()),
  setConcentration: (arena, d) =>
    operations.setConcentration(
      arena,
      d.index("concentration"),
      d.one([{ flux: d.number() }, { endRule: d.below(5) }, { radius: d.below(3) / 7 }]),
    ),
  setFluxonFlux: (arena, d) => operations.setFluxonFlux(arena, d.fluxons(), d.one([1, 0.1, 2e18])),
  addFluxon: (arena, d) =>
    operations.addFluxon(arena, { from: d.anchor(), to: d.anchor(), points: d.some(3, d.point) }),
  addPlasmoid: (arena, d) => operations.addPlasmoid(arena, d.some(7, d.point)),
  duplicateFluxons: (arena, d) => operations.duplicateFluxons(arena, d.fluxons(), d.point()),
  reverseFluxons: (arena, d) => operations.reverseFluxons(arena, d.fluxons()),
  reattachEnd: (arena, d) => operations.reattachEnd(arena, d.index("fluxon"), d.end(), d.index("concentration")),
  openEnd: (arena, d) => operations.openEnd(arena, d.index("fluxon"), d.end()),
  reconnect: (arena, d) => operations.reconnect(arena, d.index("vertex"), d.index("vertex")),
  linkNeighbors: (arena, d) => operations.linkNeighbors(arena, d.pairs()),
  unlinkNeighbors: (arena, d) => {
    const link = d.one(liveRows(arena.neighbors));
    const { from, to } = arena.neighbors;
    return operations.unlinkNeighbors(arena, link === undefined ? d.pairs() : [[from[link], to[link]]]);
  },
  clearNeighbors: (arena, d) => operations.clearNeighbors(arena, d.below(4) > 0 ? d.selection() : undefined),
  relabel: (arena, d) => {
    const kind = d.one(["vertex", "fluxon", "concentration"]);
    return operations.relabel(arena, kind, d.index(kind), d.one([d.below(9), 95 + d.below(20), 2 ** 40 + d.below(3)]));
  },
  changeSettings: (arena, d) => operations.changeSettings(arena, d.settings()),
};

export const OPERATION_NAMES = Object.keys(GESTURES) as Name[];

interface Gesture {
  name: Name;
  rolls: number[];
}

export const gestures: fc.Arbitrary<Gesture[]> = fc.array(
  fc.record({
    name: fc.noBias(fc.constantFrom(...OPERATION_NAMES)),
    rolls: fc.noShrink(fc.array(fc.noBias(fc.nat(999_999)), { minLength: 47, maxLength: 47 })),
  }),
  { minLength: 1, maxLength: 30, size: "max" },
);

export function perform(arena: Arena, { name, rolls }: Gesture): Change {
  return GESTURES[name](arena, new Dice(arena, rolls));
}
