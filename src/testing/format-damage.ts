import { joinChunks } from "../format/bytes.ts";
import { gzipChunks } from "../format/gzip.ts";
import { FluxReadError, readFlux } from "../format/read.ts";
import { randomFile } from "./format-random.ts";
import { bytesOf } from "./format-text.ts";

const JUNK = [
  "\n",
  "\r",
  " ",
  "#",
  "-",
  ".",
  ",",
  "e",
  "0",
  "9",
  "nan",
  "\0",
  "\u00a0",
  "\u2212",
  "1e999",
  "LINE ",
  "NEW ",
  " 1",
  "\nFINISH\n",
  "\nFRAME 1\n",
];

function damage(bytes, chance) {
  const at = chance.below(bytes.length + 1);
  const [before, after] = [bytes.subarray(0, at), bytes.subarray(at)];
  return joinChunks(
    chance.pick([
      [before, bytesOf(chance.pick(JUNK)), after],
      [before, bytesOf(chance.pick(JUNK)), after.subarray(1)],
      [before, Uint8Array.of(chance.below(256)), after.subarray(1)],
      [before, after.subarray(chance.below(30))],
      [before, bytes.subarray(chance.below(at + 1))],
      chance.odds(0.2) ? [before] : [bytes],
    ]),
  );
}

/** A random file with random damage, or null if no arena is left in it. */
export function readDamaged(chance) {
  let bytes = bytesOf(randomFile(chance, chance.odds(0.5)));
  for (let times = 1 + chance.below(6); times > 0; times--) bytes = damage(bytes, chance);
  if (chance.odds(0.1)) bytes = damage(joinChunks(gzipChunks([bytes])), chance);
  try {
    return readFlux(bytes);
  } catch (error) {
    if (error instanceof FluxReadError) return null;
    throw error;
  }
}
