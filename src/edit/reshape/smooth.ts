import type { Arena } from "../../arena/arena.ts";
import { requireFields } from "../../arena/arguments.ts";
import { distance, isFinitePoint, lerp, pointAt, type Vec3 } from "../../arena/vector.ts";
import type { Change } from "../change.ts";
import { EditError, edit } from "../edit.ts";
import { requireWhole } from "../require.ts";
import { type Selection, selectedInterior } from "../selection.ts";
import { stepAlong } from "../transform/handle.ts";
import { describeSelection } from "../wording.ts";

interface SmoothOptions {
  /** The share of the way to straight that a vertex goes in one pass, from 0 to 1; 0.5 by default. */
  strength?: number;
  /** 1 by default. */
  passes?: number;
}

/** Eases the selected vertices towards the chord between their neighbours. Footpoints stay. */
export function smooth(arena: Arena, selection: Selection, options: SmoothOptions = {}): Change {
  requireFields(options, ["strength", "passes"]);
  const { strength = 0.5, passes = 1 } = options;
  const indices = [...selectedInterior(arena, selection)];
  if (!(typeof strength === "number" && strength >= 0 && strength <= 1))
    throw new EditError("The strength must be a number from 0 to 1.");
  requireWhole(passes, 1, 1000, "The number of passes");
  return edit(arena, `Smooth ${describeSelection(arena, selection)}`, (draft) => {
    const targets = new Float64Array(3 * indices.length);
    for (let pass = 0; pass < passes && strength > 0; pass++) {
      for (let i = 0; i < indices.length; i++) targets.set(eased(arena, indices[i], strength), 3 * i);
      for (let i = 0; i < indices.length; i++) draft.setPosition("vertices", indices[i], pointAt(targets, i));
    }
  });
}

/** Aims for the same share of the chord as the vertex has of the path, so that a far open end does not drag it off. */
function eased(arena: Arena, vertex: number, strength: number): Vec3 {
  const { position } = arena.vertices;
  const point = pointAt(position, vertex);
  const [before, after] = [false, true].map((forward) => pointAt(position, stepAlong(arena, vertex, forward)));
  const behind = distance(before, point);
  const result = lerp(point, lerp(before, after, behind / (behind + distance(point, after))), strength);
  return isFinitePoint(result) ? result : point;
}
