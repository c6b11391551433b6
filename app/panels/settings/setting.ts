import type { Settings } from "../../../src/arena/settings.ts";
import { changeSettings } from "../../../src/edit/operations/settings.ts";
import { settingsErrors } from "../../../src/edit/operations/settings-errors.ts";
import { perform } from "../../store/history.ts";

export interface Binding<T> {
  check: (value: T) => string | undefined;
  onCommit: (value: T) => unknown;
}

/** Ties a field to a setting. For a field that is only part of one, `embed` makes the whole setting from its value. */
export function bind<K extends keyof Settings, T = Settings[K]>(
  key: K,
  embed: (value: T) => Settings[K] = (value) => value as unknown as Settings[K],
): Binding<T> {
  return {
    check: (value) => settingsErrors({ [key]: embed(value) })[key],
    onCommit: (value) => perform((arena) => changeSettings(arena, { [key]: embed(value) })),
  };
}
