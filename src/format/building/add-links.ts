import { LIVE, NONE } from "../../arena/arena.ts";
import { flipPlaceholder, isMirrorVertex, isPlaceholder } from "../labels.ts";
import type { LinkBatch } from "../scanning/link-scanner.ts";
import type { BuildState } from "./build-state.ts";

/** What `addLink` does, for a run of rows, with the common case of two ordinary vertices kept in one tight loop. */
export function addLinks(build: BuildState, { labels, offsets, count }: LinkBatch): void {
  const { tables, vertexIndices } = build;
  const links = tables.arena.neighbors;
  if (links.count + count > tables.offsets.neighbors.length) tables.grow("neighbors", offsets[0], count);
  const { state, from, to } = links;
  const linkOffsets = tables.offsets.neighbors;
  const { needsLinkOffsets } = tables;
  let link = links.count;
  for (let i = 0; i < count; i++) {
    const source = vertexIndices.get(labels[2 * i]);
    const target = vertexIndices.get(labels[2 * i + 1]);
    if (source < 0 || target < 0 || isNearZero(labels[2 * i]) || isNearZero(labels[2 * i + 1])) {
      links.count = link;
      addLink(build, labels[2 * i], labels[2 * i + 1], offsets[i]);
      link = links.count;
      continue;
    }
    state[link] = LIVE;
    from[link] = source;
    to[link] = target;
    if (needsLinkOffsets) linkOffsets[link] = offsets[i];
    link++;
  }
  links.count = link;
}

/** Mirrors and placeholders are all in this range. */
const isNearZero = (label: number): boolean => label < 3 && label > -5;

export function addLink(
  { tables, vertexIndices, log, notes }: BuildState,
  fromLabel: number,
  toLabel: number,
  offset: number,
): void {
  const resolve = (label: number): number | null => {
    if (isMirrorVertex(label)) return label;
    const vertex = vertexIndices.get(label);
    return vertex >= 0 ? vertex : null;
  };
  const from = resolve(fromLabel);
  const to = isPlaceholder(toLabel) ? flipPlaceholder(toLabel) : resolve(toLabel);
  if (from === null || to === null) {
    const known = from ?? to ?? NONE;
    const message = `No vertex ${from === null ? fromLabel : toLabel} is declared above this row.`;
    log.add("unknown-neighbor", offset, message, known < 0 ? null : { kind: "vertex", index: known });
    notes.danglingLinks.push(offset);
    return;
  }
  const table = from >= 0 && to >= 0 ? "neighbors" : "mirrorLinks";
  const link = tables.append(table, offset);
  const links = tables.arena[table];
  links.state[link] = LIVE;
  links.from[link] = from;
  links.to[link] = to;
}
