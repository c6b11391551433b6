import { transfer } from "comlink";
import { drawArena, type Reporter } from "../../../src/figure/arena/draw-arena.ts";
import type { PaintedArena } from "../../../src/figure/arena/painted-arena.ts";
import { planFigure } from "../../../src/figure/arena/plan.ts";
import { surveyOf } from "../../../src/figure/arena/survey.ts";
import type { Drawing } from "../../../src/figure/drawing/drawing.ts";
import type { FigureView } from "../../../src/figure/view/figure-view.ts";
import { paintDrawing } from "../../../src/figure/writers/canvas.ts";
import { type FigureFormat, type Platform, writeDrawing } from "../../../src/figure/writers/formats.ts";
import type { ShownMap } from "../../../src/sun/map/settings.ts";
import { throttled } from "../../worker/progress.ts";
import { imageOf, offscreenContext } from "./canvases.ts";

/** What is to be written. */
export type Picture =
  | { drawing: Drawing }
  | {
      painted: PaintedArena;
      map: ShownMap | null;
      view: FigureView;
      /** The memory of this copy, which is handed over to the worker. */
      buffers: ArrayBuffer[];
    };

/** What was chosen where an arena's view leaves it open. */
export type Choices = Record<"triad" | "scaleBar" | "outlines" | "concentrations", boolean>;

export interface Request {
  format: FigureFormat;
  /** For a preview, the most pixels across and down. Otherwise the dots per inch. */
  resolution: [width: number, height: number] | number;
  font: ArrayBuffer | null;
}

export interface Written {
  bytes: Uint8Array;
  size: Pick<Drawing, "width" | "height">;
  warnings: string[];
  choices?: Choices;
}

type PdfWriter = (drawing: Drawing, font: Uint8Array, warn: (text: string) => void) => Promise<Uint8Array>;

async function rasterise(drawing: Drawing, pixels: [number, number], font: ArrayBuffer | null): Promise<Uint8Array> {
  const { fonts } = self as unknown as { fonts: FontFaceSet };
  if (font && fonts.size === 0) fonts.add(await new FontFace("Arimo", font).load());
  const context = offscreenContext(...pixels);
  paintDrawing(drawing, context, pixels, imageOf);
  return new Uint8Array(await (await context.canvas.convertToBlob()).arrayBuffer());
}

function draw(picture: Picture, reporter: Reporter): { drawing: Drawing; choices?: Choices } {
  if ("drawing" in picture) return picture;
  const { painted, map, view } = picture;
  const plan = planFigure(view, surveyOf(painted, view), map);
  plan.warnings.forEach(reporter.warn);
  const { triad, scaleBar, show, outlineWidth } = plan;
  const choices = { triad, scaleBar, outlines: outlineWidth > 0, concentrations: show.concentrations };
  return { drawing: drawArena(painted, plan, reporter), choices };
}

/** The jobs of a worker. Only the one that writes PDF is given the library for it. */
export function figureJobs(writePdf?: PdfWriter) {
  return {
    async write(
      picture: Picture,
      { format, resolution, font }: Request,
      onProgress: (fraction: number) => void,
    ): Promise<Written> {
      const warnings: string[] = [];
      const warn = (text: string): void => void warnings.push(text);
      const platform: Platform = {
        rasterise: (drawing, pixels) => rasterise(drawing, pixels, font),
        writePdf(drawing) {
          if (!writePdf || !font) throw new Error("The font for PDF could not be loaded.");
          return writePdf(drawing, new Uint8Array(font), warn);
        },
      };
      const { drawing, choices } = draw(picture, { warn, progress: throttled(onProgress) });
      const dpi =
        typeof resolution === "number"
          ? resolution
          : 72 * Math.min(resolution[0] / drawing.width, resolution[1] / drawing.height);
      const bytes = await writeDrawing(drawing, format, dpi, platform);
      const size = { width: drawing.width, height: drawing.height };
      return transfer({ bytes, size, warnings, choices }, [bytes.buffer as ArrayBuffer]);
    },
  };
}

export type FigureJobs = ReturnType<typeof figureJobs>;
