import { type Arena, type Concentrations, type Fluxons, NONE } from "../../arena/arena.ts";
import { requireArena } from "../../arena/arguments.ts";
import { endLabel, findByLabel, fluxonKind, indicesByLabel, liveRows } from "../../arena/query.ts";
import { isSameSetting, type Settings } from "../../arena/settings.ts";
import { arcFractions, gap, isFiniteAt, polylineOf, sampleAt } from "../../geometry/polyline.ts";
import { inStepWith } from "./ring-phase.ts";

/** Labels, and things by label, in ascending order. */
interface TableDiff<Moved> {
  added: number[];
  removed: number[];
  fluxChanged: { label: number; before: number; after: number }[];
  moved: Moved[];
}

export interface Displacement {
  largest: number;
  mean: number;
}

type Ends = [from: number, to: number];

export interface ArenaDiff {
  /** Whether nothing below differs. */
  same: boolean;
  settings: { name: keyof Settings; before: Settings[keyof Settings]; after: Settings[keyof Settings] }[];
  concentrations: TableDiff<{ label: number; distance: number }>;
  fluxons: TableDiff<{ label: number } & Displacement> & {
    reconnected: { label: number; before: Ends; after: Ends }[];
  };
  /** Over all fluxons that both arenas hold: the largest displacement, and the mean of their means. */
  displacement: Displacement;
}

/** Displacements below this share of the coordinates are the rounding of the arc lengths. */
const ROUNDING = 1e-13;
/** For so few, searching for each label is quicker than indexing them all. */
const FEW_FLUXONS = 100;

function indexByLabel(table: Concentrations | Fluxons): Map<number, number> {
  return new Map(indicesByLabel(table).map((index) => [table.label[index], index]));
}

function diffTable<Moved>(
  a: Concentrations | Fluxons,
  b: Concentrations | Fluxons,
  compare: (label: number, indexA: number, indexB: number) => Moved | null,
): TableDiff<Moved> {
  const inA = indexByLabel(a);
  const inB = indexByLabel(b);
  const added = [...inB.keys()].filter((label) => !inA.has(label));
  const diff: TableDiff<Moved> = { added, removed: [], fluxChanged: [], moved: [] };
  for (const [label, indexA] of inA) {
    const indexB = inB.get(label);
    if (indexB === undefined) {
      diff.removed.push(label);
      continue;
    }
    const [before, after] = [a.flux[indexA], b.flux[indexB]];
    if (before !== after && !Object.is(before, after)) diff.fluxChanged.push({ label, before, after });
    const moved = compare(label, indexA, indexB);
    if (moved) diff.moved.push(moved);
  }
  return diff;
}

/** The paths of a fluxon and of its twin in another arena. */
function pathsOf(a: Arena, fluxon: number, b: Arena, twin: number): [Float64Array, Float64Array] {
  const [path, other] = [polylineOf(a, fluxon), polylineOf(b, twin)];
  const areRings = fluxonKind(a, fluxon) === "plasmoid" && fluxonKind(b, twin) === "plasmoid";
  return [path, areRings ? inStepWith(other, path) : other];
}

/** The distance between two paths at each of the given fractions of their arc lengths. */
function distancesAt(a: Float64Array, b: Float64Array, fractions: Float64Array): Float64Array {
  const onA = sampleAt(a, arcFractions(a), fractions);
  const onB = sampleAt(b, arcFractions(b), fractions);
  return fractions.map((_, i) => (isFiniteAt(onA, i) && isFiniteAt(onB, i) ? gap(onA, i, onB, i) : Number.NaN));
}

/** One coordinate of the point at a fraction of a path's length, which lies on the fluxel that starts at point `i`. */
function coordinateAt(
  points: Float64Array,
  fractions: Float64Array,
  i: number,
  fraction: number,
  axis: number,
): number {
  const from = points[3 * i + axis];
  if (i === fractions.length - 1 || fraction <= fractions[i]) return from;
  return from + ((fraction - fractions[i]) / (fractions[i + 1] - fractions[i])) * (points[3 * i + 3 + axis] - from);
}

/** Compares at the vertices of both paths, where the largest distance must lie. The mean is over arc length. */
function displacementOf(a: Float64Array, b: Float64Array): Displacement {
  const [ofA, ofB] = [arcFractions(a), arcFractions(b)];
  let [largest, mean, lastFraction, lastDistance] = [0, 0, 0, 0];
  for (let i = 0, j = 0, fraction = 0; fraction <= 1; fraction = Math.min(ofA[i + 1] ?? 2, ofB[j + 1] ?? 2)) {
    while (ofA[i + 1] <= fraction) i++;
    while (ofB[j + 1] <= fraction) j++;
    let squared = 0;
    for (let axis = 0; axis < 3; axis++)
      squared += (coordinateAt(a, ofA, i, fraction, axis) - coordinateAt(b, ofB, j, fraction, axis)) ** 2;
    const distance = squared < Infinity ? Math.sqrt(squared) : Number.NaN;
    if (distance > largest) largest = distance;
    mean += ((lastDistance + distance) / 2) * (fraction - lastFraction) || 0;
    lastFraction = fraction;
    lastDistance = distance;
  }
  let size = 0;
  for (let i = 0; i < a.length; i++) if (Math.abs(a[i]) > size && Number.isFinite(a[i])) size = Math.abs(a[i]);
  return largest > ROUNDING * size ? { largest, mean } : { largest: 0, mean: 0 };
}

/** What differs from `a` to `b`. Things are paired by label, and paths compared at equal fractions of arc length. */
export function diffArenas(a: Arena, b: Arena): ArenaDiff {
  requireArena(a, "The first arena");
  requireArena(b, "The second arena");
  const settings = (Object.keys(a.settings) as (keyof Settings)[])
    .map((name) => ({ name, before: a.settings[name], after: b.settings[name] }))
    .filter(({ before, after }) => !isSameSetting(before, after));

  const concentrations = diffTable(a.concentrations, b.concentrations, (label, indexA, indexB) => {
    const distance = gap(a.concentrations.position, indexA, b.concentrations.position, indexB);
    return distance > 0 ? { label, distance } : null;
  });

  const endsOf = (arena: Arena, index: number): Ends => [
    endLabel(arena, arena.fluxons.from[index]),
    endLabel(arena, arena.fluxons.to[index]),
  ];
  const reconnected: ArenaDiff["fluxons"]["reconnected"] = [];
  const displacement = { largest: 0, mean: 0 };
  let twins = 0;
  const fluxons = diffTable(a.fluxons, b.fluxons, (label, indexA, indexB) => {
    const [before, after] = [endsOf(a, indexA), endsOf(b, indexB)];
    if (!isSameSetting(before, after)) reconnected.push({ label, before, after });
    const { largest, mean } = displacementOf(...pathsOf(a, indexA, b, indexB));
    displacement.largest = Math.max(displacement.largest, largest);
    displacement.mean += (mean - displacement.mean) / ++twins;
    return largest > 0 ? { label, largest, mean } : null;
  });

  const lists = [settings, reconnected, ...Object.values(concentrations), ...Object.values(fluxons)];
  const same = lists.every((list) => list.length === 0);
  return { same, settings, concentrations, fluxons: { ...fluxons, reconnected }, displacement };
}

/**
 * For each vertex index, the distance to the matching point of the reference's fluxon of the same label; NaN without one.
 * Given earlier `values` and some `fluxons`, only those are measured again.
 */
export function displacementFrom(
  arena: Arena,
  reference: Arena,
  values: Float64Array = new Float64Array(arena.vertices.count).fill(Number.NaN),
  fluxons?: ReadonlySet<number>,
): Float64Array {
  const { next } = arena.vertices;
  const twins = fluxons && fluxons.size <= FEW_FLUXONS ? null : indexByLabel(reference.fluxons);
  for (const fluxon of fluxons ?? liveRows(arena.fluxons)) {
    const label = arena.fluxons.label[fluxon];
    const twin = twins ? (twins.get(label) ?? NONE) : findByLabel(reference, "fluxon", label);
    const paths = twin === NONE ? null : pathsOf(arena, fluxon, reference, twin);
    const distances = paths ? distancesAt(...paths, arcFractions(paths[0])) : [];
    // A plasmoid's last vertex is past the end of its path, and lies on the second.
    for (let i = 0, index = arena.fluxons.first[fluxon]; index !== NONE; i++, index = next[index]) {
      values[index] = distances[i] ?? distances[1] ?? Number.NaN;
    }
  }
  return values;
}
