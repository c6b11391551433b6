import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { createArena } from "../arena/arena.ts";
import { isEndVertex, isLive } from "../arena/query.ts";
import { applyChange, invertChange } from "../edit/change.ts";
import { edit } from "../edit/edit.ts";
import {
  addShape,
  appendVertex,
  arenaOf,
  line,
  loop,
  moveVertices,
  ring,
  unlinkVertex,
} from "../testing/analysis-arenas.ts";
import { FluxelIndex } from "./fluxel-index.ts";
import { pickNear } from "./pick.ts";

// Both look down −z from the origin. The first spans ±1 and ±100 in depth; the second has 90° of view, from 1 to 101.
const ORTHOGRAPHIC = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, -0.01, 0, 0, 0, 0, 1];
const PERSPECTIVE = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, -1.02, -1, 0, 0, -2.02, 0];
const view = { matrix: ORTHOGRAPHIC, width: 200, height: 200, x: 100, y: 100, radius: 10, accept: () => true };
const pick = (shapes, query = {}) => pickNear(new FluxelIndex(arenaOf(shapes)), { ...view, ...query });
const post = (x, z) => line([x, -0.9, z], [x, 0, z], [x, 0.9, z]);

describe("pickNear", () => {
  it("takes the nearest on screen, with y down", () => {
    expect(pick([post(0.08, 5), post(-0.04, -5)]).vertex).toEqual({ index: 4, pixels: 4, depth: expect.closeTo(0.05) });
    const { vertex, fluxel } = pick([post(0.03, 0)], { y: 55 });
    expect(vertex).toBeNull();
    expect(fluxel).toMatchObject({ index: 1, t: expect.closeTo(0.5), pixels: expect.closeTo(3) });
  });

  it("takes the front-most of those directly under the cursor, unless it is refused", () => {
    const shapes = [post(0, -5), post(0.015, 5), post(0.05, 9)];
    expect(pick(shapes).vertex.index).toBe(4);
    expect(pick(shapes, { accept: (_, point) => point[2] < 0 }).vertex.index).toBe(1);
  });

  it("gives the fraction in world space, on a fluxel that starts behind the camera", () => {
    const { vertex, fluxel } = pick([line([1, 0, 10], [1, 0, -10])], { matrix: PERSPECTIVE, x: 120 });
    expect(fluxel.t).toBeCloseTo(0.75, 12);
    expect(fluxel.point[2]).toBeCloseTo(-5, 12);
    expect(vertex).toMatchObject({ index: 1, pixels: expect.closeTo(10) });
  });

  it("finds nothing behind the camera, beyond the far plane, not finite, or in an empty arena", () => {
    const nothing = { vertex: null, fluxel: null };
    const shapes = [post(0, 5), post(0, -200), line([NaN, 0, -5], [0, Infinity, -5])];
    expect(pick(shapes, { matrix: PERSPECTIVE })).toEqual(nothing);
    expect(pickNear(new FluxelIndex(createArena()), view)).toEqual(nothing);
  });

  it("takes a plasmoid's interior vertex, not the end that lies on it", () => {
    const square = ring([
      [0.5, 0.5, 0],
      [0.5, 0, 0],
      [0, 0, 0],
    ]);
    expect(pick([square]).vertex.index).toBe(3);
  });

  it("agrees with a scan of every row through random edits and undos, however far it is built", () => {
    const unit = fc.integer({ min: -999, max: 999 }).map((n) => n / 1000);
    const point = fc.tuple(unit, unit, unit).map(([x, y, z]) => [3 * x, 3 * y, 2 * z - 2.5]);
    const step = fc.tuple(fc.constantFrom("move", "insert", "delete", "add", "undo"), fc.nat(), point);
    const coil = ([x, y, z]) => line(...loop(30, (a) => [x + Math.cos(a), y + Math.sin(2 * a), z + a / 9]));
    const property = fc.property(
      fc.array(point, { minLength: 3 }),
      fc.array(step, { minLength: 20, maxLength: 30 }),
      (centres, steps) => {
        const arena = arenaOf(centres.map(coil));
        const index = new FluxelIndex(arena);
        const scan = {
          arena,
          searchBest(_, visit) {
            for (let row = 0; row < arena.vertices.count; row++) if (isLive(arena, "vertex", row)) visit(row);
          },
        };
        const history = [];
        for (const [kind, n, to] of steps) {
          // Edits may come while the index is half built, and several of them before the next search.
          for (let turns = n % 4; turns > 0; turns--) index.complete().next();
          const row = n % arena.vertices.count;
          if (kind === "undo" && history.length > 0) {
            const change = history.pop();
            applyChange(arena, invertChange(change));
            index.update(change);
          } else if (isLive(arena, "vertex", row) && !isEndVertex(arena, row)) {
            const change =
              kind === "move"
                ? moveVertices(arena, [row], () => to)
                : edit(arena, "", (draft) => {
                    if (kind === "insert") appendVertex(draft, arena.vertices.fluxon[row], row, to);
                    else if (kind === "delete") unlinkVertex(draft, row);
                    else addShape(draft, coil(to));
                  });
            history.push(change);
            index.update(change);
          }
          if (n % 3 === 0) continue;
          for (const [x, y] of [
            [100 - (100 * to[0]) / to[2], 100 + (100 * to[1]) / to[2]],
            [n % 200, (n >> 8) % 200],
          ]) {
            const query = { ...view, matrix: PERSPECTIVE, x, y };
            const [fast, slow] = [pickNear(index, query), pickNear(scan, query)];
            expect(fast.vertex?.pixels ?? -1).toBeCloseTo(slow.vertex?.pixels ?? -1, 6);
            expect(fast.fluxel?.depth ?? -2).toBeCloseTo(slow.fluxel?.depth ?? -2, 6);
          }
        }
      },
    );
    fc.assert(property, { seed: 3, numRuns: 100 });
  });
});
