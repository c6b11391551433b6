import type { JSX } from "react";
import type { Chart } from "../../src/figure/charts/chart.ts";
import { drawChart } from "../../src/figure/charts/draw-chart.ts";
import { inUnit } from "../../src/figure/charts/in-unit.ts";
import { figureUnit } from "../figures/figure-settings.ts";
import { SaveDrawingButton } from "../figures/save-drawing-button.tsx";

interface SaveChartProps {
  name: string;
  /** Height over width. */
  aspect: number;
  chartOn: (isDark: boolean) => Chart | Promise<Chart>;
}

/** On screen a chart has the file's own numbers, as the inspector has. Saved, it has the figures' unit. */
export function SaveChartButton({ chartOn, ...props }: SaveChartProps): JSX.Element {
  return (
    <SaveDrawingButton
      label="Save the chart as a figure"
      draw={async (sheet) => drawChart(sheet, inUnit(await chartOn(sheet.isDark), figureUnit()))}
      {...props}
    />
  );
}
