import type { Arena } from "../../arena/arena.ts";
import { verticesOf } from "../../arena/query.ts";
import { add, pointAt, type Vec3 } from "../../arena/vector.ts";
import { appendFluxon, requireEnoughVertices, requireSound } from "../chain.ts";
import { liveSet, requirePoint, requirePositive } from "../require.ts";
import { describeSelection, named } from "../wording.ts";
import { appendConcentration } from "./concentrations.ts";
import { type Creation, create } from "./create.ts";

/** Copies fluxons, with new concentrations that the copies share as the originals do. `created` holds the copies. */
export function duplicateFluxons(arena: Arena, fluxons: readonly number[], offset: Vec3): Creation {
  const originals = liveSet(arena, "fluxon", fluxons);
  requirePoint(offset, "An offset");
  const { concentrations, vertices } = arena;
  return create(arena, `Duplicate ${describeSelection(arena, { fluxons })}`, (draft, newLabel) => {
    const copies = new Map<number, number>();
    const copyEnd = (end: number, signedFlux: number): number => {
      if (end < 0) return end;
      let copy = copies.get(end);
      if (copy === undefined) {
        const position = add(pointAt(concentrations.position, end), offset);
        copy = appendConcentration(draft, newLabel("concentration"), position, 0);
        draft.set("concentrations", "endRule", copy, concentrations.endRule[end]);
        draft.set("concentrations", "radius", copy, concentrations.radius[end]);
        copies.set(end, copy);
      }
      draft.set("concentrations", "flux", copy, concentrations.flux[copy] + signedFlux);
      return copy;
    };

    return [...originals].map((fluxon) => {
      const path = verticesOf(arena, fluxon).map((vertex) => add(pointAt(vertices.position, vertex), offset));
      const flux = arena.fluxons.flux[fluxon];
      requireSound(arena, fluxon);
      requireEnoughVertices(arena, fluxon, path.length - 2);
      requirePositive(flux, `The flux of ${named(arena, "fluxon", fluxon)}`);
      return appendFluxon(draft, newLabel, {
        from: copyEnd(arena.fluxons.from[fluxon], flux),
        to: copyEnd(arena.fluxons.to[fluxon], -flux),
        flux,
        points: path.slice(1, -1),
        ends: arena.fluxons.storesEnds[fluxon] ? [path[0], path[path.length - 1]] : undefined,
      });
    });
  });
}
