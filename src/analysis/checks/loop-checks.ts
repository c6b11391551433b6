import { extent } from "d3-array";
import type { Arena } from "../../arena/arena.ts";
import { interiorOf, verticesOf } from "../../arena/query.ts";
import type { Draft } from "../../edit/draft.ts";
import { appendLink, relink, unnameableVertices } from "../../edit/neighbors/relink.ts";
import { brief } from "../../format/numbers.ts";
import { problemKind } from "../../format/problems/row-problems.ts";
import {
  fluxelGap,
  keepingDistance,
  keepingTest,
  loopName,
  loopsLostOnLoading,
  unlinkedLoops,
} from "../../format/problems/trivial-loops.ts";
import { describeUnlinkedLoop, UNLINKED_LOOP } from "../../format/saving/keep-loops.ts";
import { FluxelIndex } from "../../geometry/fluxel-index.ts";
import type { Check } from "./check-kind.ts";

/** A fluxel of the loop and one of another fluxon that are near enough to keep it, or null. */
function keepingPair(index: FluxelIndex, loop: number): [own: number, other: number] | null {
  const { arena } = index;
  const { fluxon, position } = arena.vertices;
  const { bound, keeps } = keepingTest(arena, loop);
  const path = verticesOf(arena, loop);
  const extents = [0, 1, 2].map((k) => extent(path, (vertex) => position[3 * vertex + k]) as [number, number]);
  const leastGapTo = (boxes: Float64Array, at: number): number =>
    Math.hypot(...extents.map(([low, high], k) => Math.max(boxes[at + k] - high, low - boxes[at + 3 + k], 0)));
  let pair: [number, number] | null = null;
  const consider = (other: number): void => {
    if (pair || fluxon[other] === loop) return;
    const own = path.find((vertex) => keeps(fluxelGap(arena, vertex, other)));
    if (own !== undefined) pair = [own, other];
  };
  // The quick first search, near the loop itself, is enough in a bundle.
  for (const within of [0, bound]) index.search((boxes, at) => !pair && leastGapTo(boxes, at) <= within, consider);
  return pair;
}

function linkLoops(draft: Draft, loops: number[]): void {
  const { arena } = draft;
  relink(
    draft,
    loops.flatMap((loop) => verticesOf(arena, loop)),
  );
  // The fluxels that bound a loop's cells may all be farther away than its nearest.
  const unlinked = new Set(unlinkedLoops(arena));
  const left = loops.filter((loop) => unlinked.has(loop));
  if (left.length === 0) return;
  const index = new FluxelIndex(arena);
  const unnameable = unnameableVertices(arena);
  for (const pair of left.map((loop) => keepingPair(index, loop))) {
    if (pair?.every((vertex) => !unnameable[vertex])) appendLink(draft, ...pair);
  }
}

function describeLoneLoop(arena: Arena, loop: number): string {
  if (interiorOf(arena, loop).length < 2) return `${loopName(arena, loop)} has under two interior vertices.`;
  const within = brief(keepingDistance(arena, loop));
  return `${loopName(arena, loop)} has no other fluxon within ${within}, which is three times its diameter.`;
}

export const LOOP_CHECKS = {
  "unlinked-loop": {
    kind: UNLINKED_LOOP,
    of: "fluxon",
    find: loopsLostOnLoading,
    describe: describeUnlinkedLoop,
    fix: {
      label: "Give them neighbour links",
      select: (_, loops, index) => loops.filter((loop) => keepingPair(index, loop)),
      apply: linkLoops,
    },
  },
  "lone-loop": {
    kind: problemKind(
      "warning",
      "Loop that FLUX takes for trivial",
      "FLUX's first relaxation step deletes it. Enlarge it, or move it nearer to another fluxon.",
    ),
    of: "fluxon",
    // A loop that its links keep has a fluxon near it, and needs no search.
    find: (arena, index) => unlinkedLoops(arena).filter((loop) => !keepingPair(index, loop)),
    describe: describeLoneLoop,
  },
} satisfies Record<string, Check>;
