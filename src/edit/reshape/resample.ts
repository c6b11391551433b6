import { type Arena, NONE } from "../../arena/arena.ts";
import { fluxonKind, interiorOf, verticesOf } from "../../arena/query.ts";
import { distance, pointAt, type Vec3 } from "../../arena/vector.ts";
import { arcLengths, pointAlong } from "../../geometry/polyline.ts";
import { appendVertex, requireEnoughVertices, setInterior } from "../chain.ts";
import { EditError } from "../edit.ts";
import { type Creation, create } from "../operations/create.ts";
import { liveSet, requireWhole } from "../require.ts";
import { handleOf } from "../transform/handle.ts";
import { describeSelection, named } from "../wording.ts";

/** In one step, over all the fluxons: more is surely a slip of the keys, and would freeze the page. */
const MOST_VERTICES = 2_000_000;

/** Gives each fluxon `interiorCount` vertices at equal steps along its present path, reusing those that it has. */
export function resample(arena: Arena, fluxons: readonly number[], interiorCount: number): Creation {
  const indices = liveSet(arena, "fluxon", fluxons);
  requireWhole(interiorCount, 0, Math.floor(MOST_VERTICES / Math.max(1, indices.size)), "The number of vertices");
  return create(arena, `Resample ${describeSelection(arena, { fluxons })}`, (draft, newLabel) => {
    const created: number[] = [];
    for (const fluxon of indices) {
      requireEnoughVertices(arena, fluxon, interiorCount);
      const points = evenPoints(arena, fluxon, interiorCount);
      const old = interiorOf(arena, fluxon);
      const interior = spreadOver(old, interiorCount);
      const kept = new Set(interior);
      for (const vertex of old) if (!kept.has(vertex)) draft.set("vertices", "fluxon", vertex, NONE);
      points.forEach((point, i) => {
        if (interior[i] === NONE) {
          interior[i] = appendVertex(draft, fluxon, newLabel("vertex"), point);
          created.push(interior[i]);
        } else draft.setPosition("vertices", interior[i], point);
      });
      setInterior(draft, fluxon, interior);
    }
    return created;
  });
}

/** Spreads the old vertices over `count` slots, each near where it was so that its neighbour links still make sense. */
function spreadOver(old: readonly number[], count: number): number[] {
  const slots = new Array<number>(count).fill(NONE);
  const seated = Math.min(old.length, count);
  for (let i = 0; i < seated; i++) {
    slots[Math.floor(((i + 0.5) * count) / seated)] = old[Math.floor(((i + 0.5) * old.length) / seated)];
  }
  return slots;
}

function evenPoints(arena: Arena, fluxon: number, count: number): Vec3[] {
  const indices = verticesOf(arena, fluxon);
  const whole = indices.map((index) => pointAt(arena.vertices.position, index));
  const last = indices.length - 1;
  // Where an end follows the vertex beside it, that vertex is the first or last sample. So the end stays where it
  // is, and no vertices are spent on the straight run to a distant open sphere.
  const follows = (end: number, beside: number): boolean =>
    count > 1 &&
    (last > 2 || fluxonKind(arena, fluxon) !== "open-both") &&
    (handleOf(arena, indices[end]).kind === "swing" || distance(whole[end], whole[beside]) === 0);
  const isRing = fluxonKind(arena, fluxon) === "plasmoid";
  const { from, to } = arena.fluxons;
  const pinsStart = isRing || (from[fluxon] < 0 && follows(0, 1));
  const pinsEnd = !isRing && to[fluxon] < 0 && follows(last, last - 1);

  const path = whole.slice(pinsStart ? 1 : 0, pinsEnd ? last : last + 1);
  const lengths = arcLengths(path);
  const total = lengths[path.length - 1];
  if (!(total > 0 && Number.isFinite(total))) {
    throw new EditError(`There is no length along ${named(arena, "fluxon", fluxon)} to divide.`);
  }
  const skipped = pinsStart ? 0 : 1;
  const steps = count + skipped - (pinsEnd ? 1 : 0);
  return Array.from({ length: count }, (_, i) => pointAlong(path, lengths, total * ((i + skipped) / steps)));
}
