import { type JSX, useMemo } from "react";
import { isEndVertex, verticesOf } from "../../../src/arena/query.ts";
import { fluxelPairs, keepPairs, scattered } from "../../../src/figure/marks/draw-order.ts";
import type { Appearance } from "../../store/appearance.ts";
import { usePreferences } from "../../store/preferences.ts";
import { usePositions, useVertexPaint } from "../gpu/gpu-points.ts";
import { Marks, ORDER } from "../gpu/marks.tsx";
import { NeighborLinks } from "./neighbor-links.tsx";

const MOST_ARROWS = 64;
/** Beyond this many vertices their dots would only thicken the lines. */
const MOST_AUTO_DOTS = 8000;
/** Dots closer than this on screen shrink away, in CSS pixels. */
const AUTO_DOT_GAP = 30;
const NO_PAIRS = new Int32Array();

/** One fluxel near the middle of each fluxon, or of a sample of them. They are staggered, lest they form a wall. */
function arrowPairs({ arena, visibility }: Pick<Appearance, "arena" | "visibility">): Int32Array {
  const pairs: number[] = [];
  for (const fluxon of scattered(arena.fluxons.count)) {
    if (pairs.length >= 2 * MOST_ARROWS) break;
    if (!visibility.showsFluxon(fluxon)) continue;
    const indices = verticesOf(arena, fluxon);
    const at = Math.floor((indices.length - 1) * (0.35 + 0.3 * ((fluxon * 0.618034) % 1)));
    if (visibility.showsVertex(indices[at]) && visibility.showsVertex(indices[at + 1]))
      pairs.push(indices[at], indices[at + 1]);
  }
  return Int32Array.from(pairs);
}

/** Lines thin as they multiply, so that a dense corona keeps its structure. */
const crowding = (count: number): number => Math.min(1, Math.max(0.5, (300 / count) ** 0.3));

interface FluxonsProps extends Omit<Appearance, "colouring"> {
  /** Null draws a ghost: the arena that another is compared with. */
  colouring: Appearance["colouring"] | null;
  structure: number;
}

/** The fluxons, with the arrowheads, vertex dots and links that share their points. */
export function Fluxons({ arena, colouring, visibility, structure }: FluxonsProps): JSX.Element {
  const width = usePreferences(({ lineWidth }) => lineWidth) * crowding(arena.fluxons.count);
  const showArrows = usePreferences(({ arrows }) => arrows);
  const dotMode = usePreferences(({ vertexDots }) => vertexDots);
  const points = usePositions(arena, "vertices", structure);
  useVertexPaint(points, arena, colouring);

  const fluxels = useMemo(() => fluxelPairs(arena, visibility.showsVertex), [arena, visibility]);
  const arrows = useMemo(
    () => (showArrows ? arrowPairs({ arena, visibility }) : NO_PAIRS),
    [arena, visibility, showArrows],
  );
  const showDots = dotMode === "always" || (dotMode === "auto" && fluxels.length / 2 <= MOST_AUTO_DOTS);
  const dots = useMemo(
    () => (showDots ? keepPairs(fluxels, (from) => !isEndVertex(arena, from)) : NO_PAIRS),
    [arena, fluxels, showDots],
  );
  if (!colouring) {
    return (
      <Marks shape="lines" points={points} pairs={fluxels} size={0.7 * width} order={ORDER.links} opacity={0.5} quiet />
    );
  }
  const marks = { points, order: ORDER.marks };
  return (
    <>
      <Marks shape="lines" points={points} pairs={fluxels} size={width} order={ORDER.fluxons} shading={0.62} merges />
      <Marks shape="arrows" {...marks} pairs={arrows} size={5 + 3.2 * width} shading={0.7} />
      <Marks
        shape="dots"
        {...marks}
        pairs={dots}
        size={width + 3}
        shading={0.3}
        leastGap={dotMode === "auto" ? AUTO_DOT_GAP : 0}
      />
      <NeighborLinks arena={arena} visibility={visibility} points={points} />
    </>
  );
}
