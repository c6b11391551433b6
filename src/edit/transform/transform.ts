import type { Arena } from "../../arena/arena.ts";
import { concentrationAt, isEndVertex } from "../../arena/query.ts";
import type { Surface } from "../../arena/settings.ts";
import { add, isFinitePoint, pointAt, scale, subtract, type Vec3 } from "../../arena/vector.ts";
import type { Change } from "../change.ts";
import type { Draft } from "../draft.ts";
import { edit } from "../edit.ts";
import { finiteResult, requireLive, requireNotNegative } from "../require.ts";
import type { Selection } from "../selection.ts";
import { describeSelection } from "../wording.ts";
import { confined, groundOf, roughSize, slid, wallsOf } from "./confine.ts";
import { type Follower, falloffOf } from "./falloff.ts";
import { type Grip, gripOf, pivotAndReach } from "./grip.ts";
import { type Motion, type Mover, moverOf, swingBetween } from "./motion.ts";
import { spineOf, twisterAlong } from "./spine.ts";

export type { Motion, Selection };

export interface TransformOptions {
  /** The arc length along a fluxon over which the motion fades smoothly; 0, the default, is none. */
  falloff?: number;
  /** Whether footpoints on or very near a boundary keep their height above it. True by default. */
  slide?: boolean;
  /** Whether vertices stay on the legal side of both boundaries and inside the open sphere. False by default. */
  keepInside?: boolean;
}

interface PreparedTransform {
  /** The centroid of what is selected. */
  pivot: Vec3;
  /** The selection's radius about the pivot. */
  reach: number;
  /** Applies the whole motion so far. Undo the previous step's change first. */
  apply(motion: Motion): Change;
}

interface Plan {
  grip: Grip;
  followers: Map<number, Follower>;
  spine: Vec3[] | null;
  /** The boundary that each gripped concentration slides on, if it does. */
  grounds: Map<number, Surface | null>;
  walls: Surface[];
  size: number;
}

const VERBS = { move: "Move", rotate: "Rotate", scale: "Scale", twist: "Twist" } as const;

/** Moves, rotates, scales or twists a selection. */
export function transform(arena: Arena, selection: Selection, motion: Motion, options?: TransformOptions): Change {
  return prepareTransform(arena, selection, options).apply(motion);
}

/** Works out once what a drag will move, so that each of its steps costs only that. */
export function prepareTransform(
  arena: Arena,
  selection: Selection,
  { falloff = 0, slide = true, keepInside = false }: TransformOptions = {},
): PreparedTransform {
  requireNotNegative(falloff, "The falloff");
  const { settings, concentrations } = arena;
  const grip = gripOf(arena, selection);
  const { strands, followers } = falloffOf(arena, grip, falloff);
  const size = roughSize(arena);
  const grounds: Plan["grounds"] = new Map();
  for (const index of grip.concentrations) {
    grounds.set(index, slide ? groundOf(settings, pointAt(concentrations.position, index), size) : null);
  }
  const walls = keepInside ? wallsOf(settings) : [];
  const plan: Plan = { grip, followers, spine: spineOf(arena, strands), grounds, walls, size };
  const subject = describeSelection(arena, selection);
  return {
    ...pivotAndReach(arena, grip),
    apply: (motion) => edit(arena, `${VERBS[motion.kind]} ${subject}`, (draft) => carryOut(draft, plan, motion)),
  };
}

function carryOut(draft: Draft, plan: Plan, motion: Motion): void {
  const { arena } = draft;
  const { grip, followers, spine } = plan;
  const move = moverOf(motion, arena.settings.boundary);
  const corrections = moveConcentrations(draft, plan, move);
  const twist = motion.kind === "twist" && spine ? twisterAlong(arena, spine, motion) : null;

  const swings = new Map<number, Mover>();
  for (const [index, end] of grip.swung) {
    const from = pointAt(arena.vertices.position, end);
    swings.set(index, swingBetween(arena.settings.openSphere?.center ?? from, from, move(from, 1)));
  }
  for (const index of grip.vertices) shiftVertex(draft, plan, index, (point) => move(point, 1));
  for (const [index, swing] of swings) shiftVertex(draft, plan, index, (point) => swing(point, 1));
  for (const [index, follower] of followers) {
    const { strand, weight } = follower;
    const [seed] = strand.rows;
    const correction = corrections.get(concentrationAt(arena, seed));
    shiftVertex(draft, plan, index, (point) => {
      const moved = twist && strand.rooted ? twist(point, follower) : (swings.get(seed) ?? move)(point, weight);
      return correction ? add(moved, scale(correction, weight)) : moved;
    });
  }
}

/** Returns how far sliding or a wall took each one off the motion's course, for its followers to do likewise. */
function moveConcentrations(draft: Draft, { grounds, walls, size }: Plan, move: Mover): Map<number, Vec3> {
  const corrections = new Map<number, Vec3>();
  for (const [index, ground] of grounds) {
    requireLive(draft.arena, "concentration", index);
    const from = pointAt(draft.arena.concentrations.position, index);
    if (!isFinitePoint(from)) continue;
    const wanted = finiteResult(move(from, 1));
    const to = ground ? slid(ground, from, wanted) : confined(walls, from, wanted, size);
    corrections.set(index, subtract(to, wanted));
    if (differs(from, to)) draft.setPosition("concentrations", index, finiteResult(to));
  }
  return corrections;
}

function shiftVertex(draft: Draft, { walls, size }: Plan, index: number, shift: (point: Vec3) => Vec3): void {
  const { arena } = draft;
  requireLive(arena, "vertex", index);
  const from = pointAt(arena.vertices.position, index);
  if (!isFinitePoint(from)) return;
  const wanted = finiteResult(shift(from));
  if (!differs(from, wanted)) return;
  if (isEndVertex(arena, index)) draft.set("fluxons", "storesEnds", arena.vertices.fluxon[index], 1);
  draft.setPosition("vertices", index, confined(walls, from, wanted, size));
}

function differs(a: Vec3, b: Vec3): boolean {
  return a[0] !== b[0] || a[1] !== b[1] || a[2] !== b[2];
}
