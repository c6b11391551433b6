import { Table } from "lucide-react";
import { Fragment, type JSX, useEffect, useMemo, useState } from "react";
import { create } from "zustand";
import { counted } from "../../src/edit/wording.ts";
import type { Chart } from "../../src/figure/charts/chart.ts";
import type { PlacedPlot } from "../../src/figure/charts/layout.ts";
import type { ChartPoint } from "../../src/figure/charts/nearest.ts";
import {
  hasRisingSteps,
  QUANTITIES,
  type QuantityName,
  type SeriesChartOptions,
  seriesChart,
  usualQuantities,
} from "../../src/figure/charts/series-chart.ts";
import { csvLines, tableRowOf } from "../../src/series/table.ts";
import { showFrame } from "../files/frames/show-frame.ts";
import { followSummaries, pointOf, summariseSeries, summaryOf, useSummaries } from "../files/frames/summaries.ts";
import { download, stemOf } from "../files/saving/download.ts";
import { Choice } from "../panels/widgets/form.tsx";
import { IconButton } from "../panels/widgets/icon-button.tsx";
import { fileSignal } from "../store/document.ts";
import { runTask, type TaskControl } from "../store/page/notices.ts";
import { useTheme } from "../store/page/theme.ts";
import { type Frame, stopPlaying, useSeries } from "../store/series.ts";
import { ChartCanvas } from "./chart-canvas.tsx";
import { CursorLine, Readout } from "./cursors.tsx";
import { SaveChartButton } from "./save-chart-button.tsx";
import { describeFrame, describeProgress } from "./wording.ts";

/** Null leaves it to the series. */
const useChoices = create<{ quantities: QuantityName[] | null; against: SeriesChartOptions["against"] }>(() => ({
  quantities: null,
  against: "step",
}));

const QUANTITY_NAMES = Object.keys(QUANTITIES) as QuantityName[];

function QuantityButtons({ chosen }: { chosen: readonly QuantityName[] }): JSX.Element[] {
  const toggle = (toggled: QuantityName): void => {
    const quantities = QUANTITY_NAMES.filter((name) => chosen.includes(name) !== (name === toggled));
    if (quantities.length > 0) useChoices.setState({ quantities });
  };
  return QUANTITY_NAMES.map((name) => (
    <button key={name} type="button" aria-pressed={chosen.includes(name)} onClick={() => toggle(name)}>
      {QUANTITIES[name].title}
    </button>
  ));
}

/** Waits for any frame that is unread or has been edited, so that the table is never out of date. */
async function saveTable(control: TaskControl): Promise<void> {
  await summariseSeries(control);
  const { frames } = useSeries.getState();
  const rows = frames.flatMap((frame) => {
    const point = pointOf(frame);
    return point ? [tableRowOf(frame.name, point)] : [];
  });
  download(`${stemOf(frames[0].name)}-series.csv`, new Blob([`${csvLines(rows).join("\n")}\n`], { type: "text/csv" }));
}

/** A saved chart waits in the same way, so that it has every frame. */
async function wholeChart(options: SeriesChartOptions): Promise<Chart> {
  await summariseSeries({ signal: fileSignal(), progress: () => {} });
  const points = useSeries.getState().frames.map(pointOf);
  return seriesChart(points, { ...options, against: hasRisingSteps(points) ? options.against : "frame" });
}

function goTo({ point }: ChartPoint): void {
  stopPlaying();
  void showFrame(point);
}

interface FrameCursorProps {
  plots: PlacedPlot[];
  /** The x of each frame. */
  positions: readonly number[];
  hovered?: number;
}

/** Lines through every plot at the frame on screen, and at the one under the pointer. */
function FrameCursors({ plots, positions, hovered = -1 }: FrameCursorProps): JSX.Element[] {
  const wanted = useSeries((series) => series.wanted);
  return plots.map((plot) => (
    <Fragment key={plot.title.text}>
      <CursorLine plot={plot} x={positions[wanted]} kind="current" />
      <CursorLine plot={plot} x={positions[hovered]} kind="hover" />
    </Fragment>
  ));
}

function SeriesCharts({ frames }: { frames: Frame[] }): JSX.Element {
  const count = useSummaries((summaries) => summaries.count);
  const choices = useChoices();
  const isDark = useTheme(({ name }) => name === "dark");
  const [hover, setHover] = useState<ChartPoint | null>(null);
  useEffect(followSummaries, []);

  // biome-ignore lint/correctness/useExhaustiveDependencies: the count says when there are new summaries
  const points = useMemo(() => frames.map(pointOf), [frames, count]);
  const hasSteps = hasRisingSteps(points);
  const against = hasSteps ? choices.against : "frame";
  const quantities = useMemo(() => choices.quantities ?? usualQuantities(points), [choices, points]);
  const chart = useMemo(
    () => seriesChart(points, { quantities, against, isDark }),
    [points, quantities, against, isDark],
  );
  const positions = chart.plots[0].curves[0].x;
  const progress = describeProgress(frames, frames.map(summaryOf));

  return (
    <>
      <div className="chart-controls" data-returns-focus>
        <QuantityButtons chosen={quantities} />
        <span className="spacer" />
        {hasSteps && (
          <Choice
            label="Horizontal axis"
            value={against}
            options={{ step: "By step", frame: "By frame" }}
            onChange={(value) => useChoices.setState({ against: value })}
          />
        )}
        <IconButton
          icon={Table}
          label="Save the series as CSV"
          onClick={() => runTask("Reading the series", saveTable, fileSignal())}
        />
        <SaveChartButton
          name={`${stemOf(frames[0].name)}-series`}
          aspect={Math.min(1.5, 0.35 + 0.25 * quantities.length)}
          chartOn={(isDark) => wholeChart({ quantities, against: choices.against, isDark })}
        />
      </div>
      <ChartCanvas
        chart={chart}
        label={`${quantities.map((name) => QUANTITIES[name].title).join(", ")} over ${counted(frames.length, "frame")}`}
        nearestBy="x"
        onHover={setHover}
        onPick={goTo}
        scrubs
      >
        {(plots) => (
          <>
            {progress && <span className="chart-note">{progress}</span>}
            <FrameCursors plots={plots} positions={positions} hovered={hover?.point} />
            {hover && plots[hover.plot] && frames[hover.point] && (
              <Readout
                name={frames[hover.point].name}
                lines={describeFrame(summaryOf(frames[hover.point]), quantities[hover.plot])}
              />
            )}
          </>
        )}
      </ChartCanvas>
    </>
  );
}

export function SeriesPanel(): JSX.Element {
  const frames = useSeries((series) => series.frames);
  if (frames.length < 2) return <p className="empty">Open several files, or a folder, to chart them as a series.</p>;
  return <SeriesCharts frames={frames} />;
}
