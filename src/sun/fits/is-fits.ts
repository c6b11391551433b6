import { Gunzip } from "fflate";
import { rawText } from "../../format/bytes.ts";
import { isGzip } from "../../format/gzip.ts";

/** So many bytes from the start of a file are enough for `isFits`. */
const FITS_SNIFF_BYTES = 4096;

const SIGNATURE = "SIMPLE  =";

function inflatedStart(packed: Uint8Array): Uint8Array {
  let start: Uint8Array = new Uint8Array();
  try {
    new Gunzip((chunk) => {
      if (start.length === 0) start = chunk;
    }).push(packed.subarray(0, FITS_SNIFF_BYTES));
  } catch {
    // A damaged stream is for the file's reader to report.
  }
  return start;
}

/** Whether these bytes begin a FITS file, gzipped or not. */
export function isFits(bytes: Uint8Array): boolean {
  const start = isGzip(bytes) ? inflatedStart(bytes) : bytes;
  return rawText(start.subarray(0, SIGNATURE.length)) === SIGNATURE;
}
