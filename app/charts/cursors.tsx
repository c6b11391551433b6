import type { JSX } from "react";
import { type PlacedPlot, positionIn } from "../../src/figure/charts/layout.ts";

interface At {
  plot: PlacedPlot;
  x: number;
  /** What is selected or on screen, or what the pointer is over. */
  kind: "current" | "hover";
}

export function CursorLine({ plot, x, kind }: At): JSX.Element | null {
  const [left] = positionIn(plot, x, 1);
  const { top, height } = plot.frame;
  return Number.isFinite(left) ? <span className={`cursor-line ${kind}`} style={{ left, top, height }} /> : null;
}

export function CursorRing({ plot, x, y, kind }: At & { y: number }): JSX.Element | null {
  const [left, top] = positionIn(plot, x, y);
  return Number.isFinite(left + top) ? <span className={`cursor-ring ${kind}`} style={{ left, top }} /> : null;
}

/** The values under the cursor, on a line above the plots, where it hides no curve. */
export function Readout({ name, lines }: { name: string; lines: string[] }): JSX.Element {
  return (
    <div className="chart-readout">
      <b>{name}</b> · {lines.join(" · ")}
    </div>
  );
}
