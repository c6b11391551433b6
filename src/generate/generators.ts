import type { Arena } from "../arena/arena.ts";
import { requireChoice } from "../arena/arguments.ts";
import { arcade } from "./arcade.ts";
import { corona } from "./corona.ts";
import { checkedValues, type Parameter, parameter } from "./parameters.ts";
import { plasmoids } from "./plasmoids.ts";
import { rope } from "./rope.ts";

export type GeneratorKind = "arcade" | "rope" | "corona" | "plasmoids";

interface Generator {
  title: string;
  description: string;
  parameters: Record<string, Parameter>;
  /** Trusts its values: call `generate` instead. */
  build: (values: Record<string, number>) => Arena;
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
      surface: parameter("Source surface, in solar radii", 2.5, 1.5, 250, 0.1),
      tilt: parameter("Tilt, in degrees", 15, -90, 90, 0.5),
      neighbors: parameter("Most neighbour links per fluxel", 0, 0, 8),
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
  requireChoice(kind, Object.keys(GENERATORS), "generator");
  return GENERATORS[kind].build(checkedValues(kind, GENERATORS[kind].parameters, parameters));
}
