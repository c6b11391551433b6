import { extent } from "d3-array";
import { changesConnectivity, type SeriesPoint } from "../../series/summary.ts";
import { type Chart, type Curve, curveColours, type Plot } from "./chart.ts";

interface Quantity {
  title: string;
  of: (point: SeriesPoint) => number | undefined;
  isWhole?: boolean;
  lengthPower?: number;
}

export const QUANTITIES = {
  displacement: { title: "Displacement", of: ({ change }) => change?.meanDisplacement, lengthPower: 1 },
  length: { title: "Total length", of: ({ summary }) => summary.totals.length, lengthPower: 1 },
  height: { title: "Greatest height", of: ({ summary }) => summary.greatestHeight, lengthPower: 1 },
  openFlux: { title: "Open flux", of: ({ summary }) => summary.totals.openFlux.unsigned },
  fluxons: { title: "Fluxons", of: ({ summary }) => summary.counts.fluxons, isWhole: true },
  vertices: { title: "Vertices", of: ({ summary }) => summary.counts.vertices, isWhole: true },
} satisfies Record<string, Quantity>;

export type QuantityName = keyof typeof QUANTITIES;
/** One for each frame: null while it has not been read, or if it cannot be. */
export type SeriesPoints = readonly (SeriesPoint | null)[];

export interface SeriesChartOptions {
  quantities: readonly QuantityName[];
  against: "frame" | "step";
  isDark: boolean;
}

/** Displacements that span more than this factor go on a log scale, where a relaxation's decay is a straight line. */
const LOG_SPAN = 20;

/** Whether the frames' RSTEP rows can serve as the x axis. */
export function hasRisingSteps(points: SeriesPoints): boolean {
  const steps = points.flatMap((point) => point?.summary.step ?? []);
  return steps.length > 1 && steps.every((step, i) => i === 0 || step > steps[i - 1]);
}

/** What is shown until the user chooses. */
export function usualQuantities(points: SeriesPoints): QuantityName[] {
  const hasOpenFlux = points.some((point) => point && QUANTITIES.openFlux.of(point) > 0);
  return ["displacement", "length", hasOpenFlux ? "openFlux" : "height"];
}

/** Every curve has a point for each frame, in order. */
export function seriesChart(points: SeriesPoints, { quantities, against, isDark }: SeriesChartOptions): Chart {
  const [plainColour, markColour, meanColour, largestColour] = curveColours(isDark);
  const x = points.map((point, index) => (against === "frame" ? index + 1 : (point?.summary.step ?? Number.NaN)));
  const curveOf = (of: Quantity["of"], colour: string): Curve => ({
    x,
    y: points.map((point) => (point && of(point)) ?? Number.NaN),
    colour,
    hasDots: true,
  });
  const plotOf = (name: QuantityName): Plot => {
    const { of, ...scale }: Quantity = QUANTITIES[name];
    if (name !== "displacement") return { y: scale, curves: [curveOf(of, plainColour)] };
    const curves = [curveOf(({ change }) => change?.largestDisplacement, largestColour), curveOf(of, meanColour)];
    const [low = 0, high = 0] = extent(curves.flatMap(({ y }) => y));
    const isLog = low > 0 && high > LOG_SPAN * low;
    return { y: { ...scale, isLog, includes: isLog ? [] : [0] }, curves };
  };
  const marked = x.filter((_, index) => changesConnectivity(points[index]?.change ?? null));
  const displacementKey = [
    { colour: largestColour, title: "Largest" },
    { colour: meanColour, title: "Mean" },
  ];
  return {
    title: "A series of frames",
    x: { title: against === "frame" ? "Frame" : "Relaxation step", isWhole: true },
    plots: quantities.map(plotOf),
    marks: { at: marked, colour: markColour },
    key: [
      ...(quantities.includes("displacement") ? displacementKey : []),
      ...(marked.length > 0 ? [{ colour: markColour, title: "Connectivity changed" }] : []),
    ],
  };
}
