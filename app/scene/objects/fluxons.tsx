import { type JSX, useMemo } from "react";
import { MathUtils } from "three";
import type { Arena } from "../../../src/arena/arena.ts";
import { isEndVertex, isOpenCode } from "../../../src/arena/query.ts";
import { distance, pointAt } from "../../../src/arena/vector.ts";
import type { Lens } from "../../../src/figure/camera/lens.ts";
import { arrowPairs, type Batches, fluxelBatches, inBatches, keepPairs } from "../../../src/figure/marks/draw-order.ts";
import { arrowLength, beadDiameter, crowding } from "../../../src/figure/marks/style.ts";
import { usualFluxel, wideCoronaOf } from "../../../src/geometry/extent.ts";
import type { Appearance } from "../../store/appearance.ts";
import { usePreferences } from "../../store/page/preferences.ts";
import { usePoints, useVertexPaint } from "../gpu/gpu-points.ts";
import { Marks, ORDER } from "../gpu/marks.tsx";
import { OUTSKIRTS_START } from "../gpu/shaders.ts";
import { NeighborLinks } from "./neighbor-links.tsx";

/** Beyond this many vertices their beads would only thicken the lines. */
const MOST_AUTO_BEADS = 8000;

/** Beads are at full size when the usual fluxel covers this many CSS pixels, and gone at two thirds of that. */
const ROOMY_FLUXEL = 30;

/** Beads come and go all together, with the zoom. */
function beadShareOf(arena: Arena): (lens: Lens) => number {
  const length = usualFluxel(arena);
  return (lens) => MathUtils.smoothstep(length / lens.pixelLength(lens.camera.pivot) / ROOMY_FLUXEL, 2 / 3, 1);
}

/**
 * The fluxels that show, with the outskirts of a wide corona apart. Those are drawn translucent, and their reach
 * would keep the others from being merged.
 */
function splitFluxels(arena: Arena, { showsFluxel }: Appearance["visibility"]): { inner: Batches; outer?: Batches } {
  const corona = wideCoronaOf(arena);
  if (!corona) return { inner: fluxelBatches(arena, showsFluxel) };
  const { vertices, fluxons } = arena;
  const isFar = (vertex: number): boolean =>
    distance(pointAt(vertices.position, vertex), corona.center) > OUTSKIRTS_START * corona.radius;
  const isOuter = (vertex: number): boolean => {
    const fluxon = vertices.fluxon[vertex];
    return (
      (isOpenCode(fluxons.from[fluxon]) || isOpenCode(fluxons.to[fluxon])) &&
      (isFar(vertex) || isFar(vertices.next[vertex]))
    );
  };
  const inner = fluxelBatches(arena, (vertex) => showsFluxel(vertex) && !isOuter(vertex));
  // The inner batches count all the fluxels already.
  return { inner, outer: { ...fluxelBatches(arena, (vertex) => showsFluxel(vertex) && isOuter(vertex)), marks: 0 } };
}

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
  const { inner, outer } = useMemo(() => splitFluxels(arena, visibility), [arena, visibility]);
  const fades = usePreferences(({ depthCue }) => depthCue) && !ramp;
  const arrows = useMemo(
    () => (showArrows ? inBatches(arrowPairs(arena, visibility)) : null),
    [arena, visibility, showArrows],
  );
  const beads = useMemo(() => {
    if (beadMode === "never" || (beadMode === "auto" && fluxels.marks > MOST_AUTO_BEADS)) return null;
    const pairsOf: Batches["pairsOf"] = (batch) =>
      keepPairs(fluxels.pairsOf(batch), (from) => !isEndVertex(arena, from));
    return { batches: { ...fluxels, pairsOf }, shareFor: beadMode === "auto" ? beadShareOf(arena) : undefined };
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
      <Marks shape="lines" {...marks} batches={inner} size={width} order={ORDER.fluxons} shading={1} merges />
      {outer && (
        <Marks
          shape="lines"
          {...marks}
          batches={outer}
          size={width}
          order={ORDER.outskirts}
          shading={1}
          fades={fades}
        />
      )}
      {arrows && (
        <Marks shape="arrows" {...marks} batches={arrows} size={arrowLength(width)} shading={ramp ? 0 : 0.7} />
      )}
      {beads && <Marks shape="dots" {...marks} {...beads} size={beadDiameter(width)} shading={ramp ? 0 : 0.3} />}
      <NeighborLinks arena={arena} visibility={visibility} points={points} />
    </>
  );
}
