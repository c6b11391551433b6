import { type JSX, useId, useState } from "react";
import type { Vec3 } from "../../../src/arena/vector.ts";
import { parseTyped, understoodAs } from "../../tools/typed-numbers.ts";
import { Row } from "./form.tsx";

interface TextFieldProps {
  label: string;
  value: string;
  /** Returns what is wrong with the text, if anything. */
  onCommit: (text: string) => string | undefined;
  placeholder?: string;
  /** The id of a datalist. */
  list?: string;
  /** What to say under the field about a text while it is being typed, if anything. */
  explain?: (text: string) => string | undefined;
}

/** Commits on Enter or on leaving, and only if the text was changed. */
export function TextField({ label, value, onCommit, explain, ...attributes }: TextFieldProps): JSX.Element {
  const [draft, setDraft] = useState<{ over: string; text: string; error?: string } | null>(null);
  const errorId = useId();
  // A draft lapses when the value changes under it, as by an undo.
  const { text, error } = draft?.over === value ? draft : { text: value, error: undefined };
  const explanation = text === value || error ? undefined : explain?.(text);
  const commit = (): boolean => {
    const fault = text === value ? undefined : onCommit(text);
    setDraft(fault ? { over: value, text, error: fault } : null);
    return !fault;
  };
  return (
    <div className="field">
      <input
        type="text"
        aria-label={label}
        aria-invalid={error !== undefined}
        aria-describedby={error && errorId}
        data-settled={text === value}
        value={text}
        title={text.length > 7 ? text : undefined}
        {...attributes}
        spellCheck={false}
        autoComplete="off"
        onChange={({ target }) => setDraft({ over: value, text: target.value })}
        onBlur={commit}
        onKeyDown={(event) => {
          const { key, currentTarget } = event;
          if (key === "Enter" && !commit()) event.preventDefault();
          if (key !== "Escape") return;
          if (text === value) currentTarget.blur();
          setDraft(null);
        }}
      />
      {explanation && <p className="fault understood">{explanation}</p>}
      {error && (
        <p id={errorId} className="fault" role="alert">
          {error}
        </p>
      )}
    </div>
  );
}

/** Whether the fields beside a button all hold sound values. If not, the first faulty one gets the focus. */
export function fieldsAreSound(button: Element): boolean {
  const faulty = button.closest("[role=dialog], section")?.querySelector<HTMLElement>("[aria-invalid=true]");
  faulty?.focus();
  return !faulty;
}

interface NumberFieldProps {
  label: string;
  /** Null for several things that differ. */
  value: number | null;
  onCommit: (value: number) => unknown;
  /** Returns what is wrong with a number, if anything. */
  check?: (value: number) => string | undefined;
}

export const mustBePositive = (value: number): string | undefined => (value > 0 ? undefined : "It must be above 0.");

export const mustBeLatitude = (value: number): string | undefined =>
  Math.abs(value) <= 90 ? undefined : "Enter a latitude from −90 to 90.";

export function mustBeWhole(least: number, most: number): (value: number) => string | undefined {
  return (value) =>
    Number.isInteger(value) && value >= least && value <= most
      ? undefined
      : `Enter a whole number from ${least} to ${most}.`;
}

export const spelled = (value: number): string => (Object.is(value, -0) ? "-0" : String(value));

/** Shows the stored double in full. */
export function NumberField({ value, onCommit, check, ...rest }: NumberFieldProps): JSX.Element {
  const commit = (text: string): string | undefined => {
    const typed = parseTyped(text);
    if (typeof typed === "string") return typed;
    const fault = check?.(typed);
    if (!fault) onCommit(typed);
    return fault;
  };
  return (
    <TextField
      {...rest}
      value={value === null ? "" : spelled(value)}
      placeholder={value === null ? "Mixed" : undefined}
      explain={understoodAs}
      onCommit={commit}
    />
  );
}

export function NumberRow({ caption, ...props }: NumberFieldProps & { caption?: string }): JSX.Element {
  return (
    <Row label={caption ?? props.label}>
      <NumberField {...props} />
    </Row>
  );
}

interface VectorProps {
  label: string;
  value: Vec3;
  onCommit: (value: Vec3) => unknown;
  check?: (value: Vec3) => string | undefined;
}

export function VectorFields({ label, value, onCommit, check }: VectorProps): JSX.Element {
  return (
    <>
      {["x", "y", "z"].map((name, axis) => (
        <NumberField
          key={name}
          label={`${label} ${name}`}
          value={value[axis]}
          check={(part) => check?.(value.with(axis, part) as Vec3)}
          onCommit={(part) => onCommit(value.with(axis, part) as Vec3)}
        />
      ))}
    </>
  );
}
