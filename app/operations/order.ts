// What the page and the operation worker tell each other.

import type { Crossing } from "../../src/analysis/topology/crossings.ts";
import type { Change } from "../../src/edit/change.ts";
import type { ArgumentsOf, OperationName } from "./catalogue.ts";

export interface Order<Name extends OperationName = OperationName> {
  name: Name;
  values: ArgumentsOf<Name>;
  /** The guard stops at this many. With 0 it does not look. */
  mostCrossings: number;
}

export interface Made {
  change: Change;
  /** Null if the guard is still looking. */
  crossings: Crossing[] | null;
}

type Indices = ArrayLike<number>;

const listsVertices = (value: unknown): value is { vertices: Indices } =>
  value instanceof Object && "vertices" in value;

function convertVertices<Name extends OperationName>(
  order: Order<Name>,
  convert: (list: Indices) => Indices,
): Order<Name> {
  const values = order.values.map((value) =>
    listsVertices(value) ? { ...value, vertices: convert(value.vertices) } : value,
  );
  return { ...order, values: values as ArgumentsOf<Name> };
}

/** Sending a million selected vertices pauses the page for a quarter of a second, unless they are in a typed array. */
export const packed = <Name extends OperationName>(order: Order<Name>): Order<Name> =>
  convertVertices(order, (list) => new Int32Array(list));

export const unpacked = <Name extends OperationName>(order: Order<Name>): Order<Name> =>
  convertVertices(order, (list) => Array.from(list));
