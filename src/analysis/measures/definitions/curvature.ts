import { fillCurvature } from "../local-shape.ts";
import type { Measure } from "../measure-definition.ts";

export const curvature: Measure = {
  title: "Curvature",
  per: "vertex",
  lengthPower: -1,
  filler: (arena, values) => (fluxon) => fillCurvature(arena, fluxon, values),
};
