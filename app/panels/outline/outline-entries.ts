import type { Arena } from "../../../src/arena/arena.ts";
import { type Item, type ItemKind, indicesByLabel, interiorOf, isLive, tableOf } from "../../../src/arena/query.ts";

const KINDS: ItemKind[] = ["fluxon", "concentration", "vertex"];
const MOST_FOUND = 500;

/** An entry of the outline is one number, since there may be a million. */
export const entryCode = ({ kind, index }: Item): number => index * KINDS.length + KINDS.indexOf(kind);
export const itemOf = (code: number): Item => ({
  kind: KINDS[code % KINDS.length],
  index: Math.floor(code / KINDS.length),
});

/** The fluxons or the concentrations in the order of their labels, with the vertices of each expanded fluxon. */
export function treeEntries(arena: Arena, kind: "fluxon" | "concentration", expanded: ReadonlySet<number>): number[] {
  const codes: number[] = [];
  for (const index of indicesByLabel(kind === "fluxon" ? arena.fluxons : arena.concentrations)) {
    codes.push(entryCode({ kind, index }));
    if (kind !== "fluxon" || !expanded.has(index)) continue;
    for (const vertex of interiorOf(arena, index)) codes.push(entryCode({ kind: "vertex", index: vertex }));
  }
  return codes;
}

/** Things whose label is the query, then those whose label starts with it. */
export function foundEntries(arena: Arena, query: string): number[] {
  const wanted = Number(query.replace("−", "-"));
  if (query === "" || !Number.isInteger(wanted)) return [];
  const [exact, longer]: number[][] = [[], []];
  for (const kind of KINDS) {
    const { count, label } = tableOf(arena, kind);
    for (let index = 0; index < count; index++) {
      let head = label[index];
      while (Math.abs(head) > Math.abs(wanted) && Math.abs(head) >= 10) head = Math.trunc(head / 10);
      if (head !== wanted || !isLive(arena, kind, index)) continue;
      const list = label[index] === wanted ? exact : longer;
      if (list.length < MOST_FOUND) list.push(entryCode({ kind, index }));
    }
  }
  return [...exact, ...longer];
}
