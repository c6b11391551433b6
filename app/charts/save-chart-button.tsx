import type { JSX } from "react";
import { naturalUnit } from "../../src/figure/annotations/units.ts";
import type { Chart } from "../../src/figure/charts/chart.ts";
import { drawChart } from "../../src/figure/charts/draw-chart.ts";
import { inUnit } from "../../src/figure/charts/in-unit.ts";
import { SaveDrawingButton } from "../figures/save-drawing-button.tsx";
import { currentArena } from "../store/document.ts";

interface SaveChartProps {
  name: string;
  /** Height over width. */
  aspect: number;
  chartOn: (isDark: boolean) => Chart;
}

/** On screen a chart has the file's own numbers, as the inspector has. Saved, it has the figures' unit. */
export function SaveChartButton({ chartOn, ...props }: SaveChartProps): JSX.Element {
  return (
    <SaveDrawingButton
      label="Save the chart as a figure"
      draw={(sheet) => drawChart(sheet, inUnit(chartOn(sheet.isDark), naturalUnit(currentArena().settings.boundary)))}
      {...props}
    />
  );
}
