import type { Pixel } from "../../../src/figure/camera/lens.ts";

export interface Crowd {
  pixel: Pixel;
  count: number;
}

/** Gathers pixels into crowds that are at least `gap` apart. A crowd stands on the first pixel that joined it. */
export function gatherCrowds(pixels: Pixel[], gap: number): Crowd[] {
  const crowds: Crowd[] = [];
  for (const pixel of pixels) {
    const near = crowds.find((crowd) => Math.hypot(crowd.pixel[0] - pixel[0], crowd.pixel[1] - pixel[1]) < gap);
    if (near) near.count++;
    else crowds.push({ pixel, count: 1 });
  }
  return crowds;
}
