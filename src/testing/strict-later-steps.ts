// A model of what FLUX does to an arena that it has parsed. Like the model of its reader, it shares no code with the
// checks that it judges, and it is written for plainness, not speed.

import { ANY, type StrictArena } from "./strict-flux.ts";

/** Something that FLUX loses, moves or trips on, with the code of the problem that must warn of it. */
export interface Harm {
  code: string;
  /** The label of the fluxon concerned. */
  fluxon?: number;
}

const minus = (a, b) => a.map((x, k) => x - b[k]);
const dot = (a, b) => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const length = (a) => Math.sqrt(dot(a, a));
const isKnown = (point) => point[0] !== ANY && point.every(Number.isFinite);
const pairsOf = (points) => points.slice(1).map((point, i) => [points[i], point]);
const fluxelsOf = ({ points }) => pairsOf(points).filter((pair) => pair.every(isKnown));
const interiorOf = ({ points }) => points.slice(1, -1).filter(isKnown);

function distanceToFluxel(point, [a, b]) {
  const [step, offset] = [minus(b, a), minus(point, a)];
  const share = Math.max(0, Math.min(1, dot(offset, step) / dot(step, step) || 0));
  return length(offset.map((x, k) => x - share * step[k]));
}

/** The distance to a fluxel is convex along a line, so a ternary search finds its least value. */
function closestApproach([a, b], other) {
  const at = (share) =>
    distanceToFluxel(
      a.map((x, k) => x + share * (b[k] - x)),
      other,
    );
  let [low, high] = [0, 1];
  while (high - low > 1e-9) {
    const third = (high - low) / 3;
    if (at(low + third) < at(high - third)) high -= third;
    else low += third;
  }
  return at(low);
}

function loopsOf({ fluxons, openSphere }: StrictArena) {
  return fluxons.filter(({ from, to }) => from === -3 || (openSphere?.autoOpen && from === -1 && to === -2));
}

function isTrivial(loop, isNearOtherFluxon: (within: number) => boolean) {
  const points = interiorOf(loop);
  const diameter = Math.max(0, ...points.map((a) => Math.max(...points.map((b) => length(minus(a, b))))));
  return points.length < 2 || !isNearOtherFluxon(3 * diameter);
}

function trivialByLinks(arena: StrictArena) {
  const fluxels = new Map();
  for (const fluxon of arena.fluxons) {
    for (const [i, ends] of pairsOf(fluxon.points).entries()) {
      const label = fluxon.vertexLabels[i];
      if (ends.every(isKnown) && !fluxels.has(label)) fluxels.set(label, { fluxon, ends });
    }
  }
  const links = arena.neighbors
    .map((pair) => pair.map((label) => fluxels.get(label)))
    .filter(([a, b]) => a && b && a.fluxon !== b.fluxon);
  return loopsOf(arena).filter((loop) =>
    isTrivial(loop, (within) =>
      links.some(([a, b]) => (a.fluxon === loop || b.fluxon === loop) && closestApproach(a.ends, b.ends) < within),
    ),
  );
}

/** Whether FLUX's search, however good, can find nothing that keeps the loop. */
function isAlone(arena: StrictArena, loop) {
  const others = arena.fluxons.filter((fluxon) => fluxon !== loop).flatMap(fluxelsOf);
  const mayBeWithin = (own, other, within) => distanceToFluxel(own[0], other) < within + length(minus(own[1], own[0]));
  const hasUnknownEnds = arena.fluxons.some(({ points }) => !points.every(isKnown));
  return isTrivial(
    loop,
    (within) =>
      hasUnknownEnds ||
      fluxelsOf(loop).some((own) =>
        others.some((other) => mayBeWithin(own, other, within) && closestApproach(own, other) < within),
      ),
  );
}

/** Beyond a surface by more than a file's rounding. */
const isBeyond = (depth, point) => depth > 1.01e-6 * length(point);

function depthPast(surface, point) {
  if (surface.type === "plane") return -dot(minus(point, surface.origin), surface.normal) / length(surface.normal);
  const offset = minus(point, surface.center);
  if (surface.type === "sphere") return surface.radius - length(offset);
  const along = dot(offset, surface.axis) / dot(surface.axis, surface.axis);
  return length(offset.map((x, k) => x - along * surface.axis[k])) - length(surface.axis);
}

const harmTo = (code, fluxons): Harm[] => fluxons.map(({ label }) => ({ code, fluxon: label }));

function cutFluxons({ fluxons, openSphere: open }: StrictArena): Harm[] {
  const isOutside = (point) => isBeyond(length(minus(point, open.center)) - open.radius, point);
  return harmTo(
    "beyond-open-sphere",
    open?.autoOpen ? fluxons.filter((fluxon) => interiorOf(fluxon).some(isOutside)) : [],
  );
}

/** What FLUX deletes or moves as it loads the arena. */
export function harmOnLoading(arena: StrictArena): Harm[] {
  const areNear = ([a, b]) => length(minus(a, b)) / Math.sqrt(dot(a, a) + dot(b, b)) < 1e-6;
  const withNearVertices = arena.fluxons.filter((fluxon) => fluxelsOf(fluxon).some(areNear));
  const moving = arena.concentrations.filter(({ endRule }) => endRule === "fl_b_open" || endRule === "fl_b_plasmoid");
  return [
    ...harmTo(
      "coincident-vertices",
      withNearVertices.filter(({ from, points }) => from !== -3 || points.length > 3),
    ),
    ...moving.map(() => ({ code: "end-rule-moves-end" })),
    ...(arena.state >= 3 ? [...harmTo("unlinked-loop", trivialByLinks(arena)), ...cutFluxons(arena)] : []),
  ];
}

function fluxonsOnTop({ fluxons }: StrictArena) {
  const owners = new Map();
  return fluxons.filter((fluxon) =>
    fluxelsOf(fluxon).some((ends) => {
      const key = String(ends.map(String).sort());
      if (!owners.has(key)) owners.set(key, fluxon);
      return owners.get(key) !== fluxon && length(minus(...ends)) > 0;
    }),
  );
}

/** What goes wrong in FLUX's first relaxation step. */
export function harmOnRelaxing(arena: StrictArena): Harm[] {
  const { forces, scaling, fluxons } = arena;
  const surfaces = [arena.boundary, arena.secondBoundary].filter(Boolean);
  const needsField = scaling.b !== 0 || forces.some((force) => /^f_(curv_h?m|vert4?)$/.test(force));
  const isSkewed = ({ normal }) => normal && Math.abs(length(normal) - 1) > 1e-3;
  const strays = (surface) =>
    harmTo(
      surface.type === "cylinder" ? "across-cylinder" : "wrong-side",
      fluxons.filter((fluxon) => interiorOf(fluxon).some((point) => isBeyond(depthPast(surface, point), point))),
    );
  return [
    ...(needsField && !/^b_(eqa|simple)$/.test(forces[0]) ? [{ code: "no-field-force" }] : []),
    ...surfaces.filter(isSkewed).map(() => ({ code: "non-unit-normal" })),
    ...surfaces.flatMap(strays),
    ...cutFluxons(arena),
    ...harmTo(
      "lone-loop",
      trivialByLinks(arena).filter((loop) => isAlone(arena, loop)),
    ),
    ...fluxonsOnTop(arena).map(() => ({ code: "coincident-fluxels" })),
  ];
}
