import { Table } from "lucide-react";
import { type JSX, useEffect, useMemo, useState } from "react";
import { create } from "zustand";
import { counted } from "../../src/edit/wording.ts";
import type { ChartPoint } from "../../src/figure/charts/nearest.ts";
import {
  hasRisingSteps,
  QUANTITIES,
  type QuantityName,
  type SeriesChartOptions,
  type SeriesPoints,
  seriesChart,
  usualQuantities,
} from "../../src/figure/charts/series-chart.ts";
import { printedNumber } from "../../src/figure/drawing/ticks.ts";
import type { SeriesPoint } from "../../src/series/summary.ts";
import { csvLines, tableRowOf } from "../../src/series/table.ts";
import { showFrame } from "../files/frames/show-frame.ts";
import { followSummaries, type Summarised, summaryOf, useSummaries } from "../files/frames/summaries.ts";
import { download, stemOf } from "../files/saving/download.ts";
import { Choice } from "../panels/widgets/form.tsx";
import { IconButton } from "../panels/widgets/icon-button.tsx";
import { type Frame, stopPlaying, useSeries } from "../store/series.ts";
import { useTheme } from "../store/theme.ts";
import { ChartCanvas } from "./chart-canvas.tsx";
import { CursorLine, Readout } from "./cursors.tsx";
import { SaveChartButton } from "./save-chart-button.tsx";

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

const printed = (value?: number): string =>
  value === undefined || Number.isNaN(value)
    ? "none"
    : Number.isInteger(value)
      ? value.toLocaleString("en")
      : printedNumber(value, 5);

function describePoint(point: SeriesPoint, quantity: QuantityName): string[] {
  const { change } = point;
  const { title, of } = QUANTITIES[quantity];
  const values =
    quantity === "displacement" && change
      ? [`Largest displacement ${printed(change.largestDisplacement)}`, `Mean displacement ${printed(of(point))}`]
      : [`${title} ${printed(of(point))}`];
  const changes = (["reconnected", "added", "removed"] as const).flatMap((how) =>
    change?.[how] ? `${counted(change[how], "fluxon")} ${how}` : [],
  );
  return [...values, ...changes];
}

function describeFrame(found: Summarised | undefined, quantity: QuantityName): string[] {
  if (!found) return ["Not read yet"];
  return "point" in found ? describePoint(found.point, quantity) : [found.failure];
}

function describeProgress(frames: Frame[], found: (Summarised | undefined)[]): string {
  const unread = found.filter((entry) => !entry).length;
  const failed = frames.filter((_, index) => "failure" in (found[index] ?? {}));
  if (unread > 0) return `Read ${frames.length - unread} of ${frames.length} frames…`;
  if (failed.length === 0) return "";
  return `${failed.length === 1 ? failed[0].name : counted(failed.length, "frame")} could not be read.`;
}

function saveTable(frames: Frame[], points: SeriesPoints): void {
  const rows = points.flatMap((point, index) => (point ? [tableRowOf(frames[index].name, point)] : []));
  download(`${stemOf(frames[0].name)}-series.csv`, new Blob([`${csvLines(rows).join("\n")}\n`], { type: "text/csv" }));
}

function goTo({ point }: ChartPoint): void {
  stopPlaying();
  void showFrame(point);
}

function WantedFrame({ render }: { render: (index: number) => JSX.Element[] }): JSX.Element[] {
  return render(useSeries(({ wanted }) => wanted));
}

export function SeriesPanel(): JSX.Element {
  const frames = useSeries((series) => series.frames);
  const count = useSummaries((summaries) => summaries.count);
  const choices = useChoices();
  const isDark = useTheme(({ name }) => name === "dark");
  const [hover, setHover] = useState<ChartPoint | null>(null);
  useEffect(followSummaries, []);

  // biome-ignore lint/correctness/useExhaustiveDependencies: the count says when there are new summaries
  const found = useMemo(() => frames.map(summaryOf), [frames, count]);
  const points = useMemo(() => found.map((entry) => (entry && "point" in entry ? entry.point : null)), [found]);
  const hasSteps = hasRisingSteps(points);
  const against = hasSteps ? choices.against : "frame";
  const quantities = useMemo(() => choices.quantities ?? usualQuantities(points), [choices, points]);
  const chart = useMemo(
    () => seriesChart(points, { quantities, against, isDark }),
    [points, quantities, against, isDark],
  );
  const xOf = (frame: number): number => chart.plots[0].curves[0].x[frame];
  const progress = describeProgress(frames, found);
  const isComplete = !found.includes(undefined);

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
          disabled={!isComplete}
          onClick={() => saveTable(frames, points)}
        />
        <SaveChartButton
          name={`${stemOf(frames[0].name)}-series`}
          aspect={Math.min(1.5, 0.35 + 0.25 * quantities.length)}
          chartOn={(isDark) => seriesChart(points, { quantities, against, isDark })}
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
            <WantedFrame
              render={(frame) =>
                plots.map((plot, index) => (
                  <CursorLine key={quantities[index]} plot={plot} x={xOf(frame)} kind="current" />
                ))
              }
            />
            {hover && plots[hover.plot] && frames[hover.point] && (
              <>
                {plots.map((plot, index) => (
                  <CursorLine key={quantities[index]} plot={plot} x={xOf(hover.point)} kind="hover" />
                ))}
                <Readout plots={plots} plot={plots[hover.plot]} x={xOf(hover.point)}>
                  <b>{frames[hover.point].name}</b>
                  {describeFrame(found[hover.point], quantities[hover.plot]).join("\n")}
                </Readout>
              </>
            )}
          </>
        )}
      </ChartCanvas>
    </>
  );
}
