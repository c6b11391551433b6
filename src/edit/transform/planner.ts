import { type Arena, NONE } from "../../arena/arena.ts";
import type { Settings } from "../../arena/settings.ts";
import { add, cross, distance, norm, pointAt, subtract, type Vec3 } from "../../arena/vector.ts";
import { groundOf, openSphereWall, roughSize, wallsOf } from "./confine.ts";
import { roundCorners, spansOf } from "./corners.ts";
import { type Pull, pullsOn, strandsOf } from "./falloff.ts";
import type { Grip } from "./grip.ts";
import { type Motion, moved, type PlainMotion, plainMotion, type Turn, turnBetween } from "./motion.ts";
import type { Follower, MotionPath } from "./path.ts";
import { type Spine, spineOf, turnAlong } from "./spine.ts";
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

/** Finds the path of a motion. With `cutFor`, a rotation gets the new points that a turn by that angle would need. */
export type PathFinder = (motion: Motion, cutFor?: number) => MotionPath;

/** Works out what a grip drags along with it. The finder never reads the arena again, so a drag may displace that. */
export function pathPlanner(
  arena: Arena,
  grip: Grip,
  { falloff = 0, slide = true, keepInside = false }: TransformOptions,
): PathFinder {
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
  const swungEnds = new Map(Array.from(grip.swung, ([vertex, end]) => [vertex, pointAt(arena.vertices.position, end)]));
  /** The steps of a drag all twist about one pivot. */
  let known: { pivot: Vec3; spine: Spine | null } | undefined;

  return (given, cutFor) => {
    const motion = plainMotion(given, settings.boundary);
    const twist = given.kind === "twist" ? given : null;
    if (twist && (!known || distance(known.pivot, twist.pivot) > 0)) {
      known = { pivot: [...twist.pivot], spine: spineOf(settings.boundary, strands, twist.pivot) };
    }
    const spine = twist && known?.spine;
    const swings = swingsOf(settings, swungEnds, motion);
    const followerOf = ({ weight, strand, along }: Pull): Follower => ({
      weight,
      turn: spine && strand.rooted ? turnAlong(spine, along, twist.angle) : (swings.get(strand.vertices[0]) ?? null),
      foot: footOf.get(strand.concentration) ?? NONE,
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
      const fromSeed = subtract(point, pull.strand.points[0]);
      const pivot = falloff === 0 ? add(motion.pivot, fromSeed) : motion.pivot;
      return { ...follower, turn: follower.turn ?? { pivot, axis: motion.axis, angle: motion.angle } };
    };
    const spans = spansOf(strands.filter(({ vertices }) => !swings.has(vertices[0])));
    return {
      ...path,
      stretches: roundCorners(stretches, followers, { spans, angle: cutFor ?? motion.angle, followerAt }),
    };
  };
}

/** How each swung vertex turns to keep its end on the open sphere. A rotation about the sphere's centre needs no help. */
function swingsOf(
  { openSphere }: Settings,
  swungEnds: ReadonlyMap<number, Vec3>,
  motion: PlainMotion,
): Map<number, Turn> {
  const swings = new Map<number, Turn>();
  if (!openSphere) return swings;
  const { center, radius } = openSphere;
  const miss = motion.kind === "rotate" ? norm(cross(motion.axis, subtract(center, motion.pivot))) : Infinity;
  if (miss <= CONCENTRIC * radius) return swings;
  for (const [vertex, end] of swungEnds) swings.set(vertex, turnBetween(center, end, moved(end, motion, 1)));
  return swings;
}
