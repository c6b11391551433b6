import type { JSX } from "react";
import type { Arena } from "../../../src/arena/arena.ts";
import { FLUXON_KINDS, fluxonKind, liveRows } from "../../../src/arena/query.ts";
import { add, subtract, type Vec3 } from "../../../src/arena/vector.ts";
import { KIND_TITLES } from "../../../src/figure/colouring/colours.ts";
import type { Range } from "../../../src/figure/view/arena-view.ts";
import { type Box, dataBox, roundLength, snapped } from "../../../src/geometry/extent.ts";
import { currentArena } from "../../store/document.ts";
import { useView } from "../../store/view.ts";
import { Check, Row, Section } from "../widgets/form.tsx";
import { useDerived, useSurvey } from "../widgets/use-editor.ts";
import { MeasureFilter } from "./measure-filter.tsx";
import { RangeFields, RangeSlider } from "./range-control.tsx";

const kindsIn = (arena: Arena): Set<string> =>
  new Set(liveRows(arena.fluxons).map((fluxon) => fluxonKind(arena, fluxon)));

export function Filters(): JSX.Element {
  const present = useDerived("structure", kindsIn);
  const hiddenKinds = useView((view) => view.hiddenKinds);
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
      <MeasureFilter />
    </Section>
  );
}

function roomyBox(arena: Arena): Box {
  const { min, max } = dataBox(arena);
  const step = roundLength(arena, 0.01);
  const snap = (point: Vec3): Vec3 => point.map((x) => snapped(x, step)) as Vec3;
  return { min: snap(subtract(min, [step, step, step])), max: snap(add(max, [step, step, step])) };
}

function ClipLimits({ clip }: { clip: Box }): JSX.Element[] {
  const whole = useSurvey("structure", roomyBox) ?? clip;
  return ["x", "y", "z"].map((name, axis) => {
    const onChange = ([low, high]: Range): void =>
      useView.setState({ clip: { min: clip.min.with(axis, low) as Vec3, max: clip.max.with(axis, high) as Vec3 } });
    const props = { label: `Clip ${name}`, value: [clip.min[axis], clip.max[axis]] as Range, onChange };
    return (
      <div key={name}>
        <Row label={name}>
          <RangeFields {...props} />
        </Row>
        <RangeSlider {...props} limits={[whole.min[axis], whole.max[axis]]} />
      </div>
    );
  });
}

export function ClipBox(): JSX.Element {
  const clip = useView((view) => view.clip);
  return (
    <Section title="Clip">
      <Check
        label="Clip to a box"
        checked={clip !== null}
        onChange={(on) => useView.setState({ clip: on ? roomyBox(currentArena()) : null })}
      />
      {clip && <ClipLimits clip={clip} />}
    </Section>
  );
}
