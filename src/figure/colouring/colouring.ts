import { displacementFrom } from "../../analysis/compare/diff.ts";
import { findDips } from "../../analysis/measures/dips.ts";
import { rangeOf } from "../../analysis/measures/histogram.ts";
import { MEASURES, measure } from "../../analysis/measures/measures.ts";
import { type Arena, NONE } from "../../arena/arena.ts";
import { FLUXON_KINDS, fluxonKind, liveRows, verticesOf } from "../../arena/query.ts";
import type { Range, View } from "../view/arena-view.ts";
import type { ColourBy, ColourChoices } from "./choices.ts";
import {
  COLOUR_MAPS,
  DIP_COLOUR,
  divergingRamp,
  KIND_TITLES,
  kindColours,
  NEUTRAL,
  NO_VALUE,
  packColour,
  polarityColours,
  type Ramp,
  sourceToSink,
} from "./colours.ts";

export interface Legend {
  title: string;
  ramp: { colour: Ramp; range: Range; ends?: [string, string] } | null;
  swatches: { colour: string; title: string }[];
}

export interface Colouring {
  legend: Legend;
  /** A packed colour. */
  colourOf: (vertex: number) => number;
  /** 1 for each vertex in a dip, when dips are shown. */
  dips: Uint8Array | null;
  /** Works out these fluxons' colours again after they moved. The range stays. */
  refresh: (fluxons: Set<number>) => void;
}

interface ColourInputs extends ColourChoices, Pick<View, "range" | "fluxonColours"> {
  arena: Arena;
  reference: Arena | null;
  /** Linking with one fluxon, by the other's label. */
  linking: { label: number; values: Map<number, number> } | null;
}

export const COLOUR_TITLES: Record<ColourBy, string> = {
  along: "Direction",
  kind: "Kind",
  polarity: "Polarity",
  label: "Label",
  flux: "Flux",
  length: "Length",
  height: "Height",
  curvature: "Curvature",
  inclination: "Angle from vertical (°)",
  uniform: "One colour",
  linking: "Linking",
  displacement: "Displacement",
};

type Scheme = Omit<Colouring, "dips">;
const RAMP_STEPS = 256;

function rampScheme(title: string, ramp: NonNullable<Legend["ramp"]>, valueAt: (vertex: number) => number): Scheme {
  const table = Uint32Array.from({ length: RAMP_STEPS }, (_, i) => packColour(ramp.colour(i / (RAMP_STEPS - 1))));
  const [low, high] = ramp.range;
  const missing = packColour(NO_VALUE);
  const colourOf = (vertex: number): number => {
    const value = valueAt(vertex);
    if (Number.isNaN(value)) return missing;
    const fraction = high === low ? 0.5 : Math.min(1, Math.max(0, (value - low) / (high - low)));
    return table[Math.round(fraction * (RAMP_STEPS - 1))];
  };
  return { legend: { title, ramp, swatches: [] }, colourOf, refresh: () => {} };
}

function kindScheme({ arena, swapPolarity }: ColourInputs): Scheme {
  const colours = kindColours(swapPolarity);
  const packed = Object.fromEntries(FLUXON_KINDS.map((kind) => [kind, packColour(colours[kind])]));
  const present = new Set(liveRows(arena.fluxons).map((fluxon) => fluxonKind(arena, fluxon)));
  const swatches = FLUXON_KINDS.filter((kind) => present.has(kind)).map((kind) => ({
    colour: colours[kind],
    title: KIND_TITLES[kind],
  }));
  const colourOf = (vertex: number): number => packed[fluxonKind(arena, arena.vertices.fluxon[vertex])];
  return { legend: { title: COLOUR_TITLES.kind, ramp: null, swatches }, colourOf, refresh: () => {} };
}

function schemeFor(inputs: ColourInputs): Scheme {
  const { arena, colourBy, reference, linking, range } = inputs;
  const { positive, negative } = polarityColours(inputs.swapPolarity);
  const title = COLOUR_TITLES[colourBy];
  const colour = COLOUR_MAPS[inputs.colourMap];
  if (colourBy === "kind") return kindScheme(inputs);
  if (colourBy === "uniform") {
    const packed = packColour(NEUTRAL);
    return { legend: { title: "", ramp: null, swatches: [] }, colourOf: () => packed, refresh: () => {} };
  }
  if (colourBy === "linking" && linking) {
    const values = arena.fluxons.label.map((label) => linking.values.get(label) ?? Number.NaN);
    const most = values.reduce((largest, value) => Math.max(largest, Math.abs(value) || 0), 0) || 1;
    const ramp = { colour: divergingRamp(negative, positive), range: range ?? ([-most, most] as Range) };
    return rampScheme(`Linking with ${linking.label}`, ramp, (vertex) => values[arena.vertices.fluxon[vertex]]);
  }
  if (colourBy === "displacement" && reference) {
    const values = displacementFrom(arena, reference);
    const ramp = { colour, range: range ?? ([0, rangeOf(values, arena.vertices.count)[1]] as Range) };
    const refresh = (fluxons: Set<number>): void => void displacementFrom(arena, reference, values, fluxons);
    return { ...rampScheme(title, ramp, (vertex) => values[vertex]), refresh };
  }
  const name = colourBy in MEASURES ? (colourBy as keyof typeof MEASURES) : "along";
  const values = measure(arena, name);
  const ramp: Legend["ramp"] =
    name === "along"
      ? { colour: divergingRamp(positive, negative), range: [0, 1], ends: ["source", "sink"] }
      : name === "polarity"
        ? { colour: divergingRamp(negative, positive), range: [-1, 1], ends: ["falling", "rising"] }
        : { colour, range: range ?? rangeOf(values, arena.vertices.count) };
  const refresh = (fluxons: Set<number>): void => void measure(arena, name, values, fluxons);
  const valueAt = (vertex: number): number =>
    name === "along" ? sourceToSink(fluxonKind(arena, arena.vertices.fluxon[vertex]), values[vertex]) : values[vertex];
  return { ...rampScheme(COLOUR_TITLES[name], ramp, valueAt), refresh };
}

/** The chosen scheme, overlaid with dips and with the colours that the user gave to single fluxons. */
export function createColouring(inputs: ColourInputs): Colouring {
  const { arena, fluxonColours, dips: extent } = inputs;
  const scheme = schemeFor(inputs);
  const own = Int32Array.from(arena.fluxons.label, (label) =>
    label in fluxonColours ? packColour(fluxonColours[label]) : NONE,
  );
  const dipColour = packColour(DIP_COLOUR);
  const dips = extent === "none" ? null : new Uint8Array(arena.vertices.count);
  const markDips = (fluxons?: Set<number>): void => {
    if (!dips || extent === "none") return;
    for (const fluxon of fluxons ?? []) for (const vertex of verticesOf(arena, fluxon)) dips[vertex] = 0;
    for (const vertex of findDips(arena, extent, fluxons)) dips[vertex] = 1;
  };
  markDips();
  if (dips) scheme.legend.swatches.push({ colour: DIP_COLOUR, title: "Dip" });
  return {
    legend: scheme.legend,
    dips,
    colourOf(vertex) {
      if (dips?.[vertex]) return dipColour;
      const colour = own[arena.vertices.fluxon[vertex]];
      return colour === NONE ? scheme.colourOf(vertex) : colour;
    },
    refresh(fluxons) {
      scheme.refresh(fluxons);
      markDips(fluxons);
    },
  };
}
