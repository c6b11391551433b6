import type { Vec3 } from "../../arena/vector.ts";
import { DEGREE, unitVector } from "../map/magnetogram.ts";

interface OpenEnd {
  /** Longitude in degrees, and the sine of latitude. */
  at: [number, number];
  isPositive: boolean;
}

/** A straight piece of line on the map: x and y of one end, then of the other. */
export type Segment = [number, number, number, number];

const [COLUMNS, ROWS] = [120, 60];
/** More ends than this would hardly move the line. */
const MOST_ENDS = 600;
/** Blurs the ends by about 10°, so that the line does not wind round each one. */
const SOFTENING = 0.02;

/** From −1 to 1: the polarity of the ends, weighted strongly towards the nearest. */
function polarityAt([x, y, z]: Vec3, ends: { direction: Vec3; sign: number }[]): number {
  let signed = 0;
  let total = 0;
  for (const { direction, sign } of ends) {
    const nearness = 1 / (1 + SOFTENING - x * direction[0] - y * direction[1] - z * direction[2]);
    const weight = nearness * nearness * nearness;
    signed += sign * weight;
    total += weight;
  }
  return signed / total;
}

/** The line between the outward and the inward open ends of a corona, which is where its current sheet lies. */
export function currentSheet(openEnds: readonly OpenEnd[]): Segment[] {
  const stride = Math.ceil(openEnds.length / MOST_ENDS);
  const ends = openEnds
    .filter((_, index) => index % stride === 0)
    .map(({ at, isPositive }) => ({ direction: unitVector(at[0] * DEGREE, at[1]), sign: isPositive ? 1 : -1 }));
  const nodes = Array.from({ length: (COLUMNS + 1) * (ROWS + 1) }, (_, index) => {
    const [x, y] = [(360 * (index % (COLUMNS + 1))) / COLUMNS, (2 * Math.floor(index / (COLUMNS + 1))) / ROWS - 1];
    return { x, y, polarity: polarityAt(unitVector(x * DEGREE, y), ends) };
  });
  const segments: Segment[] = [];
  for (let cell = 0; cell < COLUMNS * ROWS; cell++) {
    const corner = cell + Math.floor(cell / COLUMNS);
    const corners = [corner, corner + 1, corner + COLUMNS + 2, corner + COLUMNS + 1].map((index) => nodes[index]);
    const crossings = corners.flatMap((from, side) => {
      const to = corners[(side + 1) % 4];
      const share = from.polarity / (from.polarity - to.polarity);
      return from.polarity > 0 === to.polarity > 0
        ? []
        : [from.x + share * (to.x - from.x), from.y + share * (to.y - from.y)];
    });
    for (let start = 0; start < crossings.length; start += 4)
      segments.push(crossings.slice(start, start + 4) as Segment);
  }
  return segments;
}
