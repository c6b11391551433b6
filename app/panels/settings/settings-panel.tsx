import type { JSX } from "react";
import { STATE_NAMES } from "../../../src/arena/settings.ts";
import { parseTyped } from "../../tools/typed-numbers.ts";
import { NumberRow, TextField } from "../widgets/fields.tsx";
import { Check, ChoiceRow, Row, Section } from "../widgets/form.tsx";
import { useEditor } from "../widgets/use-editor.ts";
import { ForcesForm } from "./forces.tsx";
import { bind } from "./setting.ts";
import { SettingWarnings } from "./setting-warnings.tsx";
import { BoundaryForm, OpenSphereForm } from "./surfaces.tsx";

const SCALINGS = { b: "B (field)", d: "D (distance)", s: "S (stiffness)", ds: "DS (force diff.)" };
const STATES: Record<string, string> = Object.fromEntries(
  STATE_NAMES.map((name, state) => [state, `${state} ${name}`]),
);

function commitCoefficients(text: string): string | undefined {
  const typed = text.trim().split(/\s+/).map(parseTyped);
  const numbers = typed.filter((value) => typeof value === "number");
  const { check, onCommit } = bind("coefficients");
  const fault = typed.find((value) => typeof value === "string") ?? check(numbers);
  if (!fault) onCommit(numbers);
  return fault;
}

/** FRAME and every GLOBAL setting. */
export function SettingsPanel(): JSX.Element {
  const { settings } = useEditor().arena;
  const { scaling, state } = settings;
  return (
    <>
      <BoundaryForm name="boundary" title="Boundary" />
      <BoundaryForm name="secondBoundary" title="Second boundary" />
      <OpenSphereForm />
      <ForcesForm />
      <Section title="Relaxation">
        <NumberRow label="Time step dτ" value={settings.dtau} {...bind("dtau")} />
        <NumberRow label="Step number" value={settings.relaxationStep} {...bind("relaxationStep")} />
        <Row label="Coefficients">
          <TextField label="Coefficients" value={settings.coefficients.join(" ")} onCommit={commitCoefficients} />
        </Row>
        <SettingWarnings of="coefficients" />
        <NumberRow label="Processes" value={settings.concurrency} {...bind("concurrency")} />
        <Check label="Skew handling (experimental in FLUX)" checked={settings.skew} onChange={bind("skew").onCommit} />
      </Section>
      <Section title="Step scaling powers">
        {Object.entries(SCALINGS).map(([key, label]) => (
          <NumberRow
            key={key}
            label={label}
            value={scaling[key as keyof typeof scaling]}
            {...bind("scaling", (power: number) => ({ ...scaling, [key]: power }))}
          />
        ))}
        <SettingWarnings of="b" />
      </Section>
      <Section title="Frame and state">
        <NumberRow label="Frame number" value={settings.frame} {...bind("frame")} />
        <ChoiceRow
          label="State"
          value={String(state)}
          options={{ [state]: String(state), ...STATES }}
          onChange={(value) => bind("state").onCommit(Number(value))}
        />
      </Section>
    </>
  );
}
