import type { JSX } from "react";
import type { Parameter } from "../../../src/generate/parameters.ts";
import { mustBeWhole, NumberField } from "./fields.tsx";

interface ParameterFieldProps extends Parameter {
  value: number;
  /** Returns what else is wrong with a value. The slider stops short of such values. */
  check?: (value: number) => string | undefined;
  onChange: (value: number) => void;
}

/** A slider with a field beside it. */
export function ParameterField({ label, min, max, step, value, check, onChange }: ParameterFieldProps): JSX.Element {
  const inRange = (typed: number): string | undefined =>
    typed >= min && typed <= max ? undefined : `Enter a number from ${min} to ${max}.`;
  // A range that spans decades gets a logarithmic slider.
  const fromLog = (log: number): number =>
    Math.max(min, Math.min(max, Number((Math.round(Math.exp(log) / step) * step).toPrecision(6))));
  const isWide = min > 0 && max / min > 100;
  const slider = isWide
    ? { min: Math.log(min), max: Math.log(max), step: "any", value: Math.log(value) }
    : { min, max, step, value };
  return (
    <div className="parameter">
      <span className="caption">{label}</span>
      <input
        type="range"
        aria-label={`${label}, slider`}
        aria-valuetext={String(value)}
        {...slider}
        onChange={({ target }) => {
          const slid = isWide ? fromLog(target.valueAsNumber) : target.valueAsNumber;
          if (!check?.(slid)) onChange(slid);
        }}
      />
      <NumberField
        label={label}
        value={value}
        check={(typed) => (step === 1 ? mustBeWhole(min, max) : inRange)(typed) ?? check?.(typed)}
        onCommit={onChange}
      />
    </div>
  );
}
