import type { JSX, ReactNode } from "react";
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

/** Text beside a cursor, on whichever side of it has more room among all the plots. */
export function Readout({
  plots,
  plot,
  x,
  children,
}: Omit<At, "kind"> & { plots: PlacedPlot[]; children: ReactNode }): JSX.Element | null {
  const [left] = positionIn(plot, x, 1);
  const right = Math.max(...plots.map(({ frame }) => frame.left + frame.width));
  if (!Number.isFinite(left)) return null;
  return (
    <div className={`chart-readout ${left > right / 2 ? "before" : "after"}`} style={{ left }}>
      {children}
    </div>
  );
}
