import type { Surface } from "../../arena/settings.ts";
import type { Vec3 } from "../../arena/vector.ts";
import { averagedDown } from "./averaging.ts";
import { type MapPlacement, mapPointUnder, placeMap } from "./placement.ts";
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

type Size = [width: number, height: number];

/**
 * The point of the boundary that shows at a position in a picture, or null. It is asked for pixels' centres, such as
 * (0.5, 0.5).
 */
type PointAt = (x: number, y: number) => Vec3 | null;

/** A picture whose pixels are clear until `paint` gives one the map's colour at a place from (0, 0) to (1, 1). */
function pictureOf(
  shown: ShownMap,
  placement: MapPlacement | null,
  [width, height]: Size,
): { picture: MapPicture; paint: (pixel: number, u: number, v: number) => void } {
  const pixels = new Uint8ClampedArray(4 * width * height);
  const source = sources.get(shown) ?? mapPicture(shown);
  sources.set(shown, source);
  const { width: columns, height: rows, pixels: colours } = source;
  const wraps = placement?.type === "sphere" && placement.isGlobal;
  const paint = (pixel: number, u: number, v: number): void => {
    const column = Math.floor(u * columns - 0.5);
    const row = Math.floor(v * rows - 0.5);
    const right = u * columns - 0.5 - column;
    const up = v * rows - 0.5 - row;
    const west = 4 * (column >= 0 ? column : wraps ? columns - 1 : 0);
    const east = 4 * (column + 1 < columns ? column + 1 : wraps ? 0 : columns - 1);
    const south = 4 * columns * Math.max(0, row);
    const north = 4 * columns * Math.min(rows - 1, row + 1);
    for (let channel = 0; channel < 3; channel++) {
      const below = colours[south + west + channel] * (1 - right) + colours[south + east + channel] * right;
      const above = colours[north + west + channel] * (1 - right) + colours[north + east + channel] * right;
      pixels[4 * pixel + channel] = below * (1 - up) + above * up;
    }
    pixels[4 * pixel + 3] = 255;
  };
  return { picture: { width, height, pixels }, paint };
}

/** The map as it is seen in any projection. Where no map shows, alpha is 0. */
export function paintMap(shown: ShownMap, boundary: Surface | null, size: Size, pointAt: PointAt): MapPicture {
  const placement = placeMap(shown, boundary);
  const { picture, paint } = pictureOf(shown, placement, size);
  const [width, height] = size;
  for (let pixel = 0; placement && pixel < width * height; pixel++) {
    const point = pointAt((pixel % width) + 0.5, Math.floor(pixel / width) + 0.5);
    const at = point && mapPointUnder(placement, point);
    if (at) paint(pixel, at[0], at[1]);
  }
  return picture;
}

/**
 * The same, several times as fast, for a picture whose rows and columns run along the map's. `onMap` is any position
 * in or beyond the picture at which the map shows, and only its row and column are looked up.
 */
export function paintSquareMap(
  shown: ShownMap,
  boundary: Surface | null,
  size: Size,
  pointAt: PointAt,
  onMap: [x: number, y: number],
): MapPicture {
  const placement = placeMap(shown, boundary);
  const { picture, paint } = pictureOf(shown, placement, size);
  const [width, height] = size;
  const placeOf = (point: Vec3 | null, axis: number): number =>
    (point && placement && mapPointUnder(placement, point))?.[axis] ?? Number.NaN;
  const across = new Float64Array(width).map((_, x) => placeOf(pointAt(x + 0.5, onMap[1]), 0));
  for (let y = 0; y < height; y++) {
    const v = placeOf(pointAt(onMap[0], y + 0.5), 1);
    for (let x = 0; x < width; x++) if (!Number.isNaN(across[x] + v)) paint(y * width + x, across[x], v);
  }
  return picture;
}
