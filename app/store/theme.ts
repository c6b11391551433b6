import { create } from "zustand";
import { usePreferences } from "./preferences.ts";

/** The colours that canvases need. Panels take theirs from the style sheet. */
export const PALETTES = {
  dark: { ground: "#11151c", ink: "#e4e9f1", guide: "#8b9bb4", selection: "#ffc53d", hover: "#ffffff" },
  light: { ground: "#ffffff", ink: "#1b2433", guide: "#5a6b85", selection: "#e08a00", hover: "#111827" },
};

export type ThemeName = keyof typeof PALETTES;
export type Palette = (typeof PALETTES)[ThemeName];

export const AXIS_COLOURS = ["#f2555a", "#46b866", "#4a8dff"] as const;
export const CROSSING_COLOUR = "#ff3df0";
export const FONT = '"Inter Variable", system-ui, sans-serif';

export const useTheme = create<{ name: ThemeName }>(() => ({ name: "dark" }));
export const currentPalette = (): Palette => PALETTES[useTheme.getState().name];

export function followTheme(): void {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const update = (): void => {
    const { theme } = usePreferences.getState();
    const name = theme !== "system" ? theme : system.matches ? "dark" : "light";
    document.documentElement.dataset.theme = name;
    if (name !== useTheme.getState().name) useTheme.setState({ name });
  };
  system.addEventListener("change", update);
  usePreferences.subscribe(update);
  update();
}
