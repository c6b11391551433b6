import { type Arena, DELETED, type Links, NONE } from "../../arena/arena.ts";
import type { TableName } from "../../arena/columns.ts";
import { LabelIndex, LINK_CODES } from "../labels.ts";
import type { IndexMaps } from "./renumber.ts";

/** Whether an index holds anything. A concentration that is named but not declared counts. */
export function isHeld(table: Arena[TableName], index: number): boolean {
  return index < table.count && ("state" in table ? table.state[index] !== DELETED : table.fluxon[index] !== NONE);
}

/**
 * For each of `count` records, the index of its like in `table`, or else a new one at the end. Records mostly come in
 * the table's own order, so the index after the last match is tried before `lookUp`.
 */
function match(
  count: number,
  table: Arena[TableName],
  isLike: (record: number, index: number) => boolean,
  lookUp: (record: number) => number,
): Int32Array {
  const indices = new Int32Array(count);
  const taken = new Uint8Array(table.count);
  let fresh = table.count;
  for (let record = 0, guess = 0; record < count; record++) {
    const index = isHeld(table, guess) && !taken[guess] && isLike(record, guess) ? guess : lookUp(record);
    const isFound = index !== NONE && !taken[index];
    indices[record] = isFound ? index : fresh++;
    if (!isFound) continue;
    taken[index] = 1;
    guess = index + 1;
  }
  return indices;
}

function matchByLabel(read: Arena, arena: Arena, name: "concentrations" | "fluxons" | "vertices"): Int32Array {
  const table = arena[name];
  const { count, label } = read[name];
  const byLabel = new LabelIndex(4 * table.count + 1024);
  for (let index = 0; index < table.count; index++) if (isHeld(table, index)) byLabel.add(table.label[index], index);
  return match(
    count,
    table,
    (record, index) => label[record] === table.label[index],
    (record) => byLabel.get(label[record]),
  );
}

function matchLinks(read: Links, links: Links, vertices: Int32Array, vertexCount: number): Int32Array {
  // The links from each vertex, as a chain.
  const first = new Int32Array(vertexCount + LINK_CODES).fill(NONE);
  const next = new Int32Array(links.count);
  for (let link = 0; link < links.count; link++) {
    if (!isHeld(links, link)) continue;
    next[link] = first[links.from[link] + LINK_CODES];
    first[links.from[link] + LINK_CODES] = link;
  }
  const mapped = (end: number): number => (end < 0 ? end : vertices[end]);
  const isLike = (record: number, link: number): boolean =>
    mapped(read.from[record]) === links.from[link] && mapped(read.to[record]) === links.to[link];
  return match(read.count, links, isLike, (record) => {
    let link = first[mapped(read.from[record]) + LINK_CODES] ?? NONE;
    while (link !== NONE && !isLike(record, link)) link = next[link];
    return link;
  });
}

/** Which of the arena's indices each record of a newly read text has, going by labels. */
export function matchRecords(read: Arena, arena: Arena): IndexMaps {
  const vertices = matchByLabel(read, arena, "vertices");
  return {
    concentrations: matchByLabel(read, arena, "concentrations"),
    fluxons: matchByLabel(read, arena, "fluxons"),
    vertices,
    neighbors: matchLinks(read.neighbors, arena.neighbors, vertices, arena.vertices.count),
    mirrorLinks: matchLinks(read.mirrorLinks, arena.mirrorLinks, vertices, arena.vertices.count),
  };
}
