import { type Arena, NONE } from "../../arena/arena.ts";
import { requireArena, requireFields, requireOptional } from "../../arena/arguments.ts";
import { isEndVertex } from "../../arena/query.ts";
import { isFinitePoint, pointAt, type Vec3 } from "../../arena/vector.ts";
import { isFiniteAt } from "../../geometry/polyline.ts";
import { splitFluxel } from "../chain.ts";
import type { Draft } from "../draft.ts";
import { type Creation, create } from "../operations/create.ts";
import type { Labeller } from "../operations/labels.ts";
import { finiteResult, requireNotNegative } from "../require.ts";
import type { Selection } from "../selection.ts";
import { describeSelection } from "../wording.ts";
import { type Grip, gripOf, pivotOf } from "./grip.ts";
import { handleOf } from "./handle.ts";
import { MOTION_VERBS, type Motion } from "./motion.ts";
import { type MotionPath, poseAt } from "./path.ts";
import { type PathFinder, pathPlanner, type TransformOptions } from "./planner.ts";
import { ROLE } from "./stretches.ts";

export type { Motion, Selection, TransformOptions };

export interface PreparedTransform {
  grip: Grip;
  /** The centroid of what is selected. */
  pivot: Vec3;
  /** Where everything would be throughout a motion. The arena is not changed. */
  pathOf: PathFinder;
  /** Applies the whole motion so far, along `path` if one is given. Undo the previous step's change first. */
  apply(motion: Motion, path?: MotionPath): Creation;
}

/**
 * Moves, rotates, scales or twists a selection. A rotation or twist inserts vertices where a fluxel would cut its
 * corner, and `created` holds them.
 */
export function transform(arena: Arena, selection: Selection, motion: Motion, options?: TransformOptions): Creation {
  return prepareTransform(arena, selection, options).apply(motion);
}

/** Works out once what a drag will move, so that each of its steps costs only that. */
export function prepareTransform(
  arena: Arena,
  selection: Selection,
  options: TransformOptions = {},
): PreparedTransform {
  requireArena(arena);
  requireFields(options, ["falloff", "slide", "keepInside"]);
  requireOptional(options.slide, "boolean", "slide");
  requireOptional(options.keepInside, "boolean", "keepInside");
  if (options.falloff !== undefined) requireNotNegative(options.falloff, "The falloff");
  const grip = gripOf(arena, selection);
  let planned: { pathOf: PathFinder; subject: string } | undefined;
  // A previewed drag needs only the grip until it ends.
  const plan = (): NonNullable<typeof planned> =>
    (planned ??= { pathOf: pathPlanner(arena, grip, options), subject: describeSelection(arena, selection) });
  return {
    grip,
    pivot: pivotOf(arena, grip),
    pathOf: (motion, cutFor) => plan().pathOf(motion, cutFor),
    apply(motion, path = plan().pathOf(motion)) {
      const name = `${MOTION_VERBS[motion.kind]} ${plan().subject}`;
      return { ...create(arena, name, (draft, newLabel) => carryOut(draft, newLabel, grip, path)), path };
    },
  };
}

/** Puts everything at the end of its path. Returns the vertices that it inserted. */
function carryOut(draft: Draft, newLabel: Labeller, grip: Grip, path: MotionPath): number[] {
  const { arena } = draft;
  const { vertex, fluxon, role, start } = path.stretches;
  const { points, feet } = poseAt(path, 1);
  grip.concentrations.list.forEach((index, i) => {
    const from = path.feet[i].start;
    if (isFinitePoint(from) && differs(from, feet[i], 0))
      draft.setPosition("concentrations", index, finiteResult(feet[i]));
  });

  const inserted: number[] = [];
  let index = NONE;
  for (let point = 0; point < vertex.length; point++) {
    const isNew = vertex[point] === NONE;
    index = isNew ? splitFluxel(draft, index, newLabel("vertex"), 0) : vertex[point];
    if (isNew) inserted.push(index);
    else if (role[point] !== ROLE.carried && role[point] !== ROLE.follower) continue;
    else if (!isFiniteAt(start, point) || !differs(start, points, point)) continue;
    if (isEndVertex(arena, index) && handleOf(arena, index).kind === "free") {
      draft.set("fluxons", "storesEnds", fluxon[point], 1);
    }
    draft.setPosition("vertices", index, finiteResult(pointAt(points, point)));
  }
  return inserted;
}

function differs(a: ArrayLike<number>, b: ArrayLike<number>, point: number): boolean {
  const at = 3 * point;
  return a[at] !== b[at] || a[at + 1] !== b[at + 1] || a[at + 2] !== b[at + 2];
}
