import { type Arena, OPEN_END, OPEN_START, PLASMOID_END, PLASMOID_START } from "../../arena/arena.ts";
import { requireArena, requireFields, requireList } from "../../arena/arguments.ts";
import { distance, pointAt, type Vec3 } from "../../arena/vector.ts";
import { appendFluxon, MIN_PLASMOID_VERTICES } from "../chain.ts";
import { EditError } from "../edit.ts";
import { requireLive, requirePoint, requirePositive } from "../require.ts";
import { named } from "../wording.ts";
import { appendConcentration } from "./concentrations.ts";
import { type Creation, create } from "./create.ts";
import { keepingFluxInStep, usualFlux } from "./flux.ts";
import { archBetween, endsBeyond, lineAbove } from "./paths.ts";

/** A concentration's index, the position for a new concentration, or an open end. */
export type Anchor = number | { position: Vec3 } | "open";

export interface Drawing {
  from: Anchor;
  to: Anchor;
  /** The interior vertices. With none, the fluxon is an arch, or a vertical line if one end is open. */
  points: readonly Vec3[];
  /** By default, that of the arena's newest fluxon. */
  flux?: number;
}

/** Adds a fluxon, turned round if it was drawn from sink to source. `created` holds its index. */
export function addFluxon(arena: Arena, drawing: Drawing): Creation {
  requireArena(arena);
  requireFields(drawing, ["from", "to", "points", "flux"], "A drawing");
  const { from, to, points, flux = usualFlux(arena) } = drawing;
  requirePath(points, flux);
  const [fromSign, toSign] = [anchorPolarity(arena, from), anchorPolarity(arena, to)];
  if (fromSign !== 0 && fromSign === toSign) {
    throw new EditError(
      `A fluxon runs from a source to a sink, but both ends are ${toSign > 0 ? "sources" : "sinks"}.`,
    );
  }
  if (fromSign < 0 || toSign > 0) return addFluxon(arena, { from: to, to: from, points: points.toReversed(), flux });

  const [start, end] = [positionOf(arena, from), positionOf(arena, to)];
  const drawn = withoutRepeats(points, start, end);
  const interior = drawn.length > 0 ? drawn : defaultPath(arena, start, end);
  const path = [start, ...interior, end].filter((point) => point !== null);
  const ends = (start && end) || arena.settings.openSphere ? undefined : endsBeyond(arena, path);
  return create(arena, start && end ? "Add a fluxon" : "Add an open fluxon", (draft, newLabel) =>
    keepingFluxInStep(draft, () => {
      const tie = (anchor: Anchor, open: number, signedFlux: number): number => {
        if (typeof anchor !== "object") return anchor === "open" ? open : anchor;
        return appendConcentration(draft, newLabel("concentration"), anchor.position, signedFlux);
      };
      const ties = { from: tie(from, OPEN_START, flux), to: tie(to, OPEN_END, -flux) };
      return [appendFluxon(draft, newLabel, { ...ties, flux, points: interior, ends })];
    }),
  );
}

/** Adds a closed ring through `points`. `created` holds its index. */
export function addPlasmoid(arena: Arena, points: readonly Vec3[], givenFlux?: number): Creation {
  requireArena(arena);
  const flux = givenFlux === undefined ? usualFlux(arena) : givenFlux;
  requirePath(points, flux);
  const ring = withoutRepeats(points, null, points[0] ?? null);
  if (ring.length < MIN_PLASMOID_VERTICES) {
    throw new EditError(`A plasmoid needs at least ${MIN_PLASMOID_VERTICES} different points.`);
  }
  return create(arena, "Add a plasmoid", (draft, newLabel) => [
    appendFluxon(draft, newLabel, { from: PLASMOID_START, to: PLASMOID_END, flux, points: ring }),
  ]);
}

function requirePath(points: readonly Vec3[], flux: number): void {
  requirePositive(flux, "A fluxon's flux");
  requireList(points, "The points");
  for (const point of points) requirePoint(point, "Each point");
}

/** 1 for a source, −1 for a sink, and 0 for an anchor that can be either. */
function anchorPolarity(arena: Arena, anchor: Anchor): number {
  if (anchor === "open") return 0;
  if (typeof anchor !== "number") {
    requirePoint(anchor?.position, "A new concentration's position");
    return 0;
  }
  requireLive(arena, "concentration", anchor);
  const sign = Math.sign(arena.concentrations.flux[anchor]);
  if (!sign) throw new EditError(`First give ${named(arena, "concentration", anchor)} some flux.`);
  return sign;
}

function positionOf({ concentrations }: Arena, anchor: Anchor): Vec3 | null {
  if (anchor === "open") return null;
  return typeof anchor === "number" ? pointAt(concentrations.position, anchor) : anchor.position;
}

/** A double click gives the same point twice, and FLUX cannot divide by a fluxel of no length. */
function withoutRepeats(points: readonly Vec3[], start: Vec3 | null, end: Vec3 | null): Vec3[] {
  const coincide = (a: Vec3 | null, b: Vec3): boolean => a !== null && distance(a, b) === 0;
  const distinct = points.filter((point, i) => !coincide(i === 0 ? start : points[i - 1], point));
  if (distinct.length > 0 && coincide(end, distinct[distinct.length - 1])) distinct.pop();
  return distinct;
}

function defaultPath(arena: Arena, start: Vec3 | null, end: Vec3 | null): Vec3[] {
  if (start && end) {
    if (distance(start, end) === 0) throw new EditError("The two ends are in the same place. Add a point between.");
    return archBetween(arena, start, end);
  }
  if (start) return lineAbove(arena, start);
  if (end) return lineAbove(arena, end).reverse();
  throw new EditError("A fluxon that is open at both ends needs at least one point.");
}
