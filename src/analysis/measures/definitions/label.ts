import { fillWholeFluxon, type Measure } from "../measure-definition.ts";

export const label: Measure = {
  title: "Label",
  per: "fluxon",
  filler: (arena, values) => fillWholeFluxon(arena, values, (fluxon) => arena.fluxons.label[fluxon]),
};
