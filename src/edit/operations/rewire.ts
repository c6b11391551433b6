import { type Arena, OPEN_END, OPEN_START } from "../../arena/arena.ts";
import { fluxonKind, interiorOf } from "../../arena/query.ts";
import { pointAt } from "../../arena/vector.ts";
import { ensureInterior, setInterior } from "../chain.ts";
import type { Change } from "../change.ts";
import { EditError, edit } from "../edit.ts";
import { liveSet, requireLive } from "../require.ts";
import { describeSelection, named } from "../wording.ts";
import { keepingFluxInStep } from "./flux.ts";
import { labellerOf } from "./labels.ts";

export type End = "start" | "end";

/** Reverses the order of the interior vertices. Tied ends stay; a plasmoid, or a fluxon open at both ends, turns round. */
export function reverseFluxons(arena: Arena, fluxons: readonly number[]): Change {
  const indices = liveSet(arena, "fluxon", fluxons);
  return edit(arena, `Reverse ${describeSelection(arena, { fluxons })}`, (draft) => {
    for (const fluxon of indices) {
      setInterior(draft, fluxon, interiorOf(arena, fluxon).reverse());
      if (fluxonKind(arena, fluxon) !== "open-both") continue;
      const [first, last] = [arena.fluxons.first[fluxon], arena.fluxons.last[fluxon]];
      const start = pointAt(arena.vertices.position, first);
      draft.setPosition("vertices", first, pointAt(arena.vertices.position, last));
      draft.setPosition("vertices", last, start);
    }
  });
}

function columnOf(arena: Arena, fluxon: number, end: End): "from" | "to" {
  requireLive(arena, "fluxon", fluxon);
  if (end !== "start" && end !== "end") throw new EditError('An end is either "start" or "end".');
  if (fluxonKind(arena, fluxon) === "plasmoid") {
    throw new EditError("A plasmoid has no ends. Reconnect it with another fluxon instead.");
  }
  return end === "start" ? "from" : "to";
}

/** Ties one end of a fluxon to a concentration: its start to a source, or its end to a sink. */
export function reattachEnd(arena: Arena, fluxon: number, end: End, concentration: number): Change {
  const column = columnOf(arena, fluxon, end);
  requireLive(arena, "concentration", concentration);
  const [sign, role] = end === "start" ? [1, "source"] : [-1, "sink"];
  if (Math.sign(arena.concentrations.flux[concentration]) !== sign) {
    throw new EditError(
      `A fluxon must ${end} at a ${role}, and ${named(arena, "concentration", concentration)} is not one.`,
    );
  }
  return edit(arena, `Reattach the ${end} of ${named(arena, "fluxon", fluxon)}`, (draft) =>
    keepingFluxInStep(draft, () => draft.set("fluxons", column, fluxon, concentration)),
  );
}

/** Frees one end of a fluxon. It goes to the open sphere, or stays where it is if there is none. */
export function openEnd(arena: Arena, fluxon: number, end: End): Change {
  const column = columnOf(arena, fluxon, end);
  const open = end === "start" ? OPEN_START : OPEN_END;
  return edit(arena, `Open the ${end} of ${named(arena, "fluxon", fluxon)}`, (draft) => {
    if (arena.fluxons[column][fluxon] === open) return;
    keepingFluxInStep(draft, () => draft.set("fluxons", column, fluxon, open));
    if (!arena.settings.openSphere) draft.set("fluxons", "storesEnds", fluxon, 1);
    ensureInterior(draft, fluxon, labellerOf(arena));
  });
}
