import { type Arena, type Concentrations, type Fluxons, NONE } from "../../arena/arena.ts";
import { requireArena } from "../../arena/arguments.ts";
import { endLabel, findByLabel, indicesByLabel, liveRows } from "../../arena/query.ts";
import { isSameSetting, type Settings } from "../../arena/settings.ts";
import { gap } from "../../geometry/polyline.ts";
import { type Displacement, displacementGauge, distancesToTwin } from "./displacement.ts";

/** Labels, and things by label, in ascending order. */
interface TableDiff<Moved> {
  added: number[];
  removed: number[];
  fluxChanged: { label: number; before: number; after: number }[];
  moved: Moved[];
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
  const displacementOf = displacementGauge(a, b);
  let twins = 0;
  const fluxons = diffTable(a.fluxons, b.fluxons, (label, indexA, indexB) => {
    const [before, after] = [endsOf(a, indexA), endsOf(b, indexB)];
    if (before[0] !== after[0] || before[1] !== after[1]) reconnected.push({ label, before, after });
    const { largest, mean } = displacementOf(indexA, indexB);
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
    const distances = twin === NONE ? [] : distancesToTwin(arena, fluxon, reference, twin);
    // A plasmoid's last vertex is past the end of its path, and lies on the second.
    for (let i = 0, index = arena.fluxons.first[fluxon]; index !== NONE; i++, index = next[index]) {
      values[index] = distances[i] ?? distances[1] ?? Number.NaN;
    }
  }
  return values;
}
