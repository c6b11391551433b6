import { type JSX, type MouseEvent, useMemo } from "react";
import { create } from "zustand";
import { MEASURE_NAMES, MEASURES, type MeasureName, measureTitle } from "../../src/analysis/measures/measures.ts";
import type { Arena } from "../../src/arena/arena.ts";
import { concentrationAt, type Item } from "../../src/arena/query.ts";
import { counted } from "../../src/edit/wording.ts";
import { hasValuesOffScale } from "../../src/figure/charts/chart.ts";
import type { PlacedPlot } from "../../src/figure/charts/layout.ts";
import type { ChartPoint } from "../../src/figure/charts/nearest.ts";
import {
  ABSCISSAS,
  type Abscissa,
  type Profile,
  profileChart,
  profileOf,
  profilePointAt,
} from "../../src/figure/charts/profile-chart.ts";
import { stemOf } from "../files/saving/download.ts";
import { useGaussPerUnit, useMeasure } from "../measures/use-measure.ts";
import { Check, Choice } from "../panels/widgets/form.tsx";
import { useEditor } from "../panels/widgets/use-editor.ts";
import { useDocument } from "../store/document.ts";
import { useTheme } from "../store/page/theme.ts";
import { modeOf, relatedFluxons, selectItem, useSelection } from "../store/selection.ts";
import { useSketch } from "../store/tool.ts";
import { showHover } from "../tools/selecting/select-tools.ts";
import { ChartCanvas } from "./chart-canvas.tsx";
import { CursorRing, Readout } from "./cursors.tsx";
import { SaveChartButton } from "./save-chart-button.tsx";
import { printedValue } from "./wording.ts";

/** More curves than this would hide each other, and make the page pause. */
const MOST_FLUXONS = 1000;
const MOST_POINTS = 50_000;

const useChoices = create(() => ({
  measure: "curvature" as MeasureName,
  against: "length" as Abscissa,
  isLogX: false,
  isLogY: false,
}));

/** An even sample of the fluxons, if they are too many. */
function sampleOf(arena: Arena, fluxons: number[]): number[] {
  const most = Math.min(MOST_FLUXONS, Math.ceil((MOST_POINTS * arena.fluxons.count) / arena.vertices.count));
  return fluxons.length <= most
    ? fluxons
    : Array.from({ length: most }, (_, i) => fluxons[Math.floor((i * fluxons.length) / most)]);
}

/** In the scene a footpoint is its concentration. */
function itemAt(arena: Arena, vertex: number): Item {
  const concentration = concentrationAt(arena, vertex);
  return concentration >= 0 ? { kind: "concentration", index: concentration } : { kind: "vertex", index: vertex };
}

function Cursors({
  profiles,
  plots,
  titles,
}: {
  profiles: Profile[];
  plots: PlacedPlot[];
  titles: string[];
}): JSX.Element {
  const hover = useSketch((sketch) => sketch.hover);
  const active = useSelection((selection) => selection.active);
  const [plot] = plots;
  const hovered = hover && profilePointAt(profiles, hover.vertex ?? hover.fluxel?.index, hover.point);
  const selected = active?.kind === "vertex" ? profilePointAt(profiles, active.index) : null;
  return (
    <>
      {selected && <CursorRing plot={plot} x={selected.x} y={selected.y} kind="current" />}
      {hovered && (
        <>
          <CursorRing plot={plot} x={hovered.x} y={hovered.y} kind="hover" />
          <Readout
            name={`Fluxon ${hovered.label}`}
            lines={[hovered.y, hovered.x].map((value, i) => `${titles[i]} ${printedValue(value)}`)}
          />
        </>
      )}
    </>
  );
}

export function ProfilePanel(): JSX.Element {
  const { arena, name } = useEditor();
  const { measure, against, isLogX, isLogY } = useChoices();
  const selection = useSelection();
  const isDark = useTheme((theme) => theme.name === "dark");
  const related = useMemo(() => [...relatedFluxons(arena, selection)], [arena, selection]);
  const fluxons = useMemo(() => sampleOf(arena, related), [arena, related]);
  const values = useMeasure(fluxons.length > 0 ? measure : null);
  const revision = useDocument((state) => state.revision);
  const title = measureTitle(measure, useGaussPerUnit());
  const { per, lengthPower } = MEASURES[measure];
  const isOfFluxels = per === "fluxel";
  // biome-ignore lint/correctness/useExhaustiveDependencies: the arena and the values change in place
  const profiles = useMemo(
    () => (values ? fluxons.map((fluxon) => profileOf(arena, fluxon, { values, isOfFluxels }, against)) : []),
    [arena, fluxons, values, isOfFluxels, against, revision],
  );
  const scales = useMemo(
    () => ({
      x: { title: ABSCISSAS[against], isLog: isLogX, lengthPower: 1 },
      y: { title, isLog: isLogY, lengthPower },
    }),
    [against, isLogX, title, isLogY, lengthPower],
  );
  const chart = useMemo(() => profileChart(profiles, scales, isDark), [profiles, scales, isDark]);

  function hover(at: ChartPoint | null): void {
    const [vertex, point] = at ? [profiles[at.curve].vertices[at.point], profiles[at.curve].points[at.point]] : [];
    showHover(vertex === undefined || !point ? null : { item: itemAt(arena, vertex), point, fluxel: null, vertex });
  }
  // It adds to the selection, or the other curves would vanish.
  function pick({ curve, point }: ChartPoint, event: MouseEvent): void {
    const mode = modeOf(event) === "replace" && profiles.length > 1 ? "add" : modeOf(event);
    selectItem(itemAt(arena, profiles[curve].vertices[point]), mode);
  }

  const caveat = [
    fluxons.length < related.length && `A sample of ${counted(related.length, "fluxon")}.`,
    hasValuesOffScale(chart) && "Log leaves out values ≤ 0.",
  ]
    .filter(Boolean)
    .join(" ");
  const measures = MEASURE_NAMES.map((key) => [key, MEASURES[key].title]);
  return (
    <>
      <div className="chart-controls" data-returns-focus>
        <Choice<MeasureName>
          label="Measure"
          value={measure}
          options={Object.fromEntries(measures)}
          onChange={(measure) => useChoices.setState({ measure, isLogY: MEASURES[measure].isLogarithmic ?? false })}
        />
        <Check label="Log y" checked={isLogY} onChange={(isLogY) => useChoices.setState({ isLogY })} />
        <span className="muted">against</span>
        <Choice
          label="Horizontal axis"
          value={against}
          options={ABSCISSAS}
          onChange={(against) => useChoices.setState({ against })}
        />
        <Check label="Log x" checked={isLogX} onChange={(isLogX) => useChoices.setState({ isLogX })} />
        <span className="spacer" />
        {profiles.length > 0 && (
          <SaveChartButton
            name={`${stemOf(name)}-${measure}`}
            aspect={0.7}
            chartOn={(isDark) => profileChart(profiles, scales, isDark)}
          />
        )}
      </div>
      {profiles.length === 0 ? (
        <p className="empty">
          {fluxons.length === 0 ? "Select fluxons, or vertices or footpoints of them." : "Measuring…"}
        </p>
      ) : (
        <ChartCanvas
          chart={chart}
          label={`${title} along ${counted(profiles.length, "fluxon")}`}
          nearestBy="distance"
          onHover={hover}
          onPick={pick}
        >
          {(plots) => (
            <>
              {caveat && <span className="chart-note">{caveat}</span>}
              <Cursors profiles={profiles} plots={plots} titles={[title, ABSCISSAS[against]]} />
            </>
          )}
        </ChartCanvas>
      )}
    </>
  );
}
