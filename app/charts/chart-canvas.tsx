import { type HTMLAttributes, type JSX, type MouseEvent, type ReactNode, useEffect, useMemo, useRef } from "react";
import type { Chart } from "../../src/figure/charts/chart.ts";
import { drawChart } from "../../src/figure/charts/draw-chart.ts";
import { type PlacedPlot, placePlots } from "../../src/figure/charts/layout.ts";
import { type ChartPoint, nearestPoint } from "../../src/figure/charts/nearest.ts";
import { paintDrawing } from "../../src/figure/writers/canvas.ts";
import { useScreenSheet } from "../panels/widgets/use-screen-sheet.ts";
import "./charts.css";

interface ChartCanvasProps {
  chart: Chart;
  label: string;
  nearestBy: "x" | "distance";
  onHover: (point: ChartPoint | null) => void;
  onPick: (point: ChartPoint, event: MouseEvent) => void;
  /** Whether a drag goes on picking. */
  scrubs?: boolean;
  /** Cursors, which lie over the picture so that moving them does not draw it again. */
  children: (plots: PlacedPlot[]) => ReactNode;
}

function noImages(): never {
  throw new Error("A chart has no images.");
}

/** A chart that fills its panel. It is the drawing that is saved as a figure, at the screen's size. */
export function ChartCanvas({
  chart,
  label,
  nearestBy,
  onHover,
  onPick,
  scrubs,
  children,
}: ChartCanvasProps): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const sheet = useScreenSheet(canvas);
  const plots = useMemo(() => placePlots(sheet, chart), [sheet, chart]);
  const [width, height] = [sheet.width, sheet.height].map((length) => Math.round(length * devicePixelRatio));

  useEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context || width * height === 0) return;
    context.reset();
    paintDrawing<CanvasImageSource>(drawChart(sheet, chart, plots), context, [width, height], noImages);
  }, [sheet, chart, plots, width, height]);

  const pointUnder = ({ nativeEvent }: MouseEvent): ChartPoint | null =>
    nearestPoint(chart, plots, [nativeEvent.offsetX, nativeEvent.offsetY], nearestBy);
  const follow = (event: MouseEvent, picks: boolean): void => {
    const point = pointUnder(event);
    onHover(point);
    if (point && picks) onPick(point, event);
  };
  const pointer: HTMLAttributes<HTMLCanvasElement> = {
    onPointerDown(event) {
      event.currentTarget.setPointerCapture(event.pointerId);
      follow(event, event.button === 0);
    },
    onPointerMove: (event) => follow(event, scrubs === true && event.buttons === 1),
    onPointerLeave: () => onHover(null),
  };
  return (
    <div className="chart">
      <canvas ref={canvas} role="img" aria-label={label} width={width} height={height} {...pointer} />
      {width > 0 && children(plots)}
    </div>
  );
}
