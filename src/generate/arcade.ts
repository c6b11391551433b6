import type { Arena } from "../arena/arena.ts";
import { add, lerp, normalize, scale, type Vec3 } from "../arena/vector.ts";
import { arcLengths, locate, pointAlong } from "../geometry/polyline.ts";
import { appendLine, arenaFor, GROUND } from "./builder.ts";
import { sample } from "./curves.ts";

type Field = (point: Vec3) => Vec3;

/** How far below the plane the two line charges lie. They run along y, at x = ∓1. */
const DEPTH = 0.5;
/** The footpoints fill this span of x, from near the polarity inversion line to over the positive charge. */
const [INNER, OUTER] = [-0.2, -1.15];

/** The field of two buried line charges of opposite sign, offset along their length: current-free above the plane. */
export function arcadeField(length: number, shear: number): Field {
  const charge = ([x, y, z]: Vec3, sign: number): Vec3 => {
    const [dx, dz] = [x + sign, z + DEPTH];
    const square = dx * dx + dz * dz;
    const [behind, ahead] = [y + (sign * shear + length) / 2, y + (sign * shear - length) / 2];
    const [toBehind, toAhead] = [Math.sqrt(square + behind * behind), Math.sqrt(square + ahead * ahead)];
    const outward = (behind / toBehind - ahead / toAhead) / square;
    return scale([dx * outward, 1 / toAhead - 1 / toBehind, dz * outward], sign);
  };
  return (point) => add(charge(point, 1), charge(point, -1));
}

/** Follows the field from a point on the plane until it lands, by fourth-order Runge–Kutta. */
function trace(field: Field, start: Vec3): Vec3[] {
  const heading = (point: Vec3, along: Vec3, step: number): Vec3 => normalize(field(add(point, scale(along, step))));
  const path = [start];
  for (let point = start; ; ) {
    const step = 0.004 + 0.02 * point[2];
    const a = normalize(field(point));
    const b = heading(point, a, step / 2);
    const c = heading(point, b, step / 2);
    const d = heading(point, c, step);
    const next = add(point, scale(add(add(a, d), scale(add(b, c), 2)), step / 6));
    if (!(next[2] > 0)) {
      const [x, y] = lerp(point, next, point[2] / (point[2] - next[2]));
      return [...path, [x, y, 0]];
    }
    path.push(next);
    point = next;
  }
}

/** The x of each of `count` footpoints across the ribbon at `y`, with equal flux between them. */
function acrossRibbon(field: Field, y: number, count: number): number[] {
  const strips = 64;
  const xAt = (strip: number): number => INNER + ((OUTER - INNER) * strip) / strips;
  const flux = [0];
  // With shear, the opposite polarity can reach into the span. No footpoint starts there or on its weak fringe.
  for (let i = 0; i < strips; i++) flux.push(flux[i] + Math.max(0, field([xAt(i + 0.5), y, 0])[2]));
  return Array.from({ length: count }, (_, i) => {
    const [strip, share] = locate(flux, (flux[strips] * (i + 0.5)) / count);
    return xAt(strip + share);
  });
}

export function arcade({
  fluxons,
  vertices,
  length,
  shear,
}: Record<"fluxons" | "vertices" | "length" | "shear", number>): Arena {
  const arena = arenaFor(fluxons, vertices, GROUND);
  const field = arcadeField(length, shear);
  // Footpoints stand in rows across the ribbon, with the same number in each as far as they divide.
  const rows = Math.min(fluxons, Math.round(Math.sqrt(fluxons * length)));
  for (let row = 0; row < rows; row++) {
    const y = 0.9 * length * ((row + 0.5) / rows - 0.5) - shear / 2;
    const count = Math.floor((fluxons * (row + 1)) / rows) - Math.floor((fluxons * row) / rows);
    for (const x of acrossRibbon(field, y, count)) {
      const path = trace(field, [x, y, 0]);
      const lengths = arcLengths(path);
      appendLine(
        arena,
        sample((t) => pointAlong(path, lengths, t * lengths[path.length - 1]), vertices + 1),
      );
    }
  }
  return arena;
}
