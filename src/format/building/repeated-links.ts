import type { Links } from "../../arena/arena.ts";
import type { Mentions } from "../document.ts";
import { LINK_CODES } from "../labels.ts";

/** Adding this to either end of a link gives an index from 0. */
const SHIFT = LINK_CODES;

/** Whether each vertex's links stand together and none repeats, as in every file that FLUX saves. */
function isPlainlyDistinct({ count, from, to }: Links, size: number): boolean {
  const started = new Uint8Array(size);
  const lastSource = new Int32Array(size);
  let source = 0;
  for (let link = 0; link < count; link++) {
    if (from[link] + SHIFT + 1 !== source) {
      source = from[link] + SHIFT + 1;
      if (started[source - 1]) return false;
      started[source - 1] = 1;
    }
    if (lastSource[to[link] + SHIFT] === source) return false;
    lastSource[to[link] + SHIFT] = source;
  }
  return true;
}

/** For each link, the first with the same two ends. A counting sort by `from` keeps this linear. */
function firstOccurrences({ count, from, to }: Links, size: number): Int32Array {
  const starts = new Int32Array(size + 1);
  for (let link = 0; link < count; link++) starts[from[link] + SHIFT + 1]++;
  for (let i = 1; i <= size; i++) starts[i] += starts[i - 1];
  const sorted = new Int32Array(count);
  for (let link = 0; link < count; link++) sorted[starts[from[link] + SHIFT]++] = link;

  const latestTo = new Int32Array(size).fill(-1);
  const first = new Int32Array(count);
  for (const link of sorted) {
    const earlier = latestTo[to[link] + SHIFT];
    first[link] = earlier >= 0 && from[earlier] === from[link] ? earlier : link;
    latestTo[to[link] + SHIFT] = first[link];
  }
  return first;
}

/** Removes repeats from `links` and `offsets`, and notes their rows in `restated`. */
export function collapseRepeats(links: Links, offsets: Int32Array, vertexCount: number, restated: Mentions): void {
  if (links.count === 0 || isPlainlyDistinct(links, vertexCount + SHIFT)) return;
  const first = firstOccurrences(links, vertexCount + SHIFT);
  let kept = 0;
  for (let link = 0; link < links.count; link++) {
    if (first[link] === link) {
      links.from[kept] = links.from[link];
      links.to[kept] = links.to[link];
      offsets[kept] = offsets[link];
      // From here on, this entry gives the link's new index.
      first[link] = kept++;
    } else {
      restated.subjects.push(first[first[link]]);
      restated.offsets.push(offsets[link]);
    }
  }
  for (const column of [links.state, links.from, links.to]) column.fill(0, kept, links.count);
  links.count = kept;
}
