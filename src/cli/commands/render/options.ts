import { type Command, InvalidArgumentError, Option } from "commander";
import { COLOUR_CHOICES, type ColourBy } from "../../../figure/colouring/choices.ts";
import { openPresetPage, PAGE_PRESETS, type PagePreset } from "../../../figure/drawing/page.ts";
import type { FigureView } from "../../../figure/view/figure-view.ts";
import { parseFrame } from "../../frame-input.ts";

export interface RenderOptions {
  output: string;
  view?: string;
  colour?: ColourBy;
  map?: string;
  size?: Partial<FigureView["page"]>;
  title?: string;
  /** From 1. */
  frame?: number;
  reference?: string;
}

const PRESETS = Object.keys(PAGE_PRESETS);

function parseSize(text: string): RenderOptions["size"] {
  if (PRESETS.includes(text)) {
    const { ground: _, ...page } = openPresetPage(text as PagePreset);
    return page;
  }
  const [, width, height, unit] = /^(\d*\.?\d+)(?:x(\d*\.?\d+))?(mm|in)$/.exec(text) ?? [];
  if (!unit) throw new InvalidArgumentError(`Give ${PRESETS.join(", ")}, or a size such as 120mm or 6x4in.`);
  return { width: Number(width), height: height ? Number(height) : null, unit: unit as "mm" | "in" };
}

export function addRenderOptions(command: Command): void {
  command
    .requiredOption("-o, --output <OUT>", "an .svg, .pdf or .png file; for several, a pattern such as step-%03d.png")
    .option("--view <VIEW>", "a view file, or its JSON; without it, a view is chosen")
    .addOption(new Option("--colour <NAME>", "what to colour by").choices(COLOUR_CHOICES.colourBy))
    .option("--map <FILE>", "a FITS magnetogram to show on the boundary")
    .option("--size <SIZE>", `${PRESETS.join(", ")}, or a size such as 120mm or 6x4in`, parseSize)
    .option("--title <TEXT>", "a title above the figure")
    .option("--frame <N>", "draw this frame of each file, counted from 1", parseFrame)
    .option("--reference <FILE>", "the arena from which --colour displacement is measured");
}
