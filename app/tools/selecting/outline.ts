import type { Pixel } from "../../../src/figure/camera/lens.ts";

/** A box or lasso on the screen, ready to be asked about a million points. */
export class Outline {
  readonly left: number;
  readonly right: number;
  readonly top: number;
  readonly bottom: number;
  /** For each line of pixels from `top` down, the edges that reach it, as x and y of both their ends. */
  private readonly edgesByLine: number[][];

  constructor(corners: readonly Pixel[]) {
    const [xs, ys] = [corners.map(([x]) => x), corners.map(([, y]) => y)];
    this.left = Math.min(...xs);
    this.right = Math.max(...xs);
    this.top = Math.min(...ys);
    this.bottom = Math.max(...ys);
    this.edgesByLine = Array.from({ length: this.lineAt(this.bottom) + 1 }, () => []);
    corners.forEach((to, i) => {
      const from = corners.at(i - 1) ?? to;
      const last = this.lineAt(Math.max(from[1], to[1]));
      for (let line = this.lineAt(Math.min(from[1], to[1])); line <= last; line++) {
        this.edgesByLine[line].push(...from, ...to);
      }
    });
  }

  /** Inside is where a ray to the right crosses the outline an odd number of times. */
  holds(x: number, y: number): boolean {
    if (!(x >= this.left && x <= this.right && y >= this.top && y <= this.bottom)) return false;
    const edges = this.edgesByLine[this.lineAt(y)];
    let isInside = false;
    for (let at = 0; at < edges.length; at += 4) {
      if (edges[at + 1] > y === edges[at + 3] > y) continue;
      const share = (y - edges[at + 1]) / (edges[at + 3] - edges[at + 1]);
      if (x < edges[at] + share * (edges[at + 2] - edges[at])) isInside = !isInside;
    }
    return isInside;
  }

  private lineAt(y: number): number {
    return Math.floor(y - this.top);
  }
}
