import { type Arena, NONE } from "../../arena/arena.ts";
import { resized } from "../../arena/columns.ts";
import { fluxonKind } from "../../arena/query.ts";
import { arcFractions, gap, isFiniteAt, pathEnd, polylineOf, sampleAt, stepLength } from "../../geometry/polyline.ts";
import { inStepWith } from "./ring-phase.ts";

export interface Displacement {
  largest: number;
  mean: number;
}

/** Displacements below this share of the coordinates are the rounding of the arc lengths. */
const ROUNDING = 1e-13;
/** Stands after a path's last fraction. */
const PAST_END = 2;

const areRings = (a: Arena, fluxon: number, b: Arena, twin: number): boolean =>
  fluxonKind(a, fluxon) === "plasmoid" && fluxonKind(b, twin) === "plasmoid";

/** For each point of a fluxon's path, the distance to its twin in another arena at the same fraction of arc length. */
export function distancesToTwin(a: Arena, fluxon: number, b: Arena, twin: number): Float64Array {
  const path = polylineOf(a, fluxon);
  const other = areRings(a, fluxon, b, twin) ? inStepWith(polylineOf(b, twin), path) : polylineOf(b, twin);
  const fractions = arcFractions(path);
  const onPath = sampleAt(path, fractions, fractions);
  const onOther = sampleAt(other, arcFractions(other), fractions);
  return fractions.map((_, i) =>
    isFiniteAt(onPath, i) && isFiniteAt(onOther, i) ? gap(onPath, i, onOther, i) : Number.NaN,
  );
}

/** A path with its `arcFractions`. One serves for fluxon after fluxon, as making arrays costs more than comparing them. */
class Path {
  count = 0;
  points = new Float64Array();
  fractions = new Float64Array();

  follow(arena: Arena, fluxon: number): void {
    const { next, position } = arena.vertices;
    const stop = next[pathEnd(arena, fluxon)];
    this.count = 0;
    for (let vertex = arena.fluxons.first[fluxon]; vertex !== stop && vertex !== NONE; vertex = next[vertex])
      this.add(position, vertex);
    this.finish();
  }

  copy(points: Float64Array): void {
    this.count = 0;
    for (let i = 0; 3 * i < points.length; i++) this.add(points, i);
    this.finish();
  }

  /** One coordinate of the point at a fraction of the length, which lies on the fluxel that starts at point `i`. */
  coordinateAt(i: number, fraction: number, axis: number): number {
    const { points, fractions } = this;
    const from = points[3 * i + axis];
    if (i === this.count - 1 || fraction <= fractions[i]) return from;
    return from + ((fraction - fractions[i]) / (fractions[i + 1] - fractions[i])) * (points[3 * i + 3 + axis] - from);
  }

  private add(position: Float64Array, index: number): void {
    const i = this.count++;
    if (this.count >= this.fractions.length) {
      this.points = resized(this.points, 6 * this.count);
      this.fractions = resized(this.fractions, 2 * this.count);
    }
    for (let axis = 0; axis < 3; axis++) this.points[3 * i + axis] = position[3 * index + axis];
    this.fractions[i] = i === 0 ? 0 : this.fractions[i - 1] + stepLength(this.points, i - 1, i);
  }

  private finish(): void {
    const { fractions, count } = this;
    const length = fractions[count - 1];
    for (let i = 1; i < count; i++) fractions[i] = length > 0 ? fractions[i] / length : i / (count - 1);
    fractions[count] = PAST_END;
  }
}

/** Compares at the vertices of both paths, where the largest distance must lie. The mean is over arc length. */
function displacementOf(a: Path, b: Path): Displacement {
  let largest = 0;
  let mean = 0;
  let lastFraction = 0;
  let lastDistance = 0;
  for (let i = 0, j = 0, fraction = 0; fraction <= 1; fraction = Math.min(a.fractions[i + 1], b.fractions[j + 1])) {
    while (a.fractions[i + 1] <= fraction) i++;
    while (b.fractions[j + 1] <= fraction) j++;
    let squared = 0;
    for (let axis = 0; axis < 3; axis++) {
      const apart = a.coordinateAt(i, fraction, axis) - b.coordinateAt(j, fraction, axis);
      squared += apart * apart;
    }
    const distance = squared < Infinity ? Math.sqrt(squared) : Number.NaN;
    if (distance > largest) largest = distance;
    mean += ((lastDistance + distance) / 2) * (fraction - lastFraction) || 0;
    lastFraction = fraction;
    lastDistance = distance;
  }
  let size = 0;
  for (let i = 0; i < 3 * a.count; i++) {
    const magnitude = Math.abs(a.points[i]);
    if (magnitude > size && magnitude < Infinity) size = magnitude;
  }
  return largest > ROUNDING * size ? { largest, mean } : { largest: 0, mean: 0 };
}

/** Tells how far a fluxon of `a` is from its twin in `b`. */
export function displacementGauge(a: Arena, b: Arena): (fluxon: number, twin: number) => Displacement {
  const [path, other] = [new Path(), new Path()];
  return (fluxon, twin) => {
    path.follow(a, fluxon);
    if (areRings(a, fluxon, b, twin)) other.copy(inStepWith(polylineOf(b, twin), polylineOf(a, fluxon)));
    else other.follow(b, twin);
    return displacementOf(path, other);
  };
}
