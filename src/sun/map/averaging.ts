import { type Magnetogram, sineLatitudeAt, valuesOf } from "./magnetogram.ts";

/** A map's field on a grid that may be coarser than its own, and covers the same ground. */
export interface FieldImage {
  width: number;
  height: number;
  values: Float32Array;
}

/** The map in blocks of pixels, if a side is above `longestSide`. A block is missing only if all its pixels are. */
export function averagedDown(map: Magnetogram, realisation: number, longestSide: number): FieldImage {
  const { columns, rows } = map;
  const pixels = valuesOf(map, realisation);
  const block = Math.ceil(Math.max(columns, rows) / longestSide);
  if (block === 1) return { width: columns, height: rows, values: pixels };
  const [width, height] = [Math.ceil(columns / block), Math.ceil(rows / block)];
  const [sums, counts] = [new Float32Array(width * height), new Uint32Array(width * height)];
  const blockOf = Uint32Array.from({ length: columns }, (_, column) => ((column + 0.5) * width) / columns);
  for (let row = 0; row < rows; row++) {
    const start = Math.floor(((row + 0.5) * height) / rows) * width;
    for (let column = 0; column < columns; column++) {
      const value = pixels[row * columns + column];
      if (Number.isNaN(value)) continue;
      sums[start + blockOf[column]] += value;
      counts[start + blockOf[column]]++;
    }
  }
  for (let index = 0; index < sums.length; index++) sums[index] /= counts[index];
  return { width, height, values: sums };
}

/** Each value as the mean of a box round it, with missing ones as zero. The box's sides are `share` of the map's width. */
export function blurred(map: Magnetogram, { width, height, values }: FieldImage, share: number): FieldImage {
  const sums = new Float64Array((width + 1) * (height + 1));
  for (let y = 0; y < height; y++) {
    for (let x = 0, inRow = 0; x < width; x++) {
      inRow += values[y * width + x] || 0;
      sums[(y + 1) * (width + 1) + x + 1] = sums[y * (width + 1) + x + 1] + inRow;
    }
  }
  const means = new Float32Array(values.length);
  const halfSide = (share * map.grid.width) / 2;
  for (let y = 0; y < height; y++) {
    const [south, middle, north] = [0, 0.5, 1].map((up) =>
      Math.asin(sineLatitudeAt(map, ((y + up) * map.rows) / height)),
    );
    const across = Math.round((share * width) / 2 / Math.cos(middle));
    const up = Math.round(halfSide / (north - south)) || 0;
    const [bottom, top] = [Math.max(0, y - up), Math.min(height, y + up + 1)];
    const before = (x: number): number => sums[top * (width + 1) + x] - sums[bottom * (width + 1) + x];
    for (let x = 0; x < width; x++) {
      const left = Math.max(0, x - across);
      const right = Math.min(width, x + across + 1);
      means[y * width + x] = (before(right) - before(left)) / ((right - left) * (top - bottom));
    }
  }
  return { width, height, values: means };
}
