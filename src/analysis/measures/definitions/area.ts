import { fillEachVertex, type Measure } from "../measure-definition.ts";

export const area: Measure = {
  title: "Cell area",
  per: "fluxel",
  lengthPower: 2,
  isLogarithmic: true,
  isCostly: true,
  filler: fillEachVertex,
};
