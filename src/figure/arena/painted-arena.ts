import { rgb } from "d3-color";
import { type Arena, NONE } from "../../arena/arena.ts";
import { inRanges, type Stepwise } from "../../arena/stepwise.ts";
import { type Colouring, type ColourRamp, type Legend, OFF_RAMP, RAMP_STEPS } from "../colouring/colouring.ts";
import type { Visibility } from "../view/visibility.ts";

/** A legend as plain data. */
export interface FigureLegend extends Omit<Legend, "ramp"> {
  ramp: (Omit<ColourRamp, "colour"> & { colours: string[] }) | null;
}

/** An arena with its colours and what of it shows. It is plain data, so it can be sent to a worker. */
export interface PaintedArena {
  arena: Arena;
  /** The name of its file or frame. */
  name: string;
  legend: FigureLegend;
  /** The colour bar's RAMP_STEPS colours, if there is one, and then all others. */
  palette: string[];
  /** For each vertex, its index in the palette, or HIDDEN. */
  paint: Int32Array;
  /** For each vertex on the colour bar, the value that it stands for. Empty where colours do not vary along a fluxel. */
  values: Float64Array;
  /** Whether each fluxel has the colour of its first vertex all along. */
  isPerFluxel: boolean;
  /** 1 for each vertex at which a fluxel starts that shows. */
  shownFluxels: Uint8Array;
  shownConcentrations: Uint8Array;
}

export const HIDDEN = -1;
const VERTICES_A_STEP = 2 ** 14;

const unpacked = (colour: number): string => rgb(colour & 255, (colour >> 8) & 255, (colour >> 16) & 255).formatHex();

/** A bar whose range was fitted to no values would mean nothing, and is left out. */
function plainLegend({ legend: { ramp, ...legend }, hasValues }: Colouring): FigureLegend {
  if (!ramp || !hasValues) return { ...legend, ramp: null };
  const { colour, ...scale } = ramp;
  const colours = Array.from({ length: RAMP_STEPS }, (_, step) => rgb(colour(step / (RAMP_STEPS - 1))).formatHex());
  return { ...legend, ramp: { ...scale, colours } };
}

/** Paints an arena. The work is done in steps, between which a page can attend to its user. */
export function* paintInSteps(
  { arena, name }: Pick<PaintedArena, "arena" | "name">,
  colouring: Colouring,
  visibility: Visibility,
): Stepwise<PaintedArena> {
  const { count, fluxon, next } = arena.vertices;
  const legend = plainLegend(colouring);
  const palette = [...(legend.ramp?.colours ?? [])];
  const others = new Map<number, number>();
  const indexOf = (colour: number): number => {
    if (!others.has(colour)) others.set(colour, palette.push(unpacked(colour)) - 1);
    return others.get(colour) as number;
  };
  const paint = new Int32Array(count).fill(HIDDEN);
  const values = new Float64Array(legend.ramp && !colouring.isPerFluxel ? count : 0);
  const shownFluxels = new Uint8Array(count);
  yield* inRanges(count, VERTICES_A_STEP, (start, end) => {
    for (let vertex = start; vertex < end; vertex++) {
      if (fluxon[vertex] === NONE || !visibility.showsVertex(vertex)) continue;
      const step = legend.ramp ? colouring.stepOf(vertex) : OFF_RAMP;
      paint[vertex] = step === OFF_RAMP ? indexOf(colouring.colourOf(vertex)) : step;
      if (values.length > 0) values[vertex] = colouring.valueAt(vertex);
      if (next[vertex] !== NONE && visibility.showsFluxel(vertex)) shownFluxels[vertex] = 1;
    }
  });
  const shownConcentrations = Uint8Array.from({ length: arena.concentrations.count }, (_, index) =>
    Number(visibility.showsConcentration(index)),
  );
  return {
    arena,
    name,
    legend,
    palette,
    paint,
    values,
    isPerFluxel: colouring.isPerFluxel,
    shownFluxels,
    shownConcentrations,
  };
}
