import { transfer } from "comlink";
import type { Drawing, Raster } from "../../../src/figure/drawing/drawing.ts";
import { paintDrawing } from "../../../src/figure/writers/canvas.ts";
import { type FigureFormat, type Platform, writeDrawing } from "../../../src/figure/writers/formats.ts";

/** What is to be written. */
export type Picture = { drawing: Drawing };

export interface Written {
  bytes: Uint8Array;
  size: Pick<Drawing, "width" | "height">;
  warnings: string[];
}

type PdfWriter = (drawing: Drawing, font: Uint8Array, warn: (text: string) => void) => Promise<Uint8Array>;

function canvasOf(width: number, height: number): OffscreenCanvasRenderingContext2D {
  // A canvas in memory is faster than one on the GPU for very many thin lines, and has no smaller size limit.
  const context = new OffscreenCanvas(width, height).getContext("2d", { willReadFrequently: true });
  if (!context) throw new Error("The browser has too little memory for a picture of that size.");
  return context;
}

function imageOf({ width, height, data }: Raster): OffscreenCanvas {
  const context = canvasOf(width, height);
  context.putImageData(new ImageData(new Uint8ClampedArray(data), width, height), 0, 0);
  return context.canvas;
}

async function rasterise(drawing: Drawing, pixels: [number, number], font: ArrayBuffer | null): Promise<Uint8Array> {
  const { fonts } = self as unknown as { fonts: FontFaceSet };
  if (font && fonts.size === 0) fonts.add(await new FontFace("Arimo", font).load());
  const context = canvasOf(...pixels);
  paintDrawing(drawing, context, pixels, imageOf);
  return new Uint8Array(await (await context.canvas.convertToBlob()).arrayBuffer());
}

/** The jobs of a worker. Only the one that writes PDF is given the library for it. */
export function figureJobs(writePdf?: PdfWriter) {
  return {
    async write(picture: Picture, format: FigureFormat, dpi: number, font: ArrayBuffer | null): Promise<Written> {
      const warnings: string[] = [];
      const platform: Platform = {
        rasterise: (drawing, pixels) => rasterise(drawing, pixels, font),
        writePdf(drawing) {
          if (!writePdf || !font) throw new Error("The font for PDF could not be loaded.");
          return writePdf(drawing, new Uint8Array(font), (text) => warnings.push(text));
        },
      };
      const { drawing } = picture;
      const bytes = await writeDrawing(drawing, format, dpi, platform);
      const size = { width: drawing.width, height: drawing.height };
      return transfer({ bytes, size, warnings }, [bytes.buffer as ArrayBuffer]);
    },
  };
}

export type FigureJobs = ReturnType<typeof figureJobs>;
