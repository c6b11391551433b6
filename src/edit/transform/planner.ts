import { type Arena, NONE } from "../../arena/arena.ts";
import { concentrationAt } from "../../arena/query.ts";
import { add, cross, norm, pointAt, subtract, type Vec3 } from "../../arena/vector.ts";
import { groundOf, openSphereWall, roughSize, wallsOf } from "./confine.ts";
import { roundCorners, spansOf } from "./corners.ts";
import { type Pull, pullsOn, strandsOf } from "./falloff.ts";
import type { Grip } from "./grip.ts";
import { type Motion, moved, type PlainMotion, plainMotion, type Turn, turnBetween } from "./motion.ts";
import type { Follower, MotionPath } from "./path.ts";
import { spineOf, turnsAlong } from "./spine.ts";
import { stretchesOf } from "./stretches.ts";

export interface TransformOptions {
  /** The arc length along a fluxon over which the motion fades smoothly; 0, the default, is none. */
  falloff?: number;
  /** Whether footpoints on or very near a boundary keep their height above it. True by default. */
  slide?: boolean;
  /** Whether vertices stay on the legal side of both boundaries and inside the open sphere. False by default. */
  keepInside?: boolean;
}

/** An axis that misses the open sphere's centre by less than this share of its radius passes through it. */
const CONCENTRIC = 1e-9;

/**
 * Works out what a grip drags along with it, and gives the function that finds the path of any motion of it.
 * Call both while the arena is as it was before the motion.
 */
export function pathPlanner(
  arena: Arena,
  grip: Grip,
  { falloff = 0, slide = true, keepInside = false }: TransformOptions,
): (motion: Motion) => MotionPath {
  const { settings } = arena;
  const arenaSize = roughSize(arena);
  const strands = strandsOf(arena, grip, falloff);
  const pulls = pullsOn(arena, grip, strands);
  const stretches = stretchesOf(arena, grip, pulls);
  const footOf = new Map(grip.concentrations.list.map((concentration, i) => [concentration, i]));
  const surroundings = {
    feet: grip.concentrations.list.map((index) => {
      const start = pointAt(arena.concentrations.position, index);
      return { start, ground: slide ? groundOf(settings, start, arenaSize) : null };
    }),
    walls: keepInside ? wallsOf(settings) : [],
    openSphere: openSphereWall(settings),
    arenaSize,
  };
  let spine: Vec3[] | null | undefined;

  return (given) => {
    const motion = plainMotion(given, settings.boundary);
    if (given.kind === "twist" && spine === undefined) spine = spineOf(arena, strands);
    const twistAt = given.kind === "twist" && spine ? turnsAlong(settings.boundary, spine, given) : null;
    const swings = swingsOf(arena, grip, motion);
    const followerOf = ({ weight, strand, along }: Pull): Follower => ({
      weight,
      turn: twistAt && strand.rooted ? twistAt(along) : (swings.get(strand.vertices[0]) ?? null),
      foot: footOf.get(concentrationAt(arena, strand.vertices[0])) ?? NONE,
    });
    const followers = [
      ...Array.from(grip.swung.keys(), (vertex) => ({ weight: 1, turn: swings.get(vertex) ?? null, foot: NONE })),
      ...Array.from(pulls.values(), followerOf),
    ];
    const path = { ...surroundings, motion, stretches, followers, reversed: false };
    if (motion.kind !== "rotate") return path;

    const followerAt = (point: Vec3, pull: Pull): Follower & { turn: Turn } => {
      const follower = followerOf(pull);
      // With no falloff, a stretched fluxel retraces the arc of its gripped end, so turning a point about itself does nothing.
      const fromSeed = subtract(point, pointAt(arena.vertices.position, pull.strand.vertices[0]));
      const pivot = falloff === 0 ? add(motion.pivot, fromSeed) : motion.pivot;
      return { ...follower, turn: follower.turn ?? { pivot, axis: motion.axis, angle: motion.angle } };
    };
    const spans = spansOf(
      arena,
      strands.filter(({ vertices }) => !swings.has(vertices[0])),
    );
    return { ...path, stretches: roundCorners(stretches, followers, { spans, angle: motion.angle, followerAt }) };
  };
}

/** How each swung vertex turns to keep its end on the open sphere. A rotation about the sphere's centre needs no help. */
function swingsOf({ settings: { openSphere }, vertices }: Arena, grip: Grip, motion: PlainMotion): Map<number, Turn> {
  const swings = new Map<number, Turn>();
  if (!openSphere) return swings;
  const { center, radius } = openSphere;
  const miss = motion.kind === "rotate" ? norm(cross(motion.axis, subtract(center, motion.pivot))) : Infinity;
  if (miss <= CONCENTRIC * radius) return swings;
  for (const [vertex, end] of grip.swung) {
    const from = pointAt(vertices.position, end);
    swings.set(vertex, turnBetween(center, from, moved(from, motion, 1)));
  }
  return swings;
}
