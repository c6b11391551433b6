import { type JSX, useCallback } from "react";
import { histogram, rangeOf } from "../../../src/analysis/measures/histogram.ts";
import { MEASURES, type MeasureName, measure } from "../../../src/analysis/measures/measures.ts";
import type { Arena } from "../../../src/arena/arena.ts";
import { FLUXON_KINDS, fluxonKind, liveRows } from "../../../src/arena/query.ts";
import { add, subtract, type Vec3 } from "../../../src/arena/vector.ts";
import { COLOUR_TITLES } from "../../../src/figure/colouring/colouring.ts";
import { KIND_TITLES } from "../../../src/figure/colouring/colours.ts";
import type { Range } from "../../../src/figure/view/arena-view.ts";
import type { Box } from "../../../src/geometry/extent.ts";
import { extentOf, roundLength, snapped } from "../../../src/geometry/extent.ts";
import { useView } from "../../store/view.ts";
import { Check, ChoiceRow, Row, Section } from "../widgets/form.tsx";
import { useDerived, useEditor } from "../widgets/use-editor.ts";
import { RangeFields, RangeSlider } from "./range-control.tsx";

const BINS = 48;
const MEASURE_NAMES = Object.keys(MEASURES) as MeasureName[];
const MEASURE_OPTIONS = {
  none: "None",
  ...Object.fromEntries(MEASURE_NAMES.map((name) => [name, COLOUR_TITLES[name]])),
};

/** A fluxon's own measure counts once, not once for each of its vertices. */
function distribution(arena: Arena, name: MeasureName): { limits: Range; counts: number[] } {
  const all = measure(arena, name);
  const values =
    MEASURES[name].per === "fluxon" ? liveRows(arena.fluxons).map((fluxon) => all[arena.fluxons.first[fluxon]]) : all;
  const limits = rangeOf(values, values.length);
  return { limits, counts: [...histogram(values, values.length, limits, BINS)] };
}

function MeasureFilter({ name, range }: { name: MeasureName; range: Range }): JSX.Element {
  const { limits, counts } = useDerived(
    "revision",
    useCallback((arena: Arena) => distribution(arena, name), [name]),
  );
  const onChange = (chosen: Range): void => useView.setState({ filter: { measure: name, range: chosen } });
  const tallest = Math.max(1, ...counts);
  const edge = (bin: number): number => limits[0] + ((limits[1] - limits[0]) * bin) / BINS;
  // The square root keeps a thin tail visible beside a tall peak.
  const bars = (kept: boolean): string =>
    counts
      .map((count, bin) =>
        (edge(bin + 1) >= range[0] && edge(bin) <= range[1]) === kept
          ? `M${bin},1h0.85v${-Math.sqrt(count / tallest)}h-0.85Z`
          : "",
      )
      .join("");
  return (
    <>
      <svg
        className="histogram"
        viewBox={`0 0 ${BINS} 1`}
        preserveAspectRatio="none"
        role="img"
        aria-label={`Histogram of ${name}`}
      >
        <path d={bars(false)} />
        <path className="kept" d={bars(true)} />
      </svg>
      <RangeSlider label="Filter" value={range} limits={limits} onChange={onChange} />
      <Row label="Keep">
        <RangeFields label="Filter" value={range} onChange={onChange} />
      </Row>
    </>
  );
}

const kindsIn = (arena: Arena): Set<string> =>
  new Set(liveRows(arena.fluxons).map((fluxon) => fluxonKind(arena, fluxon)));

export function Filters(): JSX.Element {
  const { arena } = useEditor("structure");
  const present = useDerived("structure", kindsIn);
  const { hiddenKinds, filter } = useView();
  const filterOn = (name: MeasureName | "none"): void =>
    useView.setState({ filter: name === "none" ? null : { measure: name, range: distribution(arena, name).limits } });
  return (
    <Section title="Filter">
      <div className="checks">
        {FLUXON_KINDS.filter((kind) => present.has(kind)).map((kind) => (
          <Check
            key={kind}
            label={KIND_TITLES[kind]}
            checked={!hiddenKinds.includes(kind)}
            onChange={(shown) =>
              useView.setState({
                hiddenKinds: shown ? hiddenKinds.filter((other) => other !== kind) : [...hiddenKinds, kind],
              })
            }
          />
        ))}
      </div>
      <ChoiceRow<MeasureName | "none">
        label="By measure"
        value={filter?.measure ?? "none"}
        options={MEASURE_OPTIONS}
        onChange={filterOn}
      />
      {filter && <MeasureFilter name={filter.measure} range={filter.range} />}
    </Section>
  );
}

function roomyBox(arena: Arena): Box {
  const { min, max } = extentOf(arena);
  const step = roundLength(arena, 0.01);
  const snap = (point: Vec3): Vec3 => point.map((x) => snapped(x, step)) as Vec3;
  return { min: snap(subtract(min, [step, step, step])), max: snap(add(max, [step, step, step])) };
}

export function ClipBox(): JSX.Element {
  const { arena } = useEditor("structure");
  const clip = useView((view) => view.clip);
  const whole = roomyBox(arena);
  return (
    <Section title="Clip">
      <Check
        label="Clip to a box"
        checked={clip !== null}
        onChange={(on) => useView.setState({ clip: on ? whole : null })}
      />
      {clip &&
        ["x", "y", "z"].map((name, axis) => {
          const onChange = ([low, high]: Range): void =>
            useView.setState({
              clip: { min: clip.min.with(axis, low) as Vec3, max: clip.max.with(axis, high) as Vec3 },
            });
          const props = { label: `Clip ${name}`, value: [clip.min[axis], clip.max[axis]] as Range, onChange };
          return (
            <div key={name}>
              <Row label={name}>
                <RangeFields {...props} />
              </Row>
              <RangeSlider {...props} limits={[whole.min[axis], whole.max[axis]]} />
            </div>
          );
        })}
    </Section>
  );
}
