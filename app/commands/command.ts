import type { LucideIcon } from "lucide-react";
import { type DrawerTab, toggleDrawer, useLayout } from "../store/page/layout.ts";
import { type Preferences, type Switch, togglePreference, usePreferences } from "../store/page/preferences.ts";
import { describeShortcut } from "./keys.ts";

export interface Command {
  title: string;
  run: () => unknown;
  /** Such as "g", "]" or "$mod+Shift+z", where $mod is Ctrl, or ⌘ on a Mac. The first is the one that menus show. */
  keys?: string[];
  /** Other words that find it in the palette, such as "screenshot image". */
  words?: string;
  icon?: LucideIcon;
  enabled?: () => boolean;
  checked?: () => boolean;
  /** Starts a new group in its menu. */
  divider?: boolean;
  /** The title of the submenu that holds it. Commands in a row with the same one share it. */
  submenu?: string;
}

/** By the menu's title, and then by the command's id. */
export type Menus = Record<string, Record<string, Command>>;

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

export function drawerSwitch(tab: DrawerTab): Pick<Command, "run" | "checked"> {
  return { run: () => toggleDrawer(tab), checked: () => useLayout.getState().drawer === tab };
}

/** A command's first shortcut as people write it, or nothing. */
export const shortcutOf = ({ keys }: Command): string => (keys?.[0] ? describeShortcut(keys[0]) : "");
