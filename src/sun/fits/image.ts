import { gunzip, isGzip } from "../../format/gzip.ts";
import { type Header, paddedSize, readHeader } from "./header.ts";
import { isFits } from "./is-fits.ts";
import { cutShort, FITS_LIMITS, FitsError } from "./limits.ts";
import { bitpixOf, bytesPerNumber, type ImageSize, scaleInto, scalingOf, storedNumbers } from "./pixels.ts";
import { readTiles } from "./tiles.ts";

const MOST_AXES = 999;

/** An image whose header has been read. Its pixels wait, so that a caller can refuse it quickly. */
export interface FitsImage extends ImageSize {
  header: Header;
  /** Physical values, with the column running fastest. NaN where there is none. */
  readValues(): Float32Array;
}

/** The lengths of the axes, from the cards that start with `key`. */
function axesOf(header: Header, key: "NAXIS" | "ZNAXIS"): number[] {
  const count = header.count(key);
  if (count > MOST_AXES) throw new FitsError(`The FITS header is damaged: ${key} is ${count}.`);
  return Array.from({ length: count }, (_, axis) => header.count(`${key}${axis + 1}`));
}

const product = (numbers: number[]): number => numbers.reduce((a, b) => a * b, 1);

function dataBytesOf(header: Header): number {
  const axes = axesOf(header, "NAXIS");
  const numbers = axes.length === 0 ? 0 : header.count("GCOUNT", 1) * (header.count("PCOUNT", 0) + product(axes));
  return numbers * bytesPerNumber(bitpixOf(header, "BITPIX"));
}

function checkedSize(axes: number[]): ImageSize {
  const [columns, rows, planes] = [axes[0], axes[1], product(axes.slice(2))];
  const limits: [size: number, limit: number, what: string][] = [
    [Math.max(columns, rows), FITS_LIMITS.side, "pixels a side"],
    [planes, FITS_LIMITS.planes, "planes"],
    [product(axes), FITS_LIMITS.pixels, "pixels"],
  ];
  for (const [size, limit, what] of limits) {
    if (size <= limit) continue;
    throw new FitsError(`The image is ${axes.join(" × ")}, past the limit of ${limit.toLocaleString("en")} ${what}.`);
  }
  return { columns, rows, planes };
}

function readPlain(header: Header, data: Uint8Array, { columns, rows, planes }: ImageSize): Float32Array {
  const bitpix = bitpixOf(header, "BITPIX");
  const count = columns * rows * planes;
  if (data.length < count * bytesPerNumber(bitpix)) throw new FitsError("The FITS header is damaged: GCOUNT is 0.");
  const values = new Float32Array(count);
  scaleInto(values, storedNumbers(data, bitpix), scalingOf(header, bitpix));
  return values;
}

function unzipped(file: Uint8Array): Uint8Array {
  if (!isGzip(file)) return file;
  const { bytes, intact } = gunzip(file, () => {});
  if (!intact) throw new FitsError("The gzipped FITS file is cut short or damaged.");
  return bytes;
}

/** The first image of a FITS file, gzipped or not. Throws FitsError if there is none, or it passes a limit. */
export function findImage(file: Uint8Array): FitsImage {
  if (!isFits(file)) throw new FitsError("This is not a FITS file: it does not start with SIMPLE.");
  const bytes = unzipped(file);
  let offset = 0;
  for (let headers = 0; headers < FITS_LIMITS.headers && offset < bytes.length; headers++) {
    const { header, dataOffset } = readHeader(bytes, offset);
    const isCompressed = header.text("ZIMAGE") === "T";
    const axes = axesOf(header, isCompressed ? "ZNAXIS" : "NAXIS");
    const dataBytes = dataBytesOf(header);
    const isImage = isCompressed || (header.text("XTENSION") ?? "IMAGE") === "IMAGE";
    if (isImage && axes.length >= 2 && !axes.includes(0)) {
      const size = checkedSize(axes);
      const readValues = (): Float32Array => {
        const data = bytes.subarray(dataOffset, dataOffset + dataBytes);
        if (data.length < dataBytes) throw cutShort(`the image, after ${data.length} of its ${dataBytes} bytes`);
        return (isCompressed ? readTiles : readPlain)(header, data, size);
      };
      return { ...size, header, readValues };
    }
    if (!(dataOffset + dataBytes <= bytes.length)) throw cutShort("the part before the image");
    offset = dataOffset + paddedSize(dataBytes);
  }
  throw new FitsError("The FITS file holds no image.");
}
