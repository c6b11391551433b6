import { type JSX, useDeferredValue, useMemo, useState } from "react";
import { GENERATORS, type GeneratorKind, generate } from "../../../src/generate/generators.ts";
import type { Parameter } from "../../../src/generate/parameters.ts";
import { openExample } from "../../files/opening/open.ts";
import { mustBeWhole, NumberField } from "../widgets/fields.tsx";
import { ChoiceRow } from "../widgets/form.tsx";
import { Confirm, Modal } from "../widgets/modal.tsx";
import { Thumbnail } from "../widgets/thumbnail.tsx";
import { showDialog } from "./show-dialog.tsx";

const TITLES = Object.fromEntries(Object.entries(GENERATORS).map(([kind, { title }]) => [kind, title]));
/** The preview stops short of these, so that it keeps up with a slider. */
const PREVIEW_LIMITS: Record<string, number> = { fluxons: 300, vertices: 80, neighbors: 0 };

interface ParameterFieldProps extends Parameter {
  value: number;
  /** Returns what else is wrong with a value. The slider stops short of such values. */
  check?: (value: number) => string | undefined;
  onChange: (value: number) => void;
}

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

function GenerateDialog({ first }: { first: GeneratorKind }): JSX.Element {
  const [choice, setChoice] = useState({ kind: first, values: {} as Record<string, number> });
  const { kind, values } = choice;
  const previewed = useDeferredValue(choice);
  const preview = useMemo(() => {
    const limited = Object.entries(previewed.values).map(([name, value]) => [
      name,
      Math.min(value, PREVIEW_LIMITS[name] ?? value),
    ]);
    return generate(previewed.kind, Object.fromEntries(limited));
  }, [previewed]);
  const { description, parameters } = GENERATORS[kind];
  const isThinned = values.fluxons > PREVIEW_LIMITS.fluxons;
  return (
    <Modal title="Generate an arena" className="wide">
      <div className="generate">
        <div>
          <ChoiceRow<GeneratorKind>
            label="Kind"
            value={kind}
            options={TITLES}
            onChange={(other) => setChoice({ kind: other, values: {} })}
          />
          {Object.entries(parameters).map(([name, parameter]) => (
            <ParameterField
              key={`${kind} ${name}`}
              {...parameter}
              value={values[name] ?? parameter.default}
              onChange={(value) => setChoice({ kind, values: { ...values, [name]: value } })}
            />
          ))}
        </div>
        <figure>
          <Thumbnail arena={preview} width={400} height={300} />
          <figcaption className="muted">
            {description} {isThinned && `The preview shows ${PREVIEW_LIMITS.fluxons} fluxons.`}
          </figcaption>
        </figure>
      </div>
      <Confirm label="Create" onConfirm={() => openExample(kind, values)} />
    </Modal>
  );
}

export const showGenerateDialog = (first: GeneratorKind): Promise<void> => showDialog(() => GenerateDialog, { first });
