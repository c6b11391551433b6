import { LIVE, NONE } from "../../arena/arena.ts";
import { flipPlaceholder, isMirrorVertex, isPlaceholder } from "../labels.ts";
import type { LinkBatch } from "./link-scanner.ts";
import type { Reading } from "./reading.ts";

/** What `addLink` does, for a run of rows, with the common case of two ordinary vertices kept in one tight loop. */
export function addLinks(reading: Reading, { labels, places, count }: LinkBatch): void {
  const { tables, vertexRows } = reading;
  const links = tables.arena.neighbors;
  if (links.count + count > tables.places.neighbors.length) tables.grow("neighbors", places[0], count);
  const { state, from, to } = links;
  const linkPlaces = tables.places.neighbors;
  let link = links.count;
  for (let i = 0; i < count; i++) {
    const source = vertexRows.get(labels[2 * i]);
    const target = vertexRows.get(labels[2 * i + 1]);
    if (source < 0 || target < 0 || isNearZero(labels[2 * i]) || isNearZero(labels[2 * i + 1])) {
      links.count = link;
      addLink(reading, labels[2 * i], labels[2 * i + 1], places[i]);
      link = links.count;
      continue;
    }
    state[link] = LIVE;
    from[link] = source;
    to[link] = target;
    linkPlaces[link++] = places[i];
  }
  links.count = link;
}

/** Mirrors and placeholders are all in this range. */
const isNearZero = (label: number): boolean => label < 3 && label > -5;

export function addLink(
  { tables, vertexRows, log, notes }: Reading,
  fromLabel: number,
  toLabel: number,
  place: number,
): void {
  const resolve = (label: number): number | null => {
    if (isMirrorVertex(label)) return label;
    const row = vertexRows.get(label);
    return row >= 0 ? row : null;
  };
  const from = resolve(fromLabel);
  const to = isPlaceholder(toLabel) ? flipPlaceholder(toLabel) : resolve(toLabel);
  if (from === null || to === null) {
    const known = from ?? to ?? NONE;
    const message = `No vertex ${from === null ? fromLabel : toLabel} is declared above this row.`;
    log.add("unknown-neighbor", place, message, known < 0 ? null : { kind: "vertex", index: known });
    notes.danglingLinks.push(place);
    return;
  }
  const table = from >= 0 && to >= 0 ? "neighbors" : "mirrorLinks";
  const link = tables.append(table, place);
  const links = tables.arena[table];
  links.state[link] = LIVE;
  links.from[link] = from;
  links.to[link] = to;
}
