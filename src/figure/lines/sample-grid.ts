import type { Rect } from "../drawing/drawing.ts";

const MOST_SAMPLES = 2 ** 21;

/** Evenly spaced sample points over a plot, by which shapes are found to overlap. */
export class SampleGrid {
  readonly count: number;
  private readonly plot: Rect;
  private readonly spacing: number;
  private readonly columns: number;
  private readonly rows: number;
  private found = new Int32Array(1024);

  constructor(plot: Rect, spacing: number) {
    this.plot = plot;
    this.spacing = Math.max(spacing, Math.sqrt((plot.width * plot.height) / MOST_SAMPLES));
    this.columns = Math.ceil(plot.width / this.spacing) + 1;
    this.rows = Math.ceil(plot.height / this.spacing) + 1;
    this.count = this.columns * this.rows;
  }

  /** The samples within `radius` of one segment of `ends`. The result holds until the next call. */
  under(ends: number[], segment: number, radius: number): Int32Array {
    const { plot, spacing, columns } = this;
    const x = (ends[4 * segment] - plot.left) / spacing;
    const y = (ends[4 * segment + 1] - plot.top) / spacing;
    const dx = (ends[4 * segment + 2] - plot.left) / spacing - x;
    const dy = (ends[4 * segment + 3] - plot.top) / spacing - y;
    // A thinner line could slip between the samples.
    const reach = Math.max(radius / spacing, Math.SQRT1_2);
    const left = Math.max(0, Math.ceil(Math.min(x, x + dx) - reach));
    const right = Math.min(columns - 1, Math.floor(Math.max(x, x + dx) + reach));
    const top = Math.max(0, Math.ceil(Math.min(y, y + dy) - reach));
    const bottom = Math.min(this.rows - 1, Math.floor(Math.max(y, y + dy) + reach));
    const most = (right - left + 1) * (bottom - top + 1);
    if (most > this.found.length) this.found = new Int32Array(2 * most);
    const { found } = this;
    const perLength = 1 / (dx * dx + dy * dy || 1);
    let count = 0;
    for (let row = top; row <= bottom; row++) {
      for (let column = left; column <= right; column++) {
        const t = Math.min(1, Math.max(0, ((column - x) * dx + (row - y) * dy) * perLength));
        const across = column - x - t * dx;
        const down = row - y - t * dy;
        if (across * across + down * down <= reach * reach) found[count++] = row * columns + column;
      }
    }
    return found.subarray(0, count);
  }
}
