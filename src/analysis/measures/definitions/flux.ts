import { fillWholeFluxon, type Measure } from "../measure-definition.ts";

export const flux: Measure = {
  title: "Flux",
  per: "fluxon",
  filler: (arena, values) => fillWholeFluxon(arena, values, (fluxon) => arena.fluxons.flux[fluxon]),
};
