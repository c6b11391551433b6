import { LIVE, NONE } from "../../arena/arena.ts";
import { isMirrorVertex, isPlaceholder } from "../labels.ts";
import { structureChanged } from "./differences.ts";
import { reparse } from "./patch.ts";
import type { LinkTable } from "./record-rows.ts";
import type { Saving } from "./save-records.ts";

/** Runs after the fluxons are saved, since a neighbour row has to follow both its vertices. */
export function saveLinks({ document: { arena, source }, patch, rows, declaredAt }: Saving, table: LinkTable): void {
  const { count, state, from, to } = arena[table];
  const before = source.baseline[table];
  const labels = arena.vertices.label;
  const labelsBefore = source.baseline.vertices.label;
  const isCurrent = (end: number, endBefore: number, offset: number): boolean =>
    end === endBefore && (end < 0 || (declaredAt[end] <= offset && labels[end] === labelsBefore[end]));
  const isDeclared = (end: number, offset: number): boolean => end < 0 || declaredAt[end] <= offset;

  const update = (link: number, offset: number): void => {
    if (state[link] !== LIVE) patch.remove(offset);
    else if (isDeclared(from[link], offset) && isDeclared(to[link], offset))
      patch.replace(offset, () => rows.link(table, link, offset));
    else {
      patch.vacate(offset);
      patch.add(source.landmarks.rowsEnd, rows.link(table, link, offset));
    }
  };
  const hasTypedRows = source.typedRows.size > 0;
  const visit = (link: number, offset: number): void => {
    const current =
      state[link] === LIVE &&
      !(hasTypedRows && source.typedRows.has(offset)) &&
      isCurrent(from[link], before.from[link], offset) &&
      isCurrent(to[link], before.to[link], offset);
    if (!current) update(link, offset);
  };

  const offsets = source.offsets[table];
  for (let link = 0; link < before.count; link++) if (offsets[link] >= 0) visit(link, offsets[link]);
  const repeats = source.notes.restated[table];
  for (const [i, link] of repeats.subjects.entries()) visit(link, repeats.offsets[i]);
  for (let link = before.count; link < count; link++) {
    if (state[link] === LIVE) patch.add(source.landmarks.rowsEnd, rows.link(table, link, -1));
  }
}

/** Neighbour rows that were skipped for an unknown label, and that would now link whatever has been given it. */
export function revivedLinkRows({ document, declaredAt }: Saving): number[] {
  const { arena, source } = document;
  const { danglingLinks } = source.notes;
  if (danglingLinks.length === 0 || !structureChanged(document)) return [];
  const pairs = danglingLinks.map((offset) => reparse(source, offset).values);
  const earliest = new Map(pairs.flat().map((label) => [label, Infinity]));
  for (let vertex = 0; vertex < arena.vertices.count; vertex++) {
    const label = arena.vertices.label[vertex];
    if (arena.vertices.fluxon[vertex] !== NONE && declaredAt[vertex] < (earliest.get(label) ?? 0))
      earliest.set(label, declaredAt[vertex]);
  }
  return danglingLinks.filter((offset, i) => {
    const [from, to] = pairs[i];
    const isKnown = (label: number): boolean => isMirrorVertex(label) || (earliest.get(label) ?? Infinity) <= offset;
    return isKnown(from) && (isKnown(to) || isPlaceholder(to));
  });
}
