import { type Arena, DELETED, LIVE, type Links } from "../../arena/arena.ts";
import { requireArena, requireList, wrongType } from "../../arena/arguments.ts";
import type { Change } from "../change.ts";
import { EditError, edit } from "../edit.ts";
import { requireLive } from "../require.ts";
import { type Selection, selectedVertices } from "../selection.ts";
import { counted, describeSelection, named } from "../wording.ts";
import { appendLink, isReservedInLinks, relink, unnameableVertices } from "./relink.ts";

type Pairs = readonly (readonly [from: number, to: number])[];

/** The targets asked for, under each vertex that a link would start from. */
function targetsOf(arena: Arena, pairs: Pairs): Map<number, Set<number>> {
  requireArena(arena);
  requireList(pairs, "The pairs");
  const targets = new Map<number, Set<number>>();
  for (const pair of pairs) {
    if (!Array.isArray(pair)) throw wrongType("Each pair", "[from, to]", pair);
    const [from, to] = pair;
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
  const unnameable = unnameableVertices(arena, pairs.flat());
  for (const [from, to] of pairs) {
    if (from === to) throw new EditError("A vertex cannot be its own neighbour.");
    for (const vertex of [from, to].filter((end) => unnameable[end])) {
      const label = arena.vertices.label[vertex];
      throw new EditError(
        isReservedInLinks(label)
          ? `Relabel ${named(arena, "vertex", vertex)} first: in a link, FLUX reserves that label.`
          : `Two vertices have the label ${label}. Relabel one of them first.`,
      );
    }
  }
}

/** Adds directed links between vertices, passing over those that are there already. */
export function linkNeighbors(arena: Arena, pairs: Pairs): Change {
  const wanted = targetsOf(arena, pairs);
  requireNameable(arena, pairs);
  eachLink(arena.neighbors, (from, to) => wanted.get(from)?.delete(to));
  const total = [...wanted.values()].reduce((sum, targets) => sum + targets.size, 0);
  return edit(arena, `Add ${counted(total, "neighbour link")}`, (draft) => {
    for (const [from, targets] of wanted) for (const to of targets) appendLink(draft, from, to);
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

/** Replaces the links from the selected fluxels, or from all, with links to the fluxels that bound their cells. */
export function rebuildNeighbors(arena: Arena, selection?: Selection): Change {
  const selected = selection && [...selectedVertices(arena, selection)];
  const name = selection
    ? `Rebuild the neighbours of ${describeSelection(arena, selection)}`
    : "Rebuild all neighbours";
  return edit(arena, name, (draft) => relink(draft, selected));
}
