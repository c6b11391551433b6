// FLUX deletes a loop that it thinks trivial: a plasmoid, or with automatic opening a fluxon that is open at both
// ends, that has no link to another fluxon nearby. It does so at every step, and on loading a file of a running state.

import { type Arena, LIVE, NONE } from "../../arena/arena.ts";
import { fluxonKind, interiorOf, liveRows } from "../../arena/query.ts";
import { distance, dot, lerp, pointAt, subtract, type Vec3 } from "../../arena/vector.ts";
import { gap } from "../../geometry/polyline.ts";

/** Relaxing sets this state, so every snapshot of a run has it. */
const WORKING = 3;
/** A linked fluxel counts if it is nearer than this many diameters of the loop. */
const DIAMETERS = 3;
/** The diameter is taken over at most this many vertices, which can only make it a little too small. */
const DIAMETER_SAMPLES = 128;

/** The fluxons that FLUX tests for being trivial. */
function loopsOf(arena: Arena): number[] {
  const opens = arena.settings.openSphere?.autoOpen;
  return liveRows(arena.fluxons).filter((fluxon) => {
    const kind = fluxonKind(arena, fluxon);
    return kind === "plasmoid" || (opens && kind === "open-both");
  });
}

/** How near another fluxon must come for a link to it to keep the loop. It is 0 for under two interior vertices. */
export function keepingDistance(arena: Arena, loop: number): number {
  const interior = interiorOf(arena, loop);
  const step = Math.ceil(interior.length / DIAMETER_SAMPLES);
  const samples = interior.filter((_, i) => i % step === 0);
  return DIAMETERS * samples.reduce((most, vertex) => Math.max(most, farthestFrom(arena, vertex, samples)), 0);
}

function farthestFrom({ vertices: { position } }: Arena, vertex: number, others: number[]): number {
  let farthest = 0;
  for (const other of others) {
    const apart = gap(position, vertex, position, other);
    if (apart > farthest) farthest = apart;
  }
  return farthest;
}

/** Tells whether a fluxel at some distance keeps the loop. None does from `bound` on. */
export function keepingTest(arena: Arena, loop: number): { bound: number; keeps: (apart: number) => boolean } {
  // The diameter is once to twice the farthest distance from any one vertex, which nearly always decides.
  const interior = interiorOf(arena, loop);
  const surely = DIAMETERS * farthestFrom(arena, interior[0], interior);
  let exact: number | undefined;
  const keeps = (apart: number): boolean => {
    if (apart < surely || !(apart < 2 * surely)) return apart < surely;
    exact ??= keepingDistance(arena, loop);
    return apart < exact;
  };
  return { bound: 2 * surely, keeps };
}

/** The closest approach of the fluxels that start at two vertices; Infinity if either is the end of its fluxon. */
export function fluxelGap({ vertices: { next, position } }: Arena, a: number, b: number): number {
  if (next[a] === NONE || next[b] === NONE) return Infinity;
  const [p, p1, q, q1] = [a, next[a], b, next[b]].map((vertex) => pointAt(position, vertex));
  const [u, v, w] = [subtract(p1, p), subtract(q1, q), subtract(p, q)];
  const clamped = (share: number): number => Math.max(0, Math.min(1, share || 0));
  const shareAlong = (step: Vec3, from: Vec3, to: Vec3): number =>
    clamped(dot(subtract(to, from), step) / dot(step, step));
  const onLines = (dot(u, v) * dot(v, w) - dot(v, v) * dot(u, w)) / (dot(u, u) * dot(v, v) - dot(u, v) ** 2);
  const onB = lerp(q, q1, shareAlong(v, q, lerp(p, p1, clamped(onLines))));
  return distance(lerp(p, p1, shareAlong(u, p, onB)), onB);
}

/** The loops that the arena's present links do not keep. */
export function unlinkedLoops(arena: Arena): number[] {
  const loops = loopsOf(arena);
  if (loops.length === 0) return [];
  const isUnlinked = new Uint8Array(arena.fluxons.count);
  for (const loop of loops) isUnlinked[loop] = 1;
  const tests = new Map<number, ReturnType<typeof keepingTest>>();
  const judge = (loop: number, apart: number): void => {
    const test = tests.get(loop) ?? keepingTest(arena, loop);
    tests.set(loop, test);
    if (test.keeps(apart)) isUnlinked[loop] = 0;
  };
  const { count, state, from, to } = arena.neighbors;
  const owner = arena.vertices.fluxon;
  for (let link = 0; link < count; link++) {
    const a = owner[from[link]];
    const b = owner[to[link]];
    if (a === b || state[link] !== LIVE || !(isUnlinked[a] | isUnlinked[b])) continue;
    const apart = fluxelGap(arena, from[link], to[link]);
    if (isUnlinked[a]) judge(a, apart);
    if (isUnlinked[b]) judge(b, apart);
  }
  return loops.filter((loop) => isUnlinked[loop]);
}

/** The loops that FLUX would delete as it loads the arena. */
export function loopsLostOnLoading(arena: Arena): number[] {
  return arena.settings.state >= WORKING ? unlinkedLoops(arena) : [];
}

export function loopName(arena: Arena, loop: number): string {
  const label = arena.fluxons.label[loop];
  return fluxonKind(arena, loop) === "plasmoid" ? `Plasmoid ${label}` : `Fluxon ${label}, open at both ends,`;
}
