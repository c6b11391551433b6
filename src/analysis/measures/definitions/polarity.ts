import { fillRise } from "../local-shape.ts";
import type { Measure } from "../measure-definition.ts";

/** The sign of the field's vertical component. Adding 0 turns −0 into 0. */
export const polarity: Measure = {
  title: "Polarity",
  per: "vertex",
  ends: ["falling", "rising"],
  filler: (arena, values) => fillRise(arena, values, (up) => Math.sign(up) + 0),
};
