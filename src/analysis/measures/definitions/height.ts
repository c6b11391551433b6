import { heightAbove } from "../../../arena/surface.ts";
import { isFiniteAt } from "../../../geometry/polyline.ts";
import { fillEachVertex, type Measure } from "../measure-definition.ts";

/** Signed distance from the boundary. */
export const height: Measure = {
  title: "Height",
  per: "vertex",
  lengthPower: 1,
  filler(arena, values) {
    const { position } = arena.vertices;
    const heightAt = heightAbove(arena.settings.boundary);
    return fillEachVertex(arena, values, (vertex) => {
      const at = 3 * vertex;
      return isFiniteAt(position, vertex) ? heightAt(position[at], position[at + 1], position[at + 2]) : NaN;
    });
  },
};
