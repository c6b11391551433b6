import { PALETTES } from "../marks/style.ts";
import type { Drawing, Shape, TextShape } from "./drawing.ts";

export const POINTS_PER_UNIT = { mm: 72 / 25.4, in: 72 } as const;
export const GROUNDS = ["light", "dark", "transparent"] as const;

/** The size and type of a figure, as the user gives them. */
export interface Page {
  width: number;
  height: number;
  unit: keyof typeof POINTS_PER_UNIT;
  /** Pixels per inch of a PNG, and of the images inside an SVG or PDF. */
  dpi: number;
  /** In points. */
  fontSize: number;
  ground: (typeof GROUNDS)[number];
}

/** The least and the most: of a side in each unit, of the resolution and of the font size. */
export const PAGE_LIMITS = { mm: [12.7, 2540], in: [0.5, 100], dpi: [10, 2400], fontSize: [2, 144] } as const;

/** A page whose height may be left to suit what is drawn on it. */
export type OpenPage = Omit<Page, "height"> & { height: number | null };

export const PAGE_PRESETS = {
  "one-column": { title: "One column", width: 85, height: 75, unit: "mm", dpi: 600, fontSize: 8 },
  "two-column": { title: "Two columns", width: 180, height: 120, unit: "mm", dpi: 600, fontSize: 9 },
  slide: { title: "Slide", width: 12.8, height: 7.2, unit: "in", dpi: 150, fontSize: 20 },
} as const satisfies Record<string, Omit<Page, "ground"> & { title: string }>;

export type PagePreset = keyof typeof PAGE_PRESETS;

export function presetPage(preset: PagePreset, ground: Page["ground"] = "light"): Page {
  const { title: _, ...size } = PAGE_PRESETS[preset];
  return { ...size, ground };
}

/** A column has a width, and any height. A slide has both. */
export function openPresetPage(preset: PagePreset, ground?: Page["ground"]): OpenPage {
  const page = presetPage(preset, ground);
  return preset === "slide" ? page : { ...page, height: null };
}

/** A page as drawing code needs it: in points, and with its colours. */
export interface Sheet extends Pick<Drawing, "width" | "height" | "background">, Pick<Page, "dpi" | "fontSize"> {
  isDark: boolean;
  /** For text and axes. */
  ink: string;
  /** For grid lines. */
  faint: string;
  /** The width of axes and ticks. */
  ruleWidth: number;
}

/** The colour of what must cover the lines, even where the ground is transparent. */
export const paperOf = ({ isDark }: Pick<Sheet, "isDark">): string => PALETTES[isDark ? "dark" : "light"].ground;

export function sheetOf({ width, height, unit, dpi, fontSize, ground }: Page): Sheet {
  const isDark = ground === "dark";
  return {
    width: width * POINTS_PER_UNIT[unit],
    height: height * POINTS_PER_UNIT[unit],
    background: ground === "transparent" ? null : paperOf({ isDark }),
    dpi,
    fontSize,
    isDark,
    ink: isDark ? PALETTES.dark.ink : "#000000",
    faint: isDark ? "#3a4454" : "#d4d8de",
    ruleWidth: fontSize / 16,
  };
}

export function drawingOn({ width, height, background }: Sheet, shapes: Shape[], title?: string): Drawing {
  return { width, height, background, title, shapes };
}

/** Text in the sheet's size and ink, unless `style` says otherwise. */
export function label(sheet: Sheet, text: string, at: TextShape["at"], style: Partial<TextShape> = {}): TextShape {
  return { kind: "text", text, at, size: sheet.fontSize, fill: sheet.ink, ...style };
}

export function pixelSize({ width, height }: Pick<Drawing, "width" | "height">, dpi: number): [number, number] {
  return [Math.max(1, Math.round((width * dpi) / 72)), Math.max(1, Math.round((height * dpi) / 72))];
}
