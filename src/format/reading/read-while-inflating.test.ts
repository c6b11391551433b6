import { createGunzip, gzipSync } from "node:zlib";
import { afterEach, expect, it } from "vitest";
import { snapshotOf } from "../../testing/edit-arenas.ts";
import { bytesOf, codesOf, LOOP } from "../../testing/format-text.ts";
import { LIMITS } from "../limits.ts";
import { documentFrom, readFlux } from "../read.ts";
import { readRowsInflating } from "./read-while-inflating.ts";

const rows = (count, row) => Array.from({ length: count }, (_, i) => row(100 + i)).join("");
const VERTICES = rows(30_000, (i) => `VERTEX 20 ${i} -2 ${Math.sin(i)} 0 ${i}\n`);
const LINKS = rows(29_999, (i) => `VNEIGHBOR ${i} ${i + 1}\nVNEIGHBOR ${i + 1} ${i}\n`);
const TEXT = LOOP + VERTICES + LINKS;
const zipped = (text) => gzipSync(text, { level: 1 });
const inflate = (packed) => createGunzip({ chunkSize: 99_991 }).end(packed);

function summaryOf({ arena, problems, frameCount, source: { bytes, notes, landmarks, gzipped, offsets } }) {
  const lastLink = offsets.neighbors[arena.neighbors.count - 1];
  const text = Buffer.from(bytes).toString("latin1");
  return JSON.stringify([snapshotOf(arena), problems, frameCount, text, notes, landmarks, gzipped, lastLink]);
}

it.for([
  ["a sound file", () => zipped(TEXT)],
  ["faults throughout, and no last newline", () => zipped(`Title\n${LOOP}${VERTICES}vn 31 32\n${LINKS}VN 31 3`)],
  ["later frames", () => zipped(`${LOOP}FINISH\nFRAME 2\n${VERTICES}FINISH\nFRAME 3\n${LINKS}`)],
  ["a second time step", () => zipped(`${LOOP}FINISH\nFRAME 2\n${VERTICES}FINISH\nFRAME 3\n${LINKS}`), 1],
  ["bare carriage returns early on", () => zipped(LOOP.replaceAll("\n", "\r") + VERTICES + LINKS)],
  ["a byte-order mark", () => zipped(`\ufeff${TEXT}`)],
  ["UTF-16", () => zipped(Buffer.from(LOOP + VERTICES, "utf16le"))],
  ["two members", () => Buffer.concat([zipped(LOOP), zipped(VERTICES + LINKS)])],
  ["a stream that is cut short", () => zipped(TEXT).subarray(0, -5000)],
  ["a wrong checksum", () => zipped(TEXT).map((byte, i, all) => (i === all.length - 6 ? ~byte : byte))],
])("gives the same document as readFlux for %s", async ([, make, frame]) => {
  const file = make();
  const streamed = documentFrom(await readRowsInflating(file, inflate, { frame }), { frame });
  expect(summaryOf(streamed) === summaryOf(readFlux(file, { frame }))).toBe(true);
});

it("parses before the last chunk has arrived", async () => {
  const events = [];
  async function* watched(packed) {
    yield* inflate(packed);
    events.push("inflated");
  }
  await readRowsInflating(zipped(TEXT + LINKS), watched, { onProgress: () => events.push("parsed") });
  expect([events[0], events.includes("inflated")]).toEqual(["parsed", true]);
});

const { bytes } = LIMITS;
afterEach(() => void Object.assign(LIMITS, { bytes }));

it("refuses a file whose trailer shows too large a size, without inflating it", async () => {
  const file = zipped(TEXT);
  // Damage in the middle would end an attempt to inflate it with another outcome.
  const padded = zipped(bytesOf(TEXT.repeat(3))).fill(0xff, 2 * file.length, 2 * file.length + 999);
  Object.assign(LIMITS, { bytes: 7 * 2 ** 20 });
  const never = () => expect.unreachable();
  await expect(readRowsInflating(padded, never)).rejects.toThrow(/limit of 7 MiB once unzipped/);
  expect(() => readFlux(padded)).toThrow(/limit of 7 MiB once unzipped/);
});

it("recovers a cut file whose last bytes only look like such a trailer", async () => {
  const cut = zipped(TEXT).subarray(0, 300_000).fill(0x7f, 299_996);
  expect(codesOf(await readRowsInflating(cut, inflate))).toContain("damaged-gzip");
});
