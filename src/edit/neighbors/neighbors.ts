import { type Arena, DELETED, LIVE, type Links, NONE } from "../../arena/arena.ts";
import type { Change } from "../change.ts";
import { EditError, edit } from "../edit.ts";
import { requireLive } from "../require.ts";
import { type Selection, selectedVertices } from "../selection.ts";
import { counted, describeSelection, named } from "../wording.ts";

type Pairs = readonly (readonly [from: number, to: number])[];

/** The targets asked for, under each vertex that a link would start from. */
function targetsOf(arena: Arena, pairs: Pairs): Map<number, Set<number>> {
  const targets = new Map<number, Set<number>>();
  for (const [from, to] of pairs) {
    requireLive(arena, "vertex", from);
    requireLive(arena, "vertex", to);
    targets.set(from, (targets.get(from) ?? new Set<number>()).add(to));
  }
  return targets;
}

function eachLink({ count, state, from, to }: Links, visit: (from: number, to: number, link: number) => void): void {
  for (let link = 0; link < count; link++) if (state[link] === LIVE) visit(from[link], to[link], link);
}

/** A VNEIGHBOR row names vertices by label, so each label must lead FLUX to the right one. */
function requireNameable(arena: Arena, pairs: Pairs): void {
  const { count, fluxon, label } = arena.vertices;
  const holders = new Map<number, number>();
  for (const [from, to] of pairs) {
    if (from === to) throw new EditError("A vertex cannot be its own neighbour.");
    for (const vertex of [from, to]) {
      if (label[vertex] >= -4 && label[vertex] <= 2) {
        throw new EditError(`Relabel ${named(arena, "vertex", vertex)} first: in a link, FLUX reserves that label.`);
      }
      holders.set(label[vertex], 0);
    }
  }
  for (let index = 0; index < count; index++) {
    const seen = fluxon[index] === NONE ? undefined : holders.get(label[index]);
    if (seen === 1) throw new EditError(`Two vertices have the label ${label[index]}. Relabel one of them first.`);
    if (seen === 0) holders.set(label[index], 1);
  }
}

/** Adds directed links between vertices, passing over those that are there already. */
export function linkNeighbors(arena: Arena, pairs: Pairs): Change {
  const wanted = targetsOf(arena, pairs);
  requireNameable(arena, pairs);
  eachLink(arena.neighbors, (from, to) => wanted.get(from)?.delete(to));
  const total = [...wanted.values()].reduce((sum, targets) => sum + targets.size, 0);
  return edit(arena, `Add ${counted(total, "neighbour link")}`, (draft) => {
    for (const [from, targets] of wanted) {
      for (const to of targets) {
        const link = draft.append("neighbors");
        draft.set("neighbors", "state", link, LIVE);
        draft.set("neighbors", "from", link, from);
        draft.set("neighbors", "to", link, to);
      }
    }
  });
}

export function unlinkNeighbors(arena: Arena, pairs: Pairs): Change {
  const unwanted = targetsOf(arena, pairs);
  const links: number[] = [];
  eachLink(arena.neighbors, (from, to, link) => {
    if (unwanted.get(from)?.has(to)) links.push(link);
  });
  return edit(arena, `Remove ${counted(links.length, "neighbour link")}`, (draft) => {
    for (const link of links) draft.set("neighbors", "state", link, DELETED);
  });
}

/** Removes every link to or from the selected vertices, mirror links too; with no selection, every link. */
export function clearNeighbors(arena: Arena, selection?: Selection): Change {
  const selected = selection && selectedVertices(arena, selection);
  const name = selection ? `Clear the neighbours of ${describeSelection(arena, selection)}` : "Clear all neighbours";
  return edit(arena, name, (draft) => {
    for (const table of ["neighbors", "mirrorLinks"] as const) {
      eachLink(arena[table], (from, to, link) => {
        if (!selected || selected.has(from) || selected.has(to)) draft.set(table, "state", link, DELETED);
      });
    }
  });
}
