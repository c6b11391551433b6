import { Slider } from "radix-ui";
import type { JSX } from "react";
import { fractionOf, type Scale, type ScaleKind, valueAtFraction } from "../../../src/figure/colouring/scale.ts";
import type { Range } from "../../../src/figure/view/arena-view.ts";
import { NumberField } from "../widgets/fields.tsx";

const STEPS = 200;

interface RangeProps {
  label: string;
  value: Range;
  scale?: ScaleKind;
  onChange: (range: Range) => void;
}

/** On a symmetric scale, either field sets both limits. */
export function RangeFields({ label, value: [low, high], scale, onChange }: RangeProps): JSX.Element {
  const withLow = (value: number): Range => [value, scale === "symmetric" ? -value : high];
  const withHigh = (value: number): Range => [scale === "symmetric" ? -value : low, value];
  const check = ([from, to]: Range): string | undefined => {
    if (from > to) return "The lower limit comes first.";
    return scale === "log" && from <= 0 ? "A logarithmic scale starts above zero." : undefined;
  };
  return (
    <>
      <NumberField
        label={`${label} from`}
        value={low}
        check={(value) => check(withLow(value))}
        onCommit={(value) => onChange(withLow(value))}
      />
      <NumberField
        label={`${label} to`}
        value={high}
        check={(value) => check(withHigh(value))}
        onCommit={(value) => onChange(withHigh(value))}
      />
    </>
  );
}

/** Two thumbs within `limits`. A thumb that is not moved keeps its exact value. */
export function RangeSlider({
  label,
  value,
  limits,
  scale = "linear",
  onChange,
}: RangeProps & { limits: Range }): JSX.Element {
  const rail: Scale = { scale, range: limits };
  const steps = value.map((end) => Math.round(fractionOf(rail, end) * STEPS));
  const valueAt = (step: number): number =>
    step === 0 ? limits[0] : step === STEPS ? limits[1] : Number(valueAtFraction(rail, step / STEPS).toPrecision(6));
  const move = (moved: number[]): void =>
    onChange(moved.map((step, i) => (step === steps[i] ? value[i] : valueAt(step))) as Range);
  return (
    <Slider.Root className="slider" max={STEPS} value={steps} onValueChange={move}>
      <Slider.Track className="rail">
        <Slider.Range className="chosen" />
      </Slider.Track>
      <Slider.Thumb className="thumb" aria-label={`${label}, lower limit`} aria-valuetext={String(value[0])} />
      <Slider.Thumb className="thumb" aria-label={`${label}, upper limit`} aria-valuetext={String(value[1])} />
    </Slider.Root>
  );
}
