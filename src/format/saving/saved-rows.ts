import { LIVE } from "../../arena/arena.ts";
import { type Item, isEndVertex, isLive, verticesOf } from "../../arena/query.ts";
import { readableText } from "../bytes.ts";
import { type FluxDocument, offsetOf } from "../document.ts";
import { lineAt, sourceRowAt } from "../lines.ts";
import { isRechained } from "./differences.ts";
import { RecordRows } from "./record-rows.ts";

interface SavedRow {
  /** The row's line in the file as it was opened, or 0 if it is new. */
  line: number;
  text: string;
  changed: boolean;
}

/** A record's rows, not yet made: `key` is the same for the same row, however it was reached. */
type Entry = [key: string, offset: number, make: () => string[]];

/** Up to `limit` rows of these items as Save would write them. Neighbour rows of the vertices among them come last. */
export function savedRows(document: FluxDocument, items: readonly Item[], limit: number): SavedRow[] {
  const { source } = document;
  const seen = new Set<string>();
  const saved: SavedRow[] = [];
  for (const [key, offset, make] of entriesOf(document, items)) {
    if (saved.length >= limit) break;
    if (seen.has(key)) continue;
    seen.add(key);
    const line = offset < 0 ? 0 : lineAt(source, offset);
    const original = offset < 0 ? null : sourceRowAt(source, offset);
    for (const raw of make()) saved.push({ line, text: readableText(raw), changed: raw !== original });
  }
  return saved.slice(0, limit);
}

function* entriesOf(document: FluxDocument, items: readonly Item[]): Generator<Entry> {
  const { arena } = document;
  const rows = new RecordRows(document);
  /** Each fluxon's vertices in order, or null if its rows keep their positions. */
  const orders = new Map<number, number[] | null>();
  const orderOf = (fluxon: number): number[] | null => {
    if (!orders.has(fluxon)) orders.set(fluxon, isRechained(document, fluxon) ? verticesOf(arena, fluxon) : null);
    return orders.get(fluxon) ?? null;
  };
  const lineEntries = (fluxon: number): Entry[] =>
    rows
      .offsetsOf("fluxons", fluxon)
      .map((offset) => [`line ${fluxon} ${offset}`, offset, () => rows.line(fluxon, offset)]);
  const vertexEntry = (vertex: number): Entry => [
    `vertex ${vertex}`,
    rows.vertexOffset(vertex),
    () => rows.vertex(vertex, orderOf(arena.vertices.fluxon[vertex])?.indexOf(vertex) ?? null),
  ];

  const vertices: number[] = [];
  for (const { kind, index } of items) {
    if (!isLive(arena, kind, index)) continue;
    if (kind === "concentration") {
      for (const offset of rows.offsetsOf("concentrations", index))
        yield [`new ${index} ${offset}`, offset, () => rows.concentration(index, offset)];
    } else if (kind === "fluxon") {
      yield* lineEntries(index);
      const { next } = arena.vertices;
      for (let vertex = next[arena.fluxons.first[index]]; vertex !== arena.fluxons.last[index]; vertex = next[vertex])
        yield vertexEntry(vertex);
    } else {
      vertices.push(index);
      yield* isEndVertex(arena, index) ? lineEntries(arena.vertices.fluxon[index]) : [vertexEntry(index)];
    }
  }
  if (vertices.length === 0) return;
  for (const table of ["neighbors", "mirrorLinks"] as const) {
    for (const link of linksFrom(arena[table], vertices, arena.vertices.count)) {
      const offset = offsetOf(document.source, table, link);
      yield [`${table} ${link}`, offset, () => rows.link(table, link, offset)];
    }
  }
}

function linksFrom(
  { count, state, from }: FluxDocument["arena"]["neighbors"],
  vertices: number[],
  vertexCount: number,
): number[] {
  const chosen = new Uint8Array(vertexCount);
  for (const vertex of vertices) chosen[vertex] = 1;
  const links: number[] = [];
  for (let link = 0; link < count; link++)
    if (from[link] >= 0 && chosen[from[link]] && state[link] === LIVE) links.push(link);
  return links;
}
