// The sizes and shades that the screen and figures share. Sizes are in CSS pixels.
import type { Arena } from "../../arena/arena.ts";
import type { Vec3 } from "../../arena/vector.ts";

/** The colours that canvases need. Panels take theirs from the style sheet. */
export const PALETTES = {
  dark: { ground: "#11151c", ink: "#e4e9f1", guide: "#8b9bb4", selection: "#ffc53d", hover: "#ffffff" },
  light: { ground: "#ffffff", ink: "#1b2433", guide: "#5a6b85", selection: "#e08a00", hover: "#111827" },
};

/** A bare Sun's red, green and blue, from 0 to 1, in shade and in full light. */
export const SUN_SHADES: Record<keyof typeof PALETTES, { shade: Vec3; lit: Vec3 }> = {
  dark: { shade: [0.36, 0.19, 0.08], lit: [0.86, 0.7, 0.42] },
  light: { shade: [0.8, 0.68, 0.48], lit: [1, 0.96, 0.85] },
};

/** Towards the light, as right, up and back in the picture. The Sun takes half its light from here and half from the eye. */
export const LIGHT: Vec3 = [-0.4, 0.5, 0.77];

/** Lines thin as they multiply, so that a dense corona keeps its structure. */
export const crowding = (fluxons: number): number => Math.min(1, Math.max(0.42, (300 / fluxons) ** 0.4));

export const arrowLength = (lineWidth: number): number => 5 + 3.2 * lineWidth;
export const beadDiameter = (lineWidth: number): number => lineWidth + 3;

/** A concentration's dot has an area that follows its flux, within limits that keep the weakest visible and a crowd apart. */
export function concentrationDiameters(
  { concentrations: { count, flux } }: Arena,
  shows: (index: number) => boolean = () => true,
): (index: number) => number {
  let sum = 0;
  let shown = 0;
  for (let index = 0; index < count; index++) {
    if (Number.isFinite(flux[index])) sum += Math.abs(flux[index]);
    if (shows(index)) shown++;
  }
  const usual = Math.min(11, Math.max(2.5, 11 * (40 / shown) ** 0.33));
  return (index) => usual * Math.min(2.2, Math.max(0.6, Math.sqrt((Math.abs(flux[index]) * count) / sum) || 0));
}
