import type { JSX } from "react";
import { TextField } from "../../panels/widgets/fields.tsx";
import { parseTyped, understoodAs } from "../../tools/typed-numbers.ts";

type Check = (value: number) => string | undefined;

export function mustBeWithin([least, most]: readonly [number, number]): Check {
  return (value) => (value >= least && value <= most ? undefined : `Enter a number from ${least} to ${most}.`);
}

interface OptionalNumberProps {
  label: string;
  value: number | null;
  check: Check;
  onCommit: (value: number | null) => unknown;
}

/** A number that is chosen for the user while the field is empty. */
export function OptionalNumber({ label, value, check, onCommit }: OptionalNumberProps): JSX.Element {
  const commit = (text: string): string | undefined => {
    const typed = text.trim() === "" ? null : parseTyped(text);
    if (typeof typed === "string") return typed;
    const fault = typed === null ? undefined : check(typed);
    if (!fault) onCommit(typed);
    return fault;
  };
  return (
    <TextField label={label} value={String(value ?? "")} placeholder="Auto" explain={understoodAs} onCommit={commit} />
  );
}
