import { encode } from "fast-png";
import { crc32 } from "../../format/crc32.ts";
import type { Raster } from "../drawing/drawing.ts";

/** The signature and the header chunk, which must come first. */
const HEADER_BYTES = 33;
const METRES_PER_INCH = 0.0254;

export const encodeRaster = ({ width, height, data }: Raster): Uint8Array => encode({ width, height, data });

/** Adds the chunk from which a layout program takes the printed size. Canvases write none. */
export function withResolution(png: Uint8Array, dpi: number): Uint8Array {
  const chunk = new Uint8Array(21);
  const fields = new DataView(chunk.buffer);
  fields.setUint32(0, 9);
  chunk.set(new TextEncoder().encode("pHYs"), 4);
  for (const offset of [8, 12]) fields.setUint32(offset, Math.round(dpi / METRES_PER_INCH));
  fields.setUint8(16, 1);
  fields.setInt32(17, crc32(chunk.subarray(4, 17), 0));
  const result = new Uint8Array(png.length + chunk.length);
  result.set(png.subarray(0, HEADER_BYTES));
  result.set(chunk, HEADER_BYTES);
  result.set(png.subarray(HEADER_BYTES), HEADER_BYTES + chunk.length);
  return result;
}
