export const COLOUR_CHOICES = {
  colourBy: [
    "along",
    "kind",
    "polarity",
    "label",
    "flux",
    "length",
    "height",
    "curvature",
    "inclination",
    "uniform",
    "linking",
    "displacement",
  ],
  colourMap: ["viridis", "plasma", "inferno", "cividis"],
  dips: ["none", "lowest", "whole"],
} as const;

export type ColourBy = (typeof COLOUR_CHOICES.colourBy)[number];

export interface ColourChoices {
  colourBy: ColourBy;
  colourMap: (typeof COLOUR_CHOICES.colourMap)[number];
  dips: (typeof COLOUR_CHOICES.dips)[number];
  swapPolarity: boolean;
}
