import type { Raster } from "../../../src/figure/drawing/drawing.ts";

export function offscreenContext(width: number, height: number): OffscreenCanvasRenderingContext2D {
  // A canvas in memory is faster than one on the GPU for very many thin lines, and has no smaller size limit.
  const context = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true });
  if (!context) throw new Error("The browser has too little memory for a picture of that size.");
  return context;
}

/** A drawing's image as something that a canvas can paint. */
export function imageOf({ width, height, data }: Raster): OffscreenCanvas {
  const context = offscreenContext(width, height);
  context.putImageData(new ImageData(new Uint8ClampedArray(data), width, height), 0, 0);
  return context.canvas;
}
