import { LIVE, NONE, PLASMOID_END, PLASMOID_START } from "../../arena/arena.ts";
import { columnsOf, type TableName } from "../../arena/columns.ts";
import { endLabel, isOpenCode } from "../../arena/query.ts";
import type { FluxDocument } from "../document.ts";
import { polarityOf } from "../problems/polarity.ts";

function samePoint(a: Float64Array, indexA: number, b: Float64Array, indexB: number): boolean {
  for (let k = 0; k < 3; k++) if (!Object.is(a[3 * indexA + k], b[3 * indexB + k])) return false;
  return true;
}

/** Whether a vertex had a VERTEX row of its own when the file was opened. */
export function wasInterior({ source: { baseline } }: FluxDocument, vertex: number): boolean {
  const { count, next, previous } = baseline.vertices;
  return vertex < count && next[vertex] !== NONE && previous[vertex] !== NONE;
}

export function concentrationChanged({ arena, source }: FluxDocument, index: number): boolean {
  const now = arena.concentrations;
  const then = source.baseline.concentrations;
  const columns = ["label", "flux", "endRule", "radius"] as const;
  return (
    !samePoint(now.position, index, then.position, index) ||
    columns.some((name) => !Object.is(now[name][index], then[name][index]))
  );
}

export function vertexMoved({ arena, source }: FluxDocument, vertex: number): boolean {
  return !samePoint(arena.vertices.position, vertex, source.baseline.vertices.position, vertex);
}

/** Whether a fluxon's VERTEX rows need numbering anew. */
export function isRechained({ arena, source: { baseline, notes } }: FluxDocument, fluxon: number): boolean {
  if (fluxon >= baseline.fluxons.count || notes.disordered.has(fluxon)) return true;
  const nextNow = arena.vertices.next;
  const nextThen = baseline.vertices.next;
  let now = nextNow[arena.fluxons.first[fluxon]];
  let then = nextThen[baseline.fluxons.first[fluxon]];
  while (now === then && nextNow[now] !== NONE && nextThen[then] !== NONE) {
    now = nextNow[now];
    then = nextThen[then];
  }
  return nextNow[now] !== NONE || nextThen[then] !== NONE;
}

/** Whether what a LINE row says about one end, apart from its position, could be out of date. */
function endChanged({ arena, source: { baseline } }: FluxDocument, fluxon: number, side: 0 | 1): boolean {
  const [end, tip] = side === 0 ? (["from", "first"] as const) : (["to", "last"] as const);
  const now = arena.fluxons[end][fluxon];
  const then = baseline.fluxons[end][fluxon];
  return (
    endLabel(arena, now) !== endLabel(baseline, then) ||
    // A row that was read with its ends swapped relies on their signs.
    !Object.is(polarityOf(arena, now), polarityOf(baseline, then)) ||
    (isOpenCode(now) && !arena.settings.openSphere !== !baseline.settings.openSphere) ||
    arena.vertices.label[arena.fluxons[tip][fluxon]] !== baseline.vertices.label[baseline.fluxons[tip][fluxon]]
  );
}

export function lineChanged(document: FluxDocument, fluxon: number): boolean {
  const now = document.arena.fluxons;
  const then = document.source.baseline.fluxons;
  if (
    fluxon >= then.count ||
    now.label[fluxon] !== then.label[fluxon] ||
    !Object.is(now.flux[fluxon], then.flux[fluxon])
  )
    return true;
  return endChanged(document, fluxon, 0) || endChanged(document, fluxon, 1);
}

export function endMoved(
  { arena, source: { baseline } }: FluxDocument,
  fluxon: number,
  tip: "first" | "last",
): boolean {
  if (fluxon >= baseline.fluxons.count) return true;
  return !samePoint(
    arena.vertices.position,
    arena.fluxons[tip][fluxon],
    baseline.vertices.position,
    baseline.fluxons[tip][fluxon],
  );
}

/** Whether an end's position is its own, since neither a concentration nor a rule gives it. */
export function isLoose({ arena }: FluxDocument, fluxon: number, end: number): boolean {
  const { fluxons, vertices, concentrations, settings } = arena;
  if (end >= 0) return concentrations.state[end] !== LIVE;
  if (vertices.next[fluxons.first[fluxon]] === fluxons.last[fluxon]) return true;
  return isOpenCode(end)
    ? !settings.openSphere
    : fluxons.from[fluxon] !== PLASMOID_START || fluxons.to[fluxon] !== PLASMOID_END;
}

const STRUCTURE: [TableName, string[]][] = [
  ["vertices", ["fluxon", "label", "next"]],
  ["neighbors", ["from", "to"]],
  ["mirrorLinks", ["from", "to"]],
];

/** Whether vertices or links came, went, or changed their order or labels. */
export function structureChanged({ arena, source: { baseline, notes } }: FluxDocument): boolean {
  const differs = ([table, columns]: (typeof STRUCTURE)[number]): boolean =>
    arena[table].count !== baseline[table].count ||
    columns.some((column) => {
      const now = columnsOf(arena[table])[column];
      const then = columnsOf(baseline[table])[column];
      for (let index = 0; index < then.length; index++) if (now[index] !== then[index]) return true;
      return false;
    });
  return notes.disordered.size > 0 || STRUCTURE.some(differs);
}
