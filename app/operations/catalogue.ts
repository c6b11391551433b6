// The operations that can take long. A worker cannot be sent a function, so they go by name.

import { applyFix } from "../../src/analysis/checks/fix.ts";
import type { Arena } from "../../src/arena/arena.ts";
import * as library from "../../src/edit/operations.ts";
import type { Selection } from "../../src/edit/selection.ts";
import type { ProblemGroup } from "../../src/format/problem.ts";
import { creationCost, linkingCost, touchedSize, verticesIn } from "./cost.ts";

interface Operation<Arguments extends unknown[], Result> {
  /** For the progress bar. */
  doing: string;
  apply: (arena: Arena, ...values: Arguments) => Result;
  cost: (arena: Arena, values: Arguments) => number;
}

const operation = <Arguments extends unknown[], Result>(
  doing: string,
  apply: Operation<Arguments, Result>["apply"],
  cost: Operation<Arguments, Result>["cost"],
): Operation<Arguments, Result> => ({ doing, apply, cost });

/** With no selection, an operation acts on the whole arena. */
const selectionSize = (arena: Arena, [selection]: [Selection?, ...unknown[]]): number =>
  selection ? verticesIn(arena, selection) : arena.vertices.count;

const CATALOGUE = {
  transform: operation("Moving", library.transform, (arena, [selection, , options]) =>
    options?.falloff ? touchedSize(arena, selection) : verticesIn(arena, selection),
  ),
  delete: operation("Deleting", library.deleteItems, selectionSize),
  subdivide: operation("Subdividing", library.subdivide, selectionSize),
  smooth: operation("Smoothing", library.smooth, selectionSize),
  simplify: operation("Simplifying", library.simplify, selectionSize),
  resample: operation(
    "Resampling",
    library.resample,
    (arena, [fluxons, count]) => verticesIn(arena, { fluxons }) + fluxons.length * count,
  ),
  reverse: operation("Reversing", library.reverseFluxons, (arena, [fluxons]) => verticesIn(arena, { fluxons })),
  duplicate: operation("Duplicating", library.duplicateFluxons, (arena, [fluxons]) =>
    creationCost(arena, verticesIn(arena, { fluxons })),
  ),
  addFluxon: operation("Adding a fluxon", library.addFluxon, (arena, [{ points }]) =>
    creationCost(arena, points.length),
  ),
  addPlasmoid: operation("Adding a plasmoid", library.addPlasmoid, (arena, [points]) =>
    creationCost(arena, points.length),
  ),
  rebuildNeighbors: operation("Rebuilding neighbours", library.rebuildNeighbors, (arena, values) =>
    linkingCost(arena, selectionSize(arena, values)),
  ),
  clearNeighbors: operation("Clearing neighbours", library.clearNeighbors, selectionSize),
  fix: operation(
    "Fixing",
    (arena, { code }: Pick<ProblemGroup, "code" | "count">, label: string) => applyFix(arena, code, label),
    // The dearest fixes search the whole arena, and then link what they found.
    (arena, [{ count }]) => linkingCost(arena, count),
  ),
};

export type OperationName = keyof typeof CATALOGUE;
export type ArgumentsOf<Name extends OperationName> =
  Parameters<(typeof CATALOGUE)[Name]["apply"]> extends [Arena, ...infer Rest] ? Rest : never;
export type ResultOf<Name extends OperationName> = ReturnType<(typeof CATALOGUE)[Name]["apply"]>;

export const OPERATIONS: { [Name in OperationName]: Operation<ArgumentsOf<Name>, ResultOf<Name>> } = CATALOGUE;
