import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { expect, it } from "vitest";
import { liveRows } from "../arena/query.ts";
import { edit } from "../edit/edit.ts";
import { subdivide } from "../edit/operations.ts";
import { readFlux } from "../format/read.ts";
import { FluxelIndex } from "../geometry/fluxel-index.ts";
import { hasShared, sharedArenas } from "../testing/shared.ts";
import { diffArenas } from "./compare/diff.ts";
import { findCrossings } from "./topology/crossings.ts";

it.skipIf(!hasShared)("raises no false alarm when a real arena is subdivided or turned whole", () => {
  for (const path of sharedArenas("corpus")) {
    const [{ arena }, original] = [0, 1].map(() => readFlux(readFileSync(path)));
    const index = new FluxelIndex(arena);
    const crossingsOf = (change) => {
      index.update(change);
      return findCrossings(index, change);
    };
    expect(crossingsOf(subdivide(arena, { fluxons: liveRows(arena.fluxons) })), basename(path)).toEqual([]);
    expect(diffArenas(original.arena, arena).displacement.largest, basename(path)).toBeCloseTo(0, 9);

    for (const angle of [1, Math.PI]) {
      const turn = ([x, y, z]) => [
        x * Math.cos(angle) - y * Math.sin(angle),
        x * Math.sin(angle) + y * Math.cos(angle),
        z,
      ];
      const change = edit(arena, "Turn", (draft) => {
        const { openSphere } = arena.settings;
        if (openSphere) draft.setSettings({ openSphere: { ...openSphere, center: turn(openSphere.center) } });
        for (const table of ["vertices", "concentrations"]) {
          const { count, position } = arena[table];
          for (let row = 0; row < count; row++) draft.setPosition(table, row, turn(position.subarray(3 * row)));
        }
      });
      expect(crossingsOf(change), `${basename(path)} by ${angle}`).toEqual([]);
    }
  }
});
