import { type Arena, NONE } from "../../arena/arena.ts";
import { concentrationAt, fluxonKind, isEndVertex, isOpenCode } from "../../arena/query.ts";

/** What really moves when a vertex is pulled. */
interface Handle {
  /**
   * "vertex": the interior vertex `index`. "concentration": the concentration `index`. "free": the end vertex `index`.
   * "swing": the interior vertex `index`, round the open sphere's centre. "none": nothing can.
   */
  kind: "vertex" | "concentration" | "free" | "swing" | "none";
  index: number;
}

export function handleOf(arena: Arena, vertex: number): Handle {
  if (!isEndVertex(arena, vertex)) return { kind: "vertex", index: vertex };
  const concentration = concentrationAt(arena, vertex);
  if (concentration !== NONE) return { kind: "concentration", index: concentration };

  const { fluxons, vertices, settings } = arena;
  const fluxon = vertices.fluxon[vertex];
  const isStart = vertices.previous[vertex] === NONE;
  const second = vertices.next[fluxons.first[fluxon]];
  const penultimate = vertices.previous[fluxons.last[fluxon]];
  const adjacent = isStart ? second : penultimate;
  const hasInterior = !isEndVertex(arena, adjacent);
  if (hasInterior && fluxonKind(arena, fluxon) === "plasmoid") {
    return { kind: "vertex", index: isStart ? penultimate : second };
  }
  if (settings.openSphere && isOpenCode(isStart ? fluxons.from[fluxon] : fluxons.to[fluxon])) {
    if (hasInterior) return { kind: "swing", index: adjacent };
    if (concentrationAt(arena, adjacent) !== NONE) return { kind: "none", index: vertex };
  }
  return { kind: "free", index: vertex };
}

/** The vertex after (or before) this one as the eye sees it: round a plasmoid, its ends are passed over. */
export function stepAlong(arena: Arena, vertex: number, forward: boolean): number {
  const { next, previous, fluxon } = arena.vertices;
  const step = forward ? next[vertex] : previous[vertex];
  if (step === NONE || !isEndVertex(arena, step) || fluxonKind(arena, fluxon[vertex]) !== "plasmoid") return step;
  return handleOf(arena, step).index;
}
