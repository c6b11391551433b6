import { type JSX, useMemo } from "react";
import { isEndVertex } from "../../../src/arena/query.ts";
import { arrowPairs, type Batches, fluxelBatches, inBatches, keepPairs } from "../../../src/figure/marks/draw-order.ts";
import { arrowLength, beadDiameter, crowding } from "../../../src/figure/marks/style.ts";
import { usualFluxel } from "../../../src/geometry/extent.ts";
import type { Appearance } from "../../store/appearance.ts";
import { usePreferences } from "../../store/preferences.ts";
import { usePoints, useVertexPaint } from "../gpu/gpu-points.ts";
import { Marks, ORDER } from "../gpu/marks.tsx";
import { NeighborLinks } from "./neighbor-links.tsx";

/** Beyond this many vertices their beads would only thicken the lines. */
const MOST_AUTO_BEADS = 8000;

interface FluxonsProps extends Omit<Appearance, "colouring"> {
  /** Null draws a ghost: the arena that another is compared with. */
  colouring: Appearance["colouring"] | null;
  structure: number;
}

/** The fluxons, with the arrowheads, vertex beads and links that share their points. */
export function Fluxons({ arena, colouring, visibility, structure }: FluxonsProps): JSX.Element {
  const width = usePreferences(({ lineWidth }) => lineWidth) * crowding(arena.fluxons.count);
  const showArrows = usePreferences(({ arrows }) => arrows);
  const beadMode = usePreferences(({ vertexDots }) => vertexDots);
  const points = usePoints(arena, "vertices", structure);
  const ramp = useVertexPaint(points, arena, colouring);

  const fluxels = useMemo(() => fluxelBatches(arena, visibility.showsFluxel), [arena, visibility]);
  const arrows = useMemo(
    () => (showArrows ? inBatches(arrowPairs(arena, visibility)) : null),
    [arena, visibility, showArrows],
  );
  const beads = useMemo(() => {
    if (beadMode === "never" || (beadMode === "auto" && fluxels.marks > MOST_AUTO_BEADS)) return null;
    const pairsOf: Batches["pairsOf"] = (batch) =>
      keepPairs(fluxels.pairsOf(batch), (from) => !isEndVertex(arena, from));
    return { batches: { ...fluxels, pairsOf }, spacing: beadMode === "auto" ? usualFluxel(arena) : undefined };
  }, [arena, fluxels, beadMode]);
  if (!colouring) {
    return (
      <Marks
        shape="lines"
        points={points}
        batches={fluxels}
        size={0.7 * width}
        order={ORDER.links}
        opacity={0.5}
        quiet
      />
    );
  }
  const marks = { points, ramp, order: ORDER.marks };
  return (
    <>
      <Marks shape="lines" {...marks} batches={fluxels} size={width} order={ORDER.fluxons} shading={1} merges />
      {arrows && (
        <Marks shape="arrows" {...marks} batches={arrows} size={arrowLength(width)} shading={ramp ? 0 : 0.7} />
      )}
      {beads && <Marks shape="dots" {...marks} {...beads} size={beadDiameter(width)} shading={ramp ? 0 : 0.3} />}
      <NeighborLinks arena={arena} visibility={visibility} points={points} />
    </>
  );
}
