import { joinChunks, rawText, startsWith } from "../bytes.ts";
import { checkSize, FluxReadError } from "../limits.ts";
import { CR, LF } from "../lines.ts";
import type { RowLog } from "../problems/row-problems.ts";

const SLICE_BYTES = 1 << 20;
/** This much of a text tells its encoding. */
const TELLING_BYTES = 4096;

const ARCHIVES: [name: string, magic: number[]][] = [
  ["zip", [0x50, 0x4b, 3, 4]],
  ["bzip2", [0x42, 0x5a, 0x68, 0x39]],
  ["xz", [0xfd, 0x37, 0x7a, 0x58]],
  ["zstd", [0x28, 0xb5, 0x2f, 0xfd]],
];

/** Bytes per code unit, and which of them is the lowest. UTF-32 is first since its mark starts like UTF-16's. */
const WIDE_ENCODINGS = [
  { name: "UTF-32LE", mark: [0xff, 0xfe, 0, 0], low: 0 },
  { name: "UTF-32BE", mark: [0, 0, 0xfe, 0xff], low: 3 },
  { name: "UTF-16LE", mark: [0xff, 0xfe], low: 0 },
  { name: "UTF-16BE", mark: [0xfe, 0xff], low: 1 },
];
type WideEncoding = (typeof WIDE_ENCODINGS)[number];

/** Without a mark, wide text shows by the zeros that pad its ASCII characters. */
function looksLike(bytes: Uint8Array, { mark, low }: WideEncoding): boolean {
  const units = Math.floor(Math.min(bytes.length, TELLING_BYTES) / mark.length);
  let ascii = 0;
  for (let unit = 0; unit < units; unit++) {
    if (mark.every((_, k) => (bytes[unit * mark.length + k] !== 0) === (k === low))) ascii++;
  }
  return ascii > units / 2;
}

/** A damaged arena may hold zero bytes too, but it still has keywords. */
function isBinary(bytes: Uint8Array): boolean {
  return (
    bytes.subarray(0, TELLING_BYTES).includes(0) &&
    !/GLOBAL|NEW\s+\d|LINE\s|VERTEX/i.test(rawText(bytes.subarray(0, SLICE_BYTES)))
  );
}

function decodeUtf32(slice: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(slice.buffer, slice.byteOffset, slice.length);
  const points = Array.from({ length: slice.length >> 2 }, (_, i) => view.getUint32(4 * i, littleEndian));
  return points.map((point) => String.fromCodePoint(point > 0x10ffff ? 0xfffd : point)).join("");
}

function toUtf8(bytes: Uint8Array, { name, mark, low }: WideEncoding): Uint8Array {
  const utf16 = mark.length === 2 ? new TextDecoder(name) : null;
  const chunks: Uint8Array[] = [];
  for (let at = startsWith(bytes, mark) ? mark.length : 0; at < bytes.length; at += SLICE_BYTES) {
    const slice = bytes.subarray(at, at + SLICE_BYTES);
    chunks.push(new TextEncoder().encode(utf16?.decode(slice, { stream: true }) ?? decodeUtf32(slice, low === 0)));
  }
  return joinChunks(chunks);
}

/** Whether a text that starts like this can be read as it is. */
export function isPlainText(start: Uint8Array): boolean {
  return (
    start[0] < 0x80 &&
    !start.subarray(0, TELLING_BYTES).includes(0) &&
    !ARCHIVES.some(([, magic]) => startsWith(start, magic))
  );
}

/** The text in an encoding that ASCII is part of, with no byte-order mark. Most files come back untouched. */
export function narrowText(bytes: Uint8Array, log: RowLog): Uint8Array {
  const archive = ARCHIVES.find(([, magic]) => startsWith(bytes, magic));
  if (archive) throw new FluxReadError(`This is a ${archive[0]} archive. Unpack it first; only gzip is read directly.`);
  if (startsWith(bytes, [0xef, 0xbb, 0xbf])) {
    log.add("encoding", 0, "The file starts with a byte-order mark.");
    return bytes.subarray(3);
  }
  const wide =
    WIDE_ENCODINGS.find(({ mark }) => startsWith(bytes, mark)) ??
    WIDE_ENCODINGS.find((encoding) => looksLike(bytes, encoding));
  if (!wide && isBinary(bytes)) throw new FluxReadError("There is no FLUX arena in this file. It is not a text file.");
  if (!wide) return bytes;
  log.add("encoding", 0, `The file is in ${wide.name}.`);
  const narrow = toUtf8(bytes, wide);
  checkSize(narrow.length, " as UTF-8");
  return narrow;
}

/** A copy in which every carriage return that does not lead to a line feed is one. No row changes its offset. */
export function withLineFeeds(bytes: Uint8Array): Uint8Array {
  const copy = new Uint8Array(bytes);
  let beforeFeed = false;
  for (let at = copy.length - 1; at >= 0; at--) {
    if (copy[at] !== CR) beforeFeed = copy[at] === LF;
    else if (!beforeFeed) copy[at] = LF;
  }
  return copy;
}
