import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import type { Raster } from "../../../figure/drawing/drawing.ts";
import { paintDrawing } from "../../../figure/writers/canvas.ts";
import type { Platform } from "../../../figure/writers/formats.ts";
import { CommandError } from "../../failure.ts";

const fontPath = (): string =>
  createRequire(import.meta.url).resolve("@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf");

function explainMissingCanvas(): never {
  throw new CommandError("PNG needs @napi-rs/canvas, which has no build installed for this system. Write SVG or PDF.");
}

export function nodePlatform(warn: (text: string) => void): Platform {
  return {
    async rasterise(drawing, pixels) {
      const { createCanvas, GlobalFonts, ImageData } = await import("@napi-rs/canvas").catch(explainMissingCanvas);
      if (!GlobalFonts.has("Arimo")) GlobalFonts.registerFromPath(fontPath(), "Arimo");
      const imageOf = ({ width, height, data }: Raster) => {
        const image = createCanvas(width, height);
        image.getContext("2d").putImageData(new ImageData(new Uint8ClampedArray(data), width, height), 0, 0);
        return image;
      };
      const canvas = createCanvas(...pixels);
      paintDrawing(drawing, canvas.getContext("2d"), pixels, imageOf);
      return canvas.encodeSync("png");
    },
    async writePdf(drawing) {
      const { writePdf } = await import("../../../figure/writers/pdf.ts");
      return writePdf(drawing, readFileSync(fontPath()), warn);
    },
  };
}
