import { type Arena, NONE } from "../../arena/arena.ts";
import { fluxonKind } from "../../arena/query.ts";
import { distance, pointAt } from "../../arena/vector.ts";
import { requireFluxel, splitFluxel } from "../chain.ts";
import { EditError } from "../edit.ts";
import { type Creation, create } from "../operations/create.ts";
import { type Selection, selectedVertices } from "../selection.ts";
import { handleOf, stepAlong } from "../transform/handle.ts";
import { describeSelection, named } from "../wording.ts";

function hasLength({ vertices }: Arena, fluxel: number): boolean {
  const length = distance(pointAt(vertices.position, fluxel), pointAt(vertices.position, vertices.next[fluxel]));
  return length > 0 && Number.isFinite(length);
}

/** Adds a vertex a share `t` of the way along a fluxel. */
export function insertVertex(arena: Arena, fluxel: number, t = 0.5): Creation {
  requireFluxel(arena, fluxel);
  if (!(typeof t === "number" && t > 0 && t < 1))
    throw new EditError("A new vertex must lie between the two ends of its fluxel.");
  if (!hasLength(arena, fluxel)) throw new EditError("That fluxel has no length to divide.");
  return create(
    arena,
    `Insert a vertex in ${named(arena, "fluxon", arena.vertices.fluxon[fluxel])}`,
    (draft, label) => [splitFluxel(draft, fluxel, label("vertex"), t)],
  );
}

/** Halves each fluxel between two selected vertices, and both fluxels of a vertex that is selected on its own. */
export function subdivide(arena: Arena, selection: Selection): Creation {
  const selected = new Set<number>();
  for (const vertex of selectedVertices(arena, selection)) {
    const inRing = fluxonKind(arena, arena.vertices.fluxon[vertex]) === "plasmoid";
    selected.add(inRing ? handleOf(arena, vertex).index : vertex);
  }
  const fluxels = new Set<number>();
  for (const vertex of selected) {
    const [before, after] = [stepAlong(arena, vertex, false), stepAlong(arena, vertex, true)];
    const alone = !selected.has(before) && !selected.has(after);
    if (alone && before !== NONE) fluxels.add(before);
    if (after !== NONE && (alone || selected.has(after))) fluxels.add(vertex);
  }
  return create(arena, `Subdivide ${describeSelection(arena, selection)}`, (draft, newLabel) =>
    [...fluxels]
      .filter((fluxel) => hasLength(arena, fluxel))
      .map((fluxel) => splitFluxel(draft, fluxel, newLabel("vertex"), 0.5)),
  );
}
