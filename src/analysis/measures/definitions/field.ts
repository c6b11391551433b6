import { fillEachVertex, type Measure } from "../measure-definition.ts";

/** The fluxon's flux over the cell's area. */
export const field: Measure = {
  title: "Field strength",
  per: "fluxel",
  isFieldStrength: true,
  isLogarithmic: true,
  isCostly: true,
  filler: (arena, values, areaOf) =>
    fillEachVertex(
      arena,
      values,
      (vertex) => Math.abs(arena.fluxons.flux[arena.vertices.fluxon[vertex]]) / areaOf(vertex),
    ),
};
