import { rangeOf } from "../../analysis/measures/histogram.ts";
import { isMeasureName, MEASURES, type MeasureName } from "../../analysis/measures/measures.ts";
import { type Arena, LIVE, NONE } from "../../arena/arena.ts";
import { FLUXON_KINDS, type FluxonKind, fluxonKind, liveRows } from "../../arena/query.ts";
import { ballAround, mainPartOf } from "../../geometry/extent.ts";
import { gap } from "../../geometry/polyline.ts";
import type { Range, View } from "../view/arena-view.ts";
import { ArenaValues } from "./arena-values.ts";
import { type ColourChoices, colourTitle } from "./choices.ts";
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
import {
  fractionOf,
  linearRange,
  positiveRange,
  type Scale,
  type ScaleKind,
  scaleOver,
  withoutRounding,
} from "./scale.ts";

/** A ramp has this many colours, on the bar as on the lines. */
export const RAMP_STEPS = 256;
/** The step of a vertex whose colour is not from the ramp. */
export const OFF_RAMP = -1;
/** An arena reaches far if it is this many times as large as the part that is first shown. */
const FAR_REACHING = 4;

/** A value's colour is exactly `colour(fractionOf(ramp, value))`. */
export interface ColourRamp extends Scale {
  colour: Ramp;
  /** Words that stand in place of the range's numbers. */
  ends?: [string, string];
  /** Whether some values lie below the range, and above it. They have the colours of its ends. */
  overflows: [below: boolean, above: boolean];
  /** The power of the file's unit of length that the values are in; 0 for none. */
  lengthPower: number;
}

export interface Legend {
  title: string;
  ramp: ColourRamp | null;
  swatches: { colour: string; title: string }[];
}

export interface Colouring {
  legend: Legend;
  /** A packed colour. */
  colourOf: (vertex: number) => number;
  /** The number that the ramp colours, even beyond its range; NaN if there is none, or no ramp. */
  valueAt: (vertex: number) => number;
  /** From 0 to RAMP_STEPS − 1, or OFF_RAMP. */
  stepOf: (vertex: number) => number;
  /** Each fluxel has the colour of the vertex that it starts at, all along. A last vertex has that of the fluxel before. */
  isPerFluxel: boolean;
  /** Whether any value was there to fit the range to. */
  hasValues: boolean;
  /** 1 for each vertex in a dip, when dips are shown. */
  dips: Float64Array | null;
}

export interface ColourInputs extends ColourChoices, Pick<View, "range" | "fluxonColours"> {
  arena: Arena;
  /** By default they are all worked out now, with field strength in the file's own units. */
  values?: ArenaValues;
  reference: Arena | null;
  /** The fluxon that the others' linking is taken with. */
  linking: { label: number } | null;
}

/** Numbers to colour by. */
interface Quantity {
  title: string;
  /** "fluxon index" has one value for each fluxon. The others have one for each vertex. */
  per: "vertex" | "fluxel" | "fluxon" | "fluxon index";
  values: Float64Array | null;
  usualScale: ScaleKind;
  lengthPower?: number;
  startsAtZero?: boolean;
  /** For a quantity whose colours and range the user does not choose. */
  fixed?: Pick<ColourRamp, "colour" | "range" | "ends">;
  /** Turns a vertex's value into the one that is shown. */
  adjust?: (value: number, vertex: number) => number;
}

type Scheme = Omit<Colouring, "dips">;

const flatScheme = (legend: Legend, colourOf: Colouring["colourOf"]): Scheme => ({
  legend,
  colourOf,
  valueAt: () => Number.NaN,
  stepOf: () => OFF_RAMP,
  isPerFluxel: false,
  hasValues: false,
});

/** A number for each vertex that depends only on its fluxon's kind. It is looked up, since a million vertices ask for it. */
function byKind(arena: Arena, numberOf: (kind: FluxonKind) => number): (vertex: number) => number {
  const ofKind = new Map(FLUXON_KINDS.map((kind) => [kind, numberOf(kind)]));
  const numbers = new Float64Array(arena.fluxons.count).map((_, fluxon) => ofKind.get(fluxonKind(arena, fluxon)) ?? 0);
  const { vertices } = arena;
  return (vertex) => numbers[vertices.fluxon[vertex]];
}

function kindScheme({ arena, swapPolarity }: ColourInputs): Scheme {
  const colours = kindColours(swapPolarity);
  const present = new Set(liveRows(arena.fluxons).map((fluxon) => fluxonKind(arena, fluxon)));
  const swatches = FLUXON_KINDS.filter((kind) => present.has(kind)).map((kind) => ({
    colour: colours[kind],
    title: KIND_TITLES[kind],
  }));
  return flatScheme(
    { title: colourTitle("kind"), ramp: null, swatches },
    byKind(arena, (kind) => packColour(colours[kind])),
  );
}

function measureQuantity({ arena, swapPolarity }: ColourInputs, values: ArenaValues, name: MeasureName): Quantity {
  const { per, isLogarithmic, lengthPower, ends } = MEASURES[name];
  const { positive, negative } = polarityColours(swapPolarity);
  const quantity: Quantity = {
    title: colourTitle(name, values.gaussPerUnit),
    per,
    values: values.measure(name),
    usualScale: isLogarithmic ? "log" : "linear",
    lengthPower,
  };
  if (name === "polarity") quantity.fixed = { colour: divergingRamp(negative, positive), range: [-1, 1], ends };
  if (name === "along") {
    quantity.fixed = { colour: divergingRamp(positive, negative), range: [0, 1], ends };
    const [start, end] = [0, 1].map((along) => byKind(arena, (kind) => sourceToSink(kind, along)));
    quantity.adjust = (along, vertex) => start(vertex) + along * (end(vertex) - start(vertex));
  }
  return quantity;
}

function quantityOf(inputs: ColourInputs, values: ArenaValues): Quantity {
  const { colourBy, linking, reference } = inputs;
  if (colourBy === "linking" && linking) {
    const title = `Linking with ${linking.label}`;
    return { title, per: "fluxon index", values: values.linking(linking.label), usualScale: "symmetric" };
  }
  if (colourBy === "displacement" && reference) {
    const distances = values.displacement(reference);
    const title = colourTitle(colourBy);
    return { title, per: "vertex", values: distances, usualScale: "linear", lengthPower: 1, startsAtZero: true };
  }
  return measureQuantity(inputs, values, isMeasureName(colourBy) ? colourBy : "along");
}

/** The least and greatest values, and whether something that is drawn has none. */
function survey(
  { vertices, fluxons }: Arena,
  { per, values, fixed }: Quantity,
): { limits: Range | null; lacksSome: boolean } {
  if (!values) return { limits: null, lacksSome: true };
  const count = per === "fluxon index" ? fluxons.count : vertices.count;
  let [known, lacksSome] = [false, false];
  for (let i = 0; i < count && !(known && lacksSome); i++) {
    if (Number.isFinite(values[i])) known = true;
    else if (per === "fluxon index") lacksSome ||= fluxons.state[i] === LIVE;
    else lacksSome ||= vertices.fluxon[i] !== NONE && (per !== "fluxel" || vertices.next[i] !== NONE);
  }
  return { limits: known ? (fixed?.range ?? rangeOf(values, Math.min(count, values.length))) : null, lacksSome };
}

/** Fits the values of the part that is first shown. Open fluxons that run far beyond it would take most of the colours. */
function fittedRange(arena: Arena, { per, values, startsAtZero }: Quantity, kind: ScaleKind): Range {
  const { count, position } = arena.vertices;
  let fitted = values?.subarray(0, per === "fluxon index" ? arena.fluxons.count : count) ?? new Float64Array();
  const { box, whole } = mainPartOf(arena);
  const near = ballAround(box);
  if (
    (per === "vertex" || per === "fluxel") &&
    !startsAtZero &&
    ballAround(whole).radius > FAR_REACHING * near.radius
  ) {
    const within = fitted.slice();
    for (let vertex = 0; vertex < within.length; vertex++)
      if (!(gap(position, vertex, near.center, 0) <= near.radius)) within[vertex] = Number.NaN;
    if (within.some(Number.isFinite)) fitted = within;
  }
  if (kind === "log") return positiveRange(fitted, fitted.length);
  const [least, most] = linearRange(fitted);
  return [startsAtZero ? 0 : least, most];
}

function rampFor(inputs: ColourInputs, quantity: Quantity, limits: Range | null): ColourRamp {
  const { fixed, usualScale, lengthPower = 0 } = quantity;
  if (fixed) return { ...fixed, scale: "linear", overflows: [false, false], lengthPower };
  const kind = inputs.colourScale === "auto" ? usualScale : inputs.colourScale;
  const scale = scaleOver(kind, inputs.range ?? fittedRange(inputs.arena, quantity, kind));
  const { positive, negative } = polarityColours(inputs.swapPolarity);
  const colour = kind === "symmetric" ? divergingRamp(negative, positive) : COLOUR_MAPS[inputs.colourMap];
  const [least, most] = limits ?? scale.range;
  const isBeyond = (excess: number): boolean => (kind === "log" ? excess : withoutRounding(excess, scale.range)) > 0;
  const overflows: ColourRamp["overflows"] = [isBeyond(scale.range[0] - least), isBeyond(most - scale.range[1])];
  return { ...scale, colour, overflows, lengthPower };
}

function rampScheme(inputs: ColourInputs, quantity: Quantity): Scheme {
  const { vertices } = inputs.arena;
  const { title, per, adjust } = quantity;
  const values = quantity.values ?? new Float64Array();
  const { limits, lacksSome } = survey(inputs.arena, quantity);
  const smooth = rampFor(inputs, quantity, limits);
  const colours = Array.from({ length: RAMP_STEPS }, (_, step) => smooth.colour(step / (RAMP_STEPS - 1)));
  const stepAt = (fraction: number): number => Math.round(fraction * (RAMP_STEPS - 1));
  const ramp = {
    ...smooth,
    colour: (fraction: number) => colours[stepAt(Math.min(1, Math.max(0, fraction)))] ?? NO_VALUE,
  };
  const packed = Uint32Array.from(colours, packColour);
  const missing = packColour(NO_VALUE);

  const valueAt = (vertex: number): number => {
    let index = vertex;
    if (per === "fluxon index") index = vertices.fluxon[vertex];
    else if (per === "fluxel" && vertices.next[vertex] === NONE) index = vertices.previous[vertex];
    const value = index < values.length ? values[index] : Number.NaN;
    return adjust ? adjust(value, vertex) : value;
  };
  const stepOf = (vertex: number): number => {
    const value = valueAt(vertex);
    return Number.isNaN(value) ? OFF_RAMP : stepAt(fractionOf(ramp, value));
  };
  const colourOf = (vertex: number): number => {
    const step = stepOf(vertex);
    return step === OFF_RAMP ? missing : packed[step];
  };
  const swatches = lacksSome ? [{ colour: NO_VALUE, title: "No value" }] : [];
  return {
    legend: { title, ramp, swatches },
    colourOf,
    valueAt,
    stepOf,
    isPerFluxel: per === "fluxel",
    hasValues: !!limits,
  };
}

function schemeFor(inputs: ColourInputs, values: ArenaValues): Scheme {
  if (inputs.colourBy === "kind") return kindScheme(inputs);
  if (inputs.colourBy !== "uniform") return rampScheme(inputs, quantityOf(inputs, values));
  const packed = packColour(NEUTRAL);
  return flatScheme({ title: "", ramp: null, swatches: [] }, () => packed);
}

/** The chosen scheme, overlaid with dips and with the colours that the user gave to single fluxons. */
export function createColouring(inputs: ColourInputs): Colouring {
  const { arena, fluxonColours, values = new ArenaValues(arena) } = inputs;
  const scheme = schemeFor(inputs, values);
  const dips = inputs.dips === "none" ? null : values.dips(inputs.dips);
  if (!dips && Object.keys(fluxonColours).length === 0) return { ...scheme, dips };

  const own = Int32Array.from(arena.fluxons.label, (label) =>
    label in fluxonColours ? packColour(fluxonColours[label]) : NONE,
  );
  const dipColour = packColour(DIP_COLOUR);
  if (dips) scheme.legend.swatches.push({ colour: DIP_COLOUR, title: "Dip" });
  const overlayOf = (vertex: number): number => (dips?.[vertex] ? dipColour : own[arena.vertices.fluxon[vertex]]);
  return {
    ...scheme,
    dips,
    colourOf: (vertex) => (overlayOf(vertex) === NONE ? scheme.colourOf(vertex) : overlayOf(vertex)),
    stepOf: (vertex) => (overlayOf(vertex) === NONE ? scheme.stepOf(vertex) : OFF_RAMP),
  };
}
