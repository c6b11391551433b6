import type { Drawing } from "../drawing/drawing.ts";
import { pixelSize } from "../drawing/page.ts";
import { withResolution } from "./png.ts";
import { writeSvg } from "./svg.ts";

/** What the browser and the command line each do in their own way. */
export interface Platform {
  /** A PNG of the drawing, of this width and height in pixels. */
  rasterise: (drawing: Drawing, pixels: [number, number]) => Promise<Uint8Array>;
  /** Loads the PDF library and the font. */
  writePdf: (drawing: Drawing) => Promise<Uint8Array>;
}

export const MEDIA_TYPES = { pdf: "application/pdf", svg: "image/svg+xml", png: "image/png" } as const;
export type FigureFormat = keyof typeof MEDIA_TYPES;

/** What every browser's canvas can hold. */
const MOST_PIXELS = { side: 16_384, area: 2 ** 27 };

/** Why a page is too large to be a PNG, if it is. */
export function pngSizeFault(size: Pick<Drawing, "width" | "height">, dpi: number): string | undefined {
  const [width, height] = pixelSize(size, dpi);
  if (Math.max(width, height) <= MOST_PIXELS.side && width * height <= MOST_PIXELS.area) return undefined;
  return `A PNG of ${width} × ${height} pixels is too large. Lower the size or the DPI, or write SVG or PDF.`;
}

export async function writeDrawing(
  drawing: Drawing,
  format: FigureFormat,
  dpi: number,
  platform: Platform,
): Promise<Uint8Array> {
  if (format === "svg") return new TextEncoder().encode(writeSvg(drawing));
  if (format === "pdf") return platform.writePdf(drawing);
  const fault = pngSizeFault(drawing, dpi);
  if (fault) throw new RangeError(fault);
  return withResolution(await platform.rasterise(drawing, pixelSize(drawing, dpi)), dpi);
}
