import { Slider } from "radix-ui";
import type { JSX } from "react";
import type { Range } from "../../../src/figure/view/arena-view.ts";
import { NumberField } from "../widgets/fields.tsx";

const STEPS = 200;

interface RangeProps {
  label: string;
  value: Range;
  onChange: (range: Range) => void;
}

export function RangeFields({ label, value: [low, high], onChange }: RangeProps): JSX.Element {
  const inOrder = (a: number, b: number): string | undefined => (a <= b ? undefined : "The lower limit comes first.");
  return (
    <>
      <NumberField
        label={`${label} from`}
        value={low}
        check={(value) => inOrder(value, high)}
        onCommit={(value) => onChange([value, high])}
      />
      <NumberField
        label={`${label} to`}
        value={high}
        check={(value) => inOrder(low, value)}
        onCommit={(value) => onChange([low, value])}
      />
    </>
  );
}

/** Two thumbs within `limits`. A thumb that is not moved keeps its exact value. */
export function RangeSlider({
  label,
  value,
  limits: [least, most],
  onChange,
}: RangeProps & { limits: Range }): JSX.Element {
  const span = most - least || 1;
  const steps = value.map((end) => Math.min(STEPS, Math.max(0, Math.round(((end - least) / span) * STEPS))));
  const valueAt = (step: number): number =>
    step === 0 ? least : step === STEPS ? most : Number((least + (span * step) / STEPS).toPrecision(6));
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
