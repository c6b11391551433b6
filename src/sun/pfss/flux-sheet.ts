import type { Vec3 } from "../../arena/vector.ts";
import { unitVector } from "../map/magnetogram.ts";
import type { HarmonicGrid } from "./harmonics.ts";

/** A part of the grid: the low and high column, then the low and high row. They need not be whole. */
type Region = [low: [column: number, row: number], high: [column: number, row: number]];
type Axis = 0 | 1;

/** The flux of one polarity through a sphere, which can be shared out evenly among any number of points. */
export class FluxSheet {
  /** For a sphere of radius 1. */
  readonly total: number;
  private readonly columns: number;
  private readonly rows: number;
  /** At each corner of the cells, the flux in all the columns and rows before it. */
  private readonly sums: Float64Array;

  constructor(grid: HarmonicGrid, field: Float64Array, polarity: 1 | -1) {
    const { columns, rows } = grid;
    this.columns = columns;
    this.rows = rows;
    const stride = columns + 1;
    const sums = new Float64Array(stride * (rows + 1));
    for (let row = 0; row < rows; row++) {
      const area = grid.cellArea(row);
      for (let column = 0, inRow = 0; column < columns; column++) {
        inRow += Math.max(0, polarity * field[row * columns + column]) * area;
        sums[(row + 1) * stride + column + 1] = sums[row * stride + column + 1] + inRow;
      }
    }
    this.sums = sums;
    this.total = sums[sums.length - 1];
  }

  private fluxBefore(column: number, row: number): number {
    const { sums, columns } = this;
    const left = Math.min(columns - 1, Math.floor(column));
    const top = Math.min(this.rows - 1, Math.floor(row));
    const above = top * (columns + 1) + left;
    const below = above + columns + 1;
    const upper = sums[above] + (column - left) * (sums[above + 1] - sums[above]);
    const lower = sums[below] + (column - left) * (sums[below + 1] - sums[below]);
    return upper + (row - top) * (lower - upper);
  }

  /** Where a region must be cut across an axis so that a share of its flux lies before the cut. */
  private cut([low, high]: Region, axis: Axis, share: number): number {
    const upTo =
      axis === 0
        ? (column: number): number => this.fluxBefore(column, high[1]) - this.fluxBefore(column, low[1])
        : (row: number): number => this.fluxBefore(high[0], row) - this.fluxBefore(low[0], row);
    const wanted = (1 - share) * upTo(low[axis]) + share * upTo(high[axis]);
    let from = low[axis];
    let to = high[axis];
    while (Math.floor(from) + 1 < to) {
      const edge = Math.max(Math.floor(from) + 1, Math.floor((from + to) / 2));
      if (upTo(edge) < wanted) from = edge;
      else to = edge;
    }
    // Within one cell the flux grows evenly.
    const within = (wanted - upTo(from)) / (upTo(to) - upTo(from));
    return from + (to - from) * (within >= 0 && within <= 1 ? within : 0.5);
  }

  /** How many times as wide as it is high the bulk of a region's flux is. */
  private shapeOf(region: Region): number {
    const [north, south] = [this.cut(region, 1, 0.2), this.cut(region, 1, 0.8)];
    const width = this.cut(region, 0, 0.8) - this.cut(region, 0, 0.2);
    return (width * Math.sin((Math.PI * (north + south)) / 2 / this.rows)) / (south - north);
  }

  /** The point a share of the way through a region's flux, across and then down one column, so never in a gap. */
  private pointIn(region: Region, share: number): Vec3 {
    const [low, high] = region;
    const column = this.cut(region, 0, share);
    const left = Math.ceil(column) - 1;
    const row = this.cut(
      [
        [Math.max(0, left), low[1]],
        [left + 1, high[1]],
      ],
      1,
      share,
    );
    // A column's value is for its middle.
    return unitVector((2 * Math.PI * (column - 0.5)) / this.columns, Math.cos((Math.PI * row) / this.rows));
  }

  /**
   * Unit vectors to `count` points that each stand for the same flux. The sphere is cut in two again and again, with
   * flux in proportion to the points on each side, until each part has one point.
   * A `share` other than a half moves the points off the middles of their parts, one way and the other in turn.
   */
  spread(count: number, share = 0.5): Vec3[] {
    const points: Vec3[] = [];
    const divide = (region: Region, inside: number): void => {
      if (inside === 1) points.push(this.pointIn(region, points.length % 2 === 0 ? share : 1 - share));
      if (inside <= 1) return;
      const shape = this.shapeOf(region) || 1;
      const axis = shape > 1 ? 0 : 1;
      // Cutting between whole strips of squares, and not always in half, keeps each point's share nearly square.
      const strips = Math.max(2, Math.min(inside, Math.round(Math.sqrt(inside * Math.max(shape, 1 / shape)))));
      const before = Math.round((inside * Math.floor(strips / 2)) / strips);
      const cut = this.cut(region, axis, before / inside);
      const [low, high] = region;
      divide([low, axis === 0 ? [cut, high[1]] : [high[0], cut]], before);
      divide([axis === 0 ? [cut, low[1]] : [low[0], cut], high], inside - before);
    };
    divide(
      [
        [0, 0],
        [this.columns, this.rows],
      ],
      count,
    );
    return points;
  }
}
