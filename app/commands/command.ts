import type { LucideIcon } from "lucide-react";
import { type Preferences, type Switch, togglePreference, usePreferences } from "../store/preferences.ts";

export interface Command {
  title: string;
  run: () => unknown;
  /** In tinykeys' notation. The first is the one that menus show. */
  keys?: string[];
  icon?: LucideIcon;
  enabled?: () => boolean;
  checked?: () => boolean;
  /** Starts a new group in its menu. */
  divider?: boolean;
}

export const isEnabled = (command: Command): boolean => command.enabled?.() ?? true;

export function switchFor(key: Switch): Pick<Command, "run" | "checked"> {
  return { run: () => togglePreference(key), checked: () => usePreferences.getState()[key] };
}

export function choiceOf<K extends keyof Preferences>(key: K, value: Preferences[K]): Pick<Command, "run" | "checked"> {
  return {
    run: () => usePreferences.setState({ [key]: value }),
    checked: () => usePreferences.getState()[key] === value,
  };
}

const IS_MAC = /Mac|iPhone|iPad/.test(navigator.userAgent);
const KEY_NAMES: Record<string, string> = {
  $mod: IS_MAC ? "⌘" : "Ctrl",
  Alt: IS_MAC ? "⌥" : "Alt",
  ArrowLeft: "←",
  ArrowRight: "→",
  Escape: "Esc",
  Delete: "Del",
  ".": "Full stop",
  ",": "Comma",
};

/** A shortcut as people write it: "Ctrl+Shift+Z". */
export function shortcutOf({ keys }: Command): string {
  if (keys?.[0] === "Shift+?") return "?";
  const name = (part: string): string =>
    KEY_NAMES[part] ?? part.replace(/^(Key|Digit)/, "").replace(/^.$/, (c) => c.toUpperCase());
  return keys?.[0].split("+").map(name).join("+") ?? "";
}
