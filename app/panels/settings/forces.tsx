import { ArrowDown, ArrowUp, X } from "lucide-react";
import { type JSX, useId } from "react";
import { KNOWN_FORCES } from "../../../src/arena/settings.ts";
import { TextField } from "../widgets/fields.tsx";
import { Section } from "../widgets/form.tsx";
import { IconButton } from "../widgets/icon-button.tsx";
import { useEditor } from "../widgets/use-editor.ts";
import { bind } from "./setting.ts";
import { SettingWarnings } from "./setting-warnings.tsx";

export function ForcesForm(): JSX.Element {
  const { forces } = useEditor().arena.settings;
  const { check, onCommit } = bind("forces");
  const suggestions = useId();
  const swap = (a: number, b: number): unknown => onCommit(forces.with(a, forces[b]).with(b, forces[a]));
  const add = (name: string): string | undefined => {
    const longer = [...forces, name.trim()];
    const fault = check(longer);
    if (!fault) onCommit(longer);
    return fault;
  };
  return (
    <Section title="Forces, in order">
      <ol className="forces">
        {forces.map((name, i) => (
          // A row keeps its key as it moves, and so the focus. A force may be listed twice.
          <li key={`${name} ${forces.slice(0, i).filter((other) => other === name).length}`}>
            <code>{name}</code>
            {!KNOWN_FORCES.includes(name) && (
              <span className="badge" title="FLUX stops at a force that its build lacks">
                unknown
              </span>
            )}
            <IconButton icon={ArrowUp} label={`Move ${name} up`} disabled={i === 0} onClick={() => swap(i, i - 1)} />
            <IconButton
              icon={ArrowDown}
              label={`Move ${name} down`}
              disabled={i === forces.length - 1}
              onClick={() => swap(i, i + 1)}
            />
            <IconButton icon={X} label={`Remove ${name}`} onClick={() => onCommit(forces.toSpliced(i, 1))} />
          </li>
        ))}
      </ol>
      <TextField label="Add a force" placeholder="Add a force, then Enter" list={suggestions} value="" onCommit={add} />
      <datalist id={suggestions}>
        {KNOWN_FORCES.map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
      <SettingWarnings of="forces" />
    </Section>
  );
}
