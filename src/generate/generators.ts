import type { Arena } from "../arena/arena.ts";
import { arcade } from "./arcade.ts";
import { corona } from "./corona.ts";
import { plasmoids } from "./plasmoids.ts";
import { rope } from "./rope.ts";

export type GeneratorKind = "arcade" | "rope" | "corona" | "plasmoids";

export interface Parameter {
  label: string;
  default: number;
  min: number;
  max: number;
  /** For a slider. A step of 1 means that only whole numbers will do. */
  step: number;
}

interface Generator {
  title: string;
  description: string;
  parameters: Record<string, Parameter>;
  /** Trusts its values: call `generate` instead. */
  build: (values: Record<string, number>) => Arena;
}

function parameter(label: string, value: number, min: number, max: number, step = 1): Parameter {
  return { label, default: value, min, max, step };
}

export const GENERATORS: Record<GeneratorKind, Generator> = {
  arcade: {
    title: "Potential arcade",
    description: "Nested loops traced through the current-free field of two ribbons of opposite polarity.",
    parameters: {
      fluxons: parameter("Fluxons", 100, 1, 2000),
      vertices: parameter("Vertices per fluxon", 31, 3, 200),
      length: parameter("Ribbon length", 4, 1, 10, 0.1),
      shear: parameter("Offset between the ribbons", 0, -1, 1, 0.05),
    },
    build: arcade,
  },
  rope: {
    title: "Twisted flux rope",
    description: "A uniformly twisted bundle that arches over the photosphere.",
    parameters: {
      fluxons: parameter("Fluxons", 48, 1, 2000),
      vertices: parameter("Vertices per fluxon", 63, 8, 400),
      turns: parameter("Turns (right-handed if positive)", 1.5, -4, 4, 0.05),
      radius: parameter("Radius at the feet", 0.2, 0.02, 0.5, 0.01),
      height: parameter("Height", 1.1, 0.5, 2, 0.05),
    },
    build: rope,
  },
  corona: {
    title: "Dipole corona",
    description: "A tilted dipole with a source surface: a belt of closed loops, and open field from both poles.",
    parameters: {
      fluxons: parameter("Fluxons", 240, 10, 20_000),
      vertices: parameter("Vertices per fluxon", 24, 3, 200),
      surface: parameter("Source surface, in solar radii", 2.5, 1.5, 10, 0.1),
      tilt: parameter("Tilt, in degrees", 15, -90, 90, 0.5),
      neighbors: parameter("Neighbour links per vertex", 0, 0, 8),
    },
    build: corona,
  },
  plasmoids: {
    title: "Linked plasmoids",
    description: "A chain of rings, each a twisted bundle of closed fluxons linked once with the next ring.",
    parameters: {
      rings: parameter("Rings", 3, 2, 12),
      fluxons: parameter("Fluxons per ring", 14, 1, 200),
      vertices: parameter("Vertices per fluxon", 64, 16, 400),
      radius: parameter("Bundle radius", 0.18, 0.02, 0.28, 0.01),
      turns: parameter("Turns (right-handed if positive)", 1, -3, 3),
    },
    build: plasmoids,
  },
};

/** A new example arena. Parameters that are left out take their defaults; a wrong one throws a RangeError. */
export function generate(kind: GeneratorKind, parameters: Record<string, number> = {}): Arena {
  if (!Object.hasOwn(GENERATORS, kind)) {
    throw new RangeError(`There is no generator "${kind}". Choose from ${Object.keys(GENERATORS).join(", ")}.`);
  }
  const known = GENERATORS[kind].parameters;
  const unknown = Object.keys(parameters).find((name) => !Object.hasOwn(known, name));
  if (unknown !== undefined) {
    throw new RangeError(`"${kind}" has no parameter "${unknown}". It has ${Object.keys(known).join(", ")}.`);
  }
  const values: Record<string, number> = {};
  for (const [name, { default: fallback, min, max, step }] of Object.entries(known)) {
    const value = parameters[name] ?? fallback;
    const [sort, isOfSort] = step === 1 ? ["a whole number", Number.isInteger] : ["a number", Number.isFinite];
    if (!isOfSort(value) || value < min || value > max) {
      throw new RangeError(`"${name}" must be ${sort} from ${min} to ${max}, not ${value}.`);
    }
    values[name] = value;
  }
  return GENERATORS[kind].build(values);
}
