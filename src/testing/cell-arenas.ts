import type { Arena } from "../arena/arena.ts";
import type { Settings } from "../arena/settings.ts";
import type { Vec3 } from "../arena/vector.ts";
import { writeNormal } from "../format/normal.ts";
import { arenaOf } from "./analysis-arenas.ts";

interface Lattice {
  hexagonal?: boolean;
  /** Takes a point of the upright lattice, whose lines are 1 apart and run from z = 0 to 4, to its place. */
  place?: (point: Vec3) => Vec3;
  settings?: Partial<Settings>;
}

export const LATTICE_SIDE = 7;

/** Parallel fluxons of four fluxels, row by row. Every other one is cut at other heights, some in its neighbours' planes. */
export function latticeArena({ hexagonal = false, place = (point) => point, settings }: Lattice = {}): Arena {
  const lines = Array.from({ length: LATTICE_SIDE ** 2 }, (_, i) => {
    const [column, row] = [i % LATTICE_SIDE, Math.floor(i / LATTICE_SIDE)];
    const [x, y] = hexagonal ? [column + (row % 2) / 2, (row * Math.sqrt(3)) / 2] : [column, row];
    return { points: (i % 2 ? [0, 0.5, 1.5, 2.75, 4] : [0, 1, 2, 3, 4]).map((z) => place([x, y, z])), flux: 2 };
  });
  return arenaOf(lines, settings);
}

/** The file of a square lattice above a Sun of radius 10, in which one unit of flux is 0.25 G times its radius squared. */
export function latticeWithUnitFlux(): string {
  const boundary = { type: "sphere" as const, center: [3, 3, -10] as Vec3, radius: 10, inside: false };
  return `# Unit flux: 0.25 G Rsun^2\n${Buffer.concat(writeNormal(latticeArena({ settings: { boundary } })))}`;
}
