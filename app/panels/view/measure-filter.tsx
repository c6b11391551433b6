import { type JSX, useCallback, useEffect, useState } from "react";
import { histogram, rangeOf } from "../../../src/analysis/measures/histogram.ts";
import { MEASURE_NAMES, MEASURES, type MeasureName, measureTitle } from "../../../src/analysis/measures/measures.ts";
import type { Arena } from "../../../src/arena/arena.ts";
import { liveRows } from "../../../src/arena/query.ts";
import { roundedOutwards, type Scale, valueAtFraction } from "../../../src/figure/colouring/scale.ts";
import type { Range } from "../../../src/figure/view/arena-view.ts";
import { useGaussPerUnit, useMeasure } from "../../measures/use-measure.ts";
import { resumeColours, useAppearance } from "../../store/appearance.ts";
import { useView } from "../../store/view.ts";
import { ChoiceRow, Row } from "../widgets/form.tsx";
import { useSurvey } from "../widgets/use-editor.ts";
import { RangeFields, RangeSlider } from "./range-control.tsx";

const BINS = 48;

interface Distribution extends Scale {
  name: MeasureName;
  counts: number[];
}

/** A fluxon's own measure counts once, not once for each of its vertices. */
function distributionOf(arena: Arena, name: MeasureName, all: Float64Array): Distribution {
  const { per, isLogarithmic } = MEASURES[name];
  const values =
    per === "fluxon"
      ? Float64Array.from(liveRows(arena.fluxons), (fluxon) => all[arena.fluxons.first[fluxon]])
      : all.subarray(0, arena.vertices.count);
  const exact = rangeOf(values, values.length);
  const scale = isLogarithmic && exact[0] > 0 ? "log" : "linear";
  // A field has room for the first figures only, and would show -3.3e-16 as -3.3.
  const range = roundedOutwards({ scale, range: exact });
  return { scale, range, name, counts: [...histogram(values, values.length, range, BINS, scale === "log")] };
}

function Histogram({ spread, kept }: { spread: Distribution; kept: Range }): JSX.Element {
  const tallest = Math.max(1, ...spread.counts);
  const edge = (bin: number): number => valueAtFraction(spread, bin / BINS);
  // The square root keeps a thin tail visible beside a tall peak.
  const bars = (isKept: boolean): string =>
    spread.counts
      .map((count, bin) =>
        (edge(bin + 1) >= kept[0] && edge(bin) <= kept[1]) === isKept
          ? `M${bin},1h0.85v${-Math.sqrt(count / tallest)}h-0.85Z`
          : "",
      )
      .join("");
  return (
    <svg
      className="histogram"
      viewBox={`0 0 ${BINS} 1`}
      preserveAspectRatio="none"
      role="img"
      aria-label={`Histogram of ${spread.name}`}
    >
      <path d={bars(false)} />
      <path className="kept" d={bars(true)} />
    </svg>
  );
}

export function MeasureFilter(): JSX.Element {
  const filter = useView((view) => view.filter);
  // A filter starts by keeping the whole range of values, so a chosen measure waits here until they are known.
  const [awaited, setAwaited] = useState<MeasureName | null>(null);
  const name = awaited ?? filter?.measure ?? null;
  const values = useMeasure(name);
  const isStopped = useAppearance((state) => state.isStopped);
  const gaussPerUnit = useGaussPerUnit();
  const surveyed = useSurvey(
    "revision",
    useCallback((arena: Arena) => name && values && distributionOf(arena, name, values), [name, values]),
  );
  const spread = surveyed && surveyed.name === name ? surveyed : null;
  useEffect(() => {
    if (!awaited || !(spread || (isStopped && !values && MEASURES[awaited].isCostly))) return;
    if (spread) useView.setState({ filter: { measure: awaited, range: spread.range } });
    setAwaited(null);
  }, [awaited, spread, isStopped, values]);

  const choose = (chosen: MeasureName | "none"): void => {
    if (chosen === "none") useView.setState({ filter: null });
    else if (MEASURES[chosen].isCostly) resumeColours();
    setAwaited(chosen === "none" ? null : chosen);
  };
  const titles = MEASURE_NAMES.map((each) => [each, measureTitle(each, gaussPerUnit)]);
  const onChange = (range: Range): void => useView.setState({ filter: filter && { ...filter, range } });
  return (
    <>
      <ChoiceRow<MeasureName | "none">
        label="By measure"
        value={name ?? "none"}
        options={{ none: "None", ...Object.fromEntries(titles) }}
        onChange={choose}
      />
      {filter && spread && !awaited && (
        <>
          <Histogram spread={spread} kept={filter.range} />
          <RangeSlider
            label="Filter"
            value={filter.range}
            limits={spread.range}
            scale={spread.scale}
            onChange={onChange}
          />
          <Row label="Keep">
            <RangeFields label="Filter" value={filter.range} onChange={onChange} />
          </Row>
        </>
      )}
    </>
  );
}
