import { type Arena, DELETED } from "../../arena/arena.ts";
import { requireArena } from "../../arena/arguments.ts";
import { fluxonKind, interiorOf, isEndVertex, liveRows } from "../../arena/query.ts";
import { fewestVertices, removeFluxon, removeVertex, requireEnoughVertices } from "../chain.ts";
import type { Change } from "../change.ts";
import { edit } from "../edit.ts";
import { liveSet } from "../require.ts";
import { byFluxon, requireSelection, type Selection } from "../selection.ts";
import { describeSelection } from "../wording.ts";
import { keepingFluxInStep } from "./flux.ts";

/**
 * A concentration takes its fluxons with it, and a fluxon goes when all its vertices are selected. Otherwise end
 * vertices are passed over.
 */
export function deleteItems(arena: Arena, selection: Selection): Change {
  requireArena(arena);
  requireSelection(selection);
  const { fluxons } = arena;
  const concentrations = liveSet(arena, "concentration", selection.concentrations ?? []);
  const doomed = liveSet(arena, "fluxon", selection.fluxons ?? []);
  const vertices = liveSet(arena, "vertex", selection.vertices ?? []);
  for (const fluxon of concentrations.size > 0 ? liveRows(fluxons) : []) {
    if (concentrations.has(fluxons.from[fluxon]) || concentrations.has(fluxons.to[fluxon])) doomed.add(fluxon);
  }

  return edit(arena, `Delete ${describeSelection(arena, selection)}`, (draft) => {
    for (const [fluxon, selected] of byFluxon(arena, vertices)) {
      if (doomed.has(fluxon)) continue;
      const interior = selected.filter((vertex) => !isEndVertex(arena, vertex));
      // A plasmoid's ends hide beneath two of its other vertices, so nobody should have to select them.
      const hasEnds = selected.length === interior.length + 2 || fluxonKind(arena, fluxon) === "plasmoid";
      if (hasEnds || fewestVertices(arena, fluxon) > 0) {
        const left = interiorOf(arena, fluxon).length - interior.length;
        if (hasEnds && left === 0) doomed.add(fluxon);
        else if (interior.length > 0) requireEnoughVertices(arena, fluxon, left);
      }
      if (!doomed.has(fluxon)) for (const vertex of interior) removeVertex(draft, vertex);
    }
    for (const index of concentrations) draft.set("concentrations", "state", index, DELETED);
    if (doomed.size === 0) return;
    keepingFluxInStep(draft, () => {
      for (const fluxon of doomed) removeFluxon(draft, fluxon);
    });
  });
}
