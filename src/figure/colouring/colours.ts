import { rgb } from "d3-color";
import { interpolateLab, piecewise } from "d3-interpolate";
import { interpolateCividis, interpolateInferno, interpolatePlasma, interpolateViridis } from "d3-scale-chromatic";
import type { FluxonKind } from "../../arena/query.ts";
import type { ColourChoices } from "./choices.ts";

export type Ramp = (fraction: number) => string;

const RED = "#f2493f";
const BLUE = "#3b8cff";
export const NEUTRAL = "#a9b4c6";
export const NO_VALUE = "#69717f";
/** In none of the colour maps. */
export const DIP_COLOUR = "#00e0ff";

/** The maps run from near black, and one to near white, which would vanish on one ground or the other. */
function trimmed(ramp: Ramp, from: number, to = 1): Ramp {
  return (fraction) => ramp(from + (to - from) * fraction);
}

export const COLOUR_MAPS: Record<ColourChoices["colourMap"], Ramp> = {
  viridis: trimmed(interpolateViridis, 0.12),
  plasma: trimmed(interpolatePlasma, 0.1),
  inferno: trimmed(interpolateInferno, 0.2, 0.95),
  cividis: trimmed(interpolateCividis, 0.12),
};

export const KIND_TITLES: Record<FluxonKind, string> = {
  closed: "Closed",
  "open-out": "Open out",
  "open-in": "Open in",
  "open-both": "Open at both ends",
  plasmoid: "Plasmoid",
};

export function polarityColours(swapped: boolean): { positive: string; negative: string } {
  return swapped ? { positive: BLUE, negative: RED } : { positive: RED, negative: BLUE };
}

export function kindColours(swapped: boolean): Record<FluxonKind, string> {
  const { positive, negative } = polarityColours(swapped);
  return { closed: NEUTRAL, "open-out": positive, "open-in": negative, "open-both": "#b07cf7", plasmoid: "#3fbf7f" };
}

/**
 * Where a point lies on the ramp from source to sink, given how far `along` its fluxon it is. An open end is
 * neither, so it takes the middle: else a positive open fluxon would end in the negative colour.
 */
export function sourceToSink(kind: FluxonKind, along: number): number {
  return kind === "open-out" ? along / 2 : kind === "open-in" ? 0.5 + along / 2 : along;
}

export const divergingRamp = (low: string, high: string): Ramp => piecewise(interpolateLab, [low, "#ab8fd0", high]);

/** A CSS colour as the GPU takes it: red in the lowest byte. */
export function packColour(css: string): number {
  const { r, g, b } = rgb(css).clamp();
  return r | (g << 8) | (b << 16);
}
