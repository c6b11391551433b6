import type { Surface } from "../../arena/settings.ts";
import type { Vec3 } from "../../arena/vector.ts";
import { averagedDown } from "./averaging.ts";
import { mapPointUnder, placeMap } from "./placement.ts";
import type { ShownMap } from "./settings.ts";

/** Four bytes a pixel: sRGB and alpha. */
export interface MapPicture {
  width: number;
  height: number;
  pixels: Uint8ClampedArray<ArrayBuffer>;
}

/** A missing pixel is a warm grey, which no field is, yet quiet enough for a pole. */
const MISSING = [134, 126, 116];

/** Black at minus the saturation and white at plus it, as magnetograms are drawn by custom. */
export const greyOf = (field: number, saturation: number): number => 127.5 * (1 + field / saturation);

/**
 * The map itself, with its south row first, so that `mapPointUnder` gives texture coordinates.
 * A map with a side above `longestSide` is averaged down.
 */
export function mapPicture({ map, settings }: ShownMap, longestSide = 2048): MapPicture {
  const { width, height, values } = averagedDown(map, settings.realisation, longestSide);
  const pixels = new Uint8ClampedArray(4 * width * height).fill(255);
  for (let index = 0, offset = 0; index < values.length; index++, offset += 4) {
    if (Number.isNaN(values[index])) pixels.set(MISSING, offset);
    else pixels[offset] = pixels[offset + 1] = pixels[offset + 2] = greyOf(values[index], settings.saturation);
  }
  return { width, height, pixels };
}

/** Panning paints one map many times, and averaging a large one down takes longer than painting it. */
const sources = new WeakMap<ShownMap, MapPicture>();

/**
 * The map as it is seen in any projection. `pointAt` gives the point of the boundary that shows at a position in the
 * new picture, or null; it is asked for each pixel's centre, such as (0.5, 0.5). Where no map shows, alpha is 0.
 */
export function paintMap(
  shown: ShownMap,
  boundary: Surface | null,
  [width, height]: [number, number],
  pointAt: (x: number, y: number) => Vec3 | null,
): MapPicture {
  const pixels = new Uint8ClampedArray(4 * width * height);
  const placement = placeMap(shown, boundary);
  if (!placement) return { width, height, pixels };
  const source = sources.get(shown) ?? mapPicture(shown);
  sources.set(shown, source);
  const wraps = placement.type === "sphere" && placement.isGlobal;
  const within = (index: number, count: number): number => Math.max(0, Math.min(count - 1, index));
  const columnAt = (index: number): number =>
    wraps ? (index + source.width) % source.width : within(index, source.width);
  for (let index = 0; index < width * height; index++) {
    const point = pointAt((index % width) + 0.5, Math.floor(index / width) + 0.5);
    const at = point && mapPointUnder(placement, point);
    if (!at) continue;
    const x = at[0] * source.width - 0.5;
    const y = at[1] * source.height - 0.5;
    const right = x - Math.floor(x);
    const up = y - Math.floor(y);
    const west = 4 * columnAt(Math.floor(x));
    const east = 4 * columnAt(Math.floor(x) + 1);
    const south = 4 * source.width * within(Math.floor(y), source.height);
    const north = 4 * source.width * within(Math.floor(y) + 1, source.height);
    for (let channel = 0; channel < 4; channel++) {
      const below = source.pixels[south + west + channel] * (1 - right) + source.pixels[south + east + channel] * right;
      const above = source.pixels[north + west + channel] * (1 - right) + source.pixels[north + east + channel] * right;
      pixels[4 * index + channel] = below * (1 - up) + above * up;
    }
  }
  return { width, height, pixels };
}
