import type { JSX, ReactNode } from "react";
import { type Switch, togglePreference, usePreferences } from "../../store/page/preferences.ts";

export function Section({ title, children }: { title: string; children: ReactNode }): JSX.Element {
  return (
    <section className="section">
      <h2>{title}</h2>
      {children}
    </section>
  );
}

/** A caption beside a control or a value. Controls carry their own accessible names. */
export function Row({ label, children }: { label: string; children: ReactNode }): JSX.Element {
  return (
    <div className="row">
      <span className="caption">{label}</span>
      <div className="value">{children}</div>
    </div>
  );
}

interface ChoiceProps<T extends string> {
  label: string;
  value: T;
  options: Partial<Record<T, string>>;
  onChange: (value: T) => unknown;
}

export function Choice<T extends string>({ label, value, options, onChange }: ChoiceProps<T>): JSX.Element {
  return (
    <select aria-label={label} value={value} onChange={({ target }) => onChange(target.value as T)}>
      {Object.entries<string | undefined>(options).map(([key, title]) => (
        <option key={key} value={key}>
          {title}
        </option>
      ))}
    </select>
  );
}

export function ChoiceRow<T extends string>({ caption, ...props }: ChoiceProps<T> & { caption?: string }): JSX.Element {
  return (
    <Row label={caption ?? props.label}>
      <Choice {...props} />
    </Row>
  );
}

export function Check({
  label,
  checked,
  onChange,
}: {
  label: string;
  checked: boolean;
  onChange: (checked: boolean) => unknown;
}): JSX.Element {
  return (
    <label className="check">
      <input type="checkbox" checked={checked} onChange={({ target }) => onChange(target.checked)} />
      {label}
    </label>
  );
}

export function PreferenceCheck({ label, name }: { label: string; name: Switch }): JSX.Element {
  return (
    <Check
      label={label}
      checked={usePreferences((preferences) => preferences[name])}
      onChange={() => togglePreference(name)}
    />
  );
}
