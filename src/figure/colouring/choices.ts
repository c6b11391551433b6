import { isMeasureName, MEASURE_NAMES, measureTitle } from "../../analysis/measures/measures.ts";

/** The ways of colouring that are no measure of one arena. */
const OTHER_TITLES = { kind: "Kind", uniform: "One colour", linking: "Linking", displacement: "Displacement" };

/** The first of each is the default. */
export const COLOUR_CHOICES = {
  colourBy: [...MEASURE_NAMES, ...(Object.keys(OTHER_TITLES) as (keyof typeof OTHER_TITLES)[])],
  colourMap: ["viridis", "plasma", "inferno", "cividis"],
  /** With "auto", each measure has the scale that suits it. */
  colourScale: ["auto", "linear", "log", "symmetric"],
  dips: ["none", "lowest", "whole"],
} as const;

export type ColourBy = (typeof COLOUR_CHOICES.colourBy)[number];

export interface ColourChoices {
  colourBy: ColourBy;
  colourMap: (typeof COLOUR_CHOICES.colourMap)[number];
  colourScale: (typeof COLOUR_CHOICES.colourScale)[number];
  dips: (typeof COLOUR_CHOICES.dips)[number];
  swapPolarity: boolean;
}

export function colourTitle(colourBy: ColourBy, gaussPerUnit: number | null = null): string {
  return isMeasureName(colourBy) ? measureTitle(colourBy, gaussPerUnit) : OTHER_TITLES[colourBy];
}
