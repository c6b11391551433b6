import type { Arena } from "../../arena/arena.ts";
import { add, distance, norm, normalize, pointAt, scale, subtract, type Vec3 } from "../../arena/vector.ts";
import type { Change } from "../change.ts";
import { EditError, edit } from "../edit.ts";
import { finiteResult, requireLive, requirePoint } from "../require.ts";
import { named } from "../wording.ts";
import { handleOf } from "./handle.ts";

/** Moves a concentration, and with it the footpoints that it holds. */
export function moveConcentration(arena: Arena, concentration: number, to: Vec3): Change {
  requireLive(arena, "concentration", concentration);
  requirePoint(to, "A position");
  return edit(arena, `Move ${named(arena, "concentration", concentration)}`, (draft) =>
    draft.setPosition("concentrations", concentration, to),
  );
}

/**
 * Moves a vertex. A footpoint moves its concentration, a plasmoid's end moves the vertex that it lies on, and an end
 * on the open sphere swings the adjacent vertex round until the end faces `to`.
 */
export function moveVertex(arena: Arena, vertex: number, to: Vec3): Change {
  requireLive(arena, "vertex", vertex);
  requirePoint(to, "A position");
  const { kind, index } = handleOf(arena, vertex);
  if (kind === "concentration") return moveConcentration(arena, index, to);
  if (kind === "none") throw new EditError("This open end follows its footpoint. Insert a vertex to steer it.");
  return edit(arena, `Move ${named(arena, "vertex", vertex)}`, (draft) => {
    if (kind === "free") draft.set("fluxons", "storesEnds", arena.vertices.fluxon[index], 1);
    draft.setPosition("vertices", index, kind === "swing" ? swungTowards(arena, index, to) : to);
  });
}

function swungTowards({ settings, vertices }: Arena, vertex: number, target: Vec3): Vec3 {
  const center = settings.openSphere?.center ?? [0, 0, 0];
  const direction = normalize(subtract(target, center));
  if (norm(direction) === 0) throw new EditError("An open end cannot go to the centre of the open sphere.");
  return finiteResult(add(center, scale(direction, distance(pointAt(vertices.position, vertex), center))));
}
