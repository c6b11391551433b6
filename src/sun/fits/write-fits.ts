import { joinChunks } from "../../format/bytes.ts";
import { paddedSize } from "./header.ts";

export type Cards = Record<string, string | number | boolean>;

function card(key: string, value: Cards[string]): string {
  const plain = typeof value === "boolean" ? (value ? "T" : "F") : String(value).toUpperCase();
  const text = typeof value === "string" ? `'${value.replaceAll("'", "''").padEnd(8)}'` : plain.padStart(20);
  return `${key.padEnd(8)}= ${text}`.padEnd(80);
}

/** One header and its data, each padded to whole blocks. */
export function fitsUnit(cards: Cards, data: Uint8Array = new Uint8Array()): Uint8Array<ArrayBuffer> {
  const header = `${Object.entries(cards)
    .map(([key, value]) => card(key, value))
    .join("")}END`;
  const padding = new Uint8Array(paddedSize(data.length) - data.length);
  return joinChunks([new TextEncoder().encode(header.padEnd(paddedSize(header.length))), data, padding]);
}

/** A FITS file that holds one image of floats. */
export function writeFits(columns: number, rows: number, values: Float32Array, cards: Cards): Uint8Array<ArrayBuffer> {
  const data = new DataView(new ArrayBuffer(values.byteLength));
  for (let index = 0; index < values.length; index++) data.setFloat32(4 * index, values[index]);
  const size = { SIMPLE: true, BITPIX: -32, NAXIS: 2, NAXIS1: columns, NAXIS2: rows };
  return fitsUnit({ ...size, ...cards }, new Uint8Array(data.buffer));
}

/** The cards of a whole-Sun map that is even in sine latitude and starts at longitude 0. */
export function synopticCards(columns: number, rows: number): Cards {
  return {
    ...{ CTYPE1: "CRLN-CEA", CRPIX1: (columns + 1) / 2, CRVAL1: 180, CDELT1: 360 / columns },
    ...{ CTYPE2: "CRLT-CEA", CRPIX2: (rows + 1) / 2, CRVAL2: 0, CDELT2: 360 / Math.PI / rows },
    BUNIT: "G",
  };
}
