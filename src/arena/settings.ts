import type { Vec3 } from "./vector.ts";

export type Surface =
  | { type: "plane"; origin: Vec3; normal: Vec3 }
  | { type: "sphere"; center: Vec3; radius: number; inside: boolean }
  /** The length of `axis` is the cylinder's radius. */
  | { type: "cylinder"; center: Vec3; axis: Vec3 };

export interface OpenSphere {
  center: Vec3;
  radius: number;
  /** Whether FLUX cuts open the fluxons that cross the sphere. */
  autoOpen: boolean;
}

/** FRAME and every GLOBAL row. Immutable: an edit replaces the object. */
export interface Settings {
  frame: number;
  state: number;
  forces: string[];
  boundary: Surface | null;
  secondBoundary: Surface | null;
  openSphere: OpenSphere | null;
  scaling: { b: number; d: number; s: number; ds: number };
  relaxationStep: number;
  dtau: number;
  coefficients: number[];
  skew: boolean;
  concurrency: number;
}

export const STATE_NAMES = ["NEW", "LOADING", "LOADED", "WORKING", "RELAXED", "READY"] as const;
export const MAX_FORCES = 30;
export const MAX_COEFFICIENTS = 1024;

export const KNOWN_FORCES: readonly string[] = `
  b_simple b_eqa e_simple e_simple2 e_open e_eqa f_curvature f_curvature2 f_curvature3
  f_pressure_equi f_pressure_equi2 f_pressure_equi2a f_pressure_equi2b f_curv_hm f_curv_m
  f_p_eqa_perp f_p_eqa_radial f_vert f_vert4 f_vertex f_vertex2 f_vertex3 f_vertex4 f_vertex5`
  .trim()
  .split(/\s+/);

export function defaultSettings(): Settings {
  return {
    frame: 0,
    state: 0,
    forces: ["f_pressure_equi2b", "f_curvature", "f_vertex4"],
    boundary: null,
    secondBoundary: null,
    openSphere: null,
    scaling: { b: 0, d: 2, s: 0, ds: 0 },
    relaxationStep: 0,
    dtau: 0.1,
    coefficients: [1],
    skew: false,
    concurrency: 1,
  };
}

/** Whether two settings, or whole sets of them, hold the same values. NaN equals NaN. */
export function isSameSetting(a: unknown, b: unknown): boolean {
  if (!a || !b || typeof a !== "object" || typeof b !== "object") return a === b || Object.is(a, b);
  const entries = Object.entries(a);
  return (
    entries.length === Object.keys(b).length &&
    entries.every(([key, value]) => isSameSetting(value, Reflect.get(b, key)))
  );
}
