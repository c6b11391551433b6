import { fillRise } from "../local-shape.ts";
import type { Measure } from "../measure-definition.ts";

export const inclination: Measure = {
  title: "Angle from vertical",
  per: "vertex",
  unit: "°",
  filler: (arena, values) => fillRise(arena, values, (up, sideways) => (Math.atan2(sideways, up) * 180) / Math.PI),
};
