import { expect } from "vitest";
import { type Arena, createArena } from "../arena/arena.ts";
import { columnsOf, TABLE_NAMES, widthOf } from "../arena/columns.ts";
import { liveRows, verticesOf } from "../arena/query.ts";
import type { Settings } from "../arena/settings.ts";
import { pointAt, type Vec3 } from "../arena/vector.ts";
import { EditError } from "../edit/edit.ts";
import { appendLine, appendRing, GROUND } from "../generate/builder.ts";

export const SUN: Partial<Settings> = { boundary: { type: "sphere", center: [0, 0, 0], radius: 1, inside: false } };
export const SPHERE: Partial<Settings> = { openSphere: { center: [0, 0, 0], radius: 10, autoOpen: false } };

/** Points from text such as "0 0 0, 1 0 1". */
export function points(text: string): Vec3[] {
  return text.split(",").map((point) => point.trim().split(/\s+/).map(Number) as Vec3);
}

/**
 * An arena of fluxons given as `points`, each of which may begin with "ring:", "out:" or "in:". An open end is left
 * out of its list. Indices run in order, ends included.
 */
export function arenaOf(fluxons: string[], settings: Partial<Settings> = GROUND): Arena {
  const arena = createArena(settings);
  for (const text of fluxons) {
    const [list, kind] = text.split(":").reverse();
    const path = points(list);
    if (kind === "ring") appendRing(arena, path);
    else if (kind === "out") appendLine(arena, [...path, [0, 0, 0]], "end");
    else if (kind === "in") appendLine(arena, [[0, 0, 0], ...path], "start");
    else appendLine(arena, path);
  }
  return arena;
}

export function pathOf(arena: Arena, fluxon: number): Vec3[] {
  return verticesOf(arena, fluxon).map((vertex) => pointAt(arena.vertices.position, vertex));
}

/** Compares a fluxon's whole path, ends included, to twelve decimals. */
export function expectPath(arena: Arena, fluxon: number, text: string): void {
  const rounded = (path: Vec3[]): number[][] => path.map((point) => point.map((x) => Number(x.toFixed(12)) + 0));
  expect(rounded(pathOf(arena, fluxon))).toEqual(rounded(points(text)));
}

export function concentrationFluxes({ concentrations }: Arena): number[] {
  return liveRows(concentrations).map((index) => concentrations.flux[index]);
}

/** Every value in every index, as text that is quick to compare. */
export function snapshotOf(arena: Arena): string {
  const parts = [JSON.stringify(arena.settings)];
  for (const table of TABLE_NAMES) {
    for (const [name, column] of Object.entries(columnsOf(arena[table]))) {
      if (name === "count") continue;
      const { buffer, byteOffset, byteLength } = column.subarray(0, arena[table].count * widthOf(name));
      parts.push(`${table}.${name} ${Buffer.from(buffer, byteOffset, byteLength).toString("base64")}`);
    }
  }
  return parts.join("\n");
}

export function expectRefusal(arena: Arena, operation: () => unknown, message: RegExp): void {
  const before = snapshotOf(arena);
  expect(operation).toThrow(EditError);
  expect(operation).toThrow(message);
  expect(snapshotOf(arena)).toBe(before);
}
