import { resized } from "../../arena/columns.ts";

/** A corner's x and y, then the side that leaves it: its outward unit normal, its distance from the origin, and its tag. */
export const CORNER = 6;
const NORMAL_X = 2;
const NORMAL_Y = 3;
const DISTANCE = 4;
const TAG = 5;

/** A corner that passes a line by less than this share of its own size lies on the line: the rest is rounding. */
const ON_THE_LINE = 1e-13;

/** A convex polygon round the origin of a plane, which straight lines cut down. Each side keeps the tag of its line. */
export class ConvexPolygon {
  count = 0;
  /** CORNER numbers for each corner, anticlockwise. */
  corners = new Float64Array(16 * CORNER);
  private spare = new Float64Array(16 * CORNER);

  /** Starts again as a square that reaches `half` from the origin. */
  reset(half: number, tag: number): void {
    this.count = 4;
    writeCorner(this.corners, 0, half, -half, 1, 0, half, tag);
    writeCorner(this.corners, CORNER, half, half, 0, 1, half, tag);
    writeCorner(this.corners, 2 * CORNER, -half, half, -1, 0, half, tag);
    writeCorner(this.corners, 3 * CORNER, -half, -half, 0, -1, half, tag);
  }

  /** Keeps the part where `normal · point ≤ distance`, for a unit normal. Says whether anything was cut off. */
  cut(normalX: number, normalY: number, distance: number, tag: number): boolean {
    const { corners } = this;
    const end = this.count * CORNER;
    let firstBeyond = 0;
    while (firstBeyond < end && !isBeyond(corners, firstBeyond, normalX, normalY, distance)) firstBeyond += CORNER;
    if (firstBeyond === end) return false;

    if (this.spare.length < 2 * end) this.spare = resized(this.spare, 4 * end);
    const kept = this.spare;
    let size = 0;
    let beyond = firstBeyond === 0;
    for (let at = 0; at < end; at += CORNER) {
      const next = at + CORNER === end ? 0 : at + CORNER;
      const nextBeyond = isBeyond(corners, next, normalX, normalY, distance);
      const sideX = corners[at + NORMAL_X];
      const sideY = corners[at + NORMAL_Y];
      const side = corners[at + DISTANCE];
      if (!beyond) {
        writeCorner(kept, size, corners[at], corners[at + 1], sideX, sideY, side, corners[at + TAG]);
        size += CORNER;
      }
      if (beyond !== nextBeyond) {
        // The two lines give the new corner. Interpolating between distant corners would lose the digits of a small cell.
        const crossing = (distance - side * (normalX * sideX + normalY * sideY)) / (normalY * sideX - normalX * sideY);
        const from = corners[at + 1] * sideX - corners[at] * sideY;
        const to = corners[next + 1] * sideX - corners[next] * sideY;
        const along = crossing > from ? Math.min(crossing, to) : from;
        const x = side * sideX - along * sideY;
        const y = side * sideY + along * sideX;
        if (beyond) writeCorner(kept, size, x, y, sideX, sideY, side, corners[at + TAG]);
        else writeCorner(kept, size, x, y, normalX, normalY, distance, tag);
        size += CORNER;
      }
      beyond = nextBeyond;
    }
    this.spare = corners;
    this.corners = kept;
    this.count = size / CORNER;
    return true;
  }

  /** The tag of the side that leaves a corner. */
  tagOf(side: number): number {
    return this.corners[side * CORNER + TAG];
  }

  /** How far a side's line passes from the origin. */
  distanceOf(side: number): number {
    return this.corners[side * CORNER + DISTANCE];
  }

  lengthOf(side: number): number {
    const { corners } = this;
    const at = side * CORNER;
    const next = side + 1 === this.count ? 0 : at + CORNER;
    const [dx, dy] = [corners[next] - corners[at], corners[next + 1] - corners[at + 1]];
    return dy * corners[at + NORMAL_X] - dx * corners[at + NORMAL_Y];
  }

  area(): number {
    let sum = 0;
    for (let side = 0; side < this.count; side++) sum += this.lengthOf(side) * this.distanceOf(side);
    return sum / 2;
  }
}

function isBeyond(corners: Float64Array, at: number, normalX: number, normalY: number, distance: number): boolean {
  const x = corners[at];
  const y = corners[at + 1];
  return x * normalX + y * normalY - distance > ON_THE_LINE * (Math.abs(x) + Math.abs(y));
}

function writeCorner(
  corners: Float64Array,
  at: number,
  x: number,
  y: number,
  normalX: number,
  normalY: number,
  distance: number,
  tag: number,
): void {
  corners[at] = x;
  corners[at + 1] = y;
  corners[at + NORMAL_X] = normalX;
  corners[at + NORMAL_Y] = normalY;
  corners[at + DISTANCE] = distance;
  corners[at + TAG] = tag;
}
