import { fluxonLength } from "../../../geometry/polyline.ts";
import { fillWholeFluxon, type Measure } from "../measure-definition.ts";

export const length: Measure = {
  title: "Length",
  per: "fluxon",
  lengthPower: 1,
  filler: (arena, values) => fillWholeFluxon(arena, values, (fluxon) => fluxonLength(arena, fluxon)),
};
