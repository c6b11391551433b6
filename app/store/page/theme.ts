import { create } from "zustand";
import { PALETTES } from "../../../src/figure/marks/style.ts";
import { usePreferences } from "./preferences.ts";

export { PALETTES };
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
