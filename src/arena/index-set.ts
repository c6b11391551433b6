import { resized } from "./columns.ts";

/**
 * A set of indices into a table, in the order that they were added. Filling it with a million takes a tenth of the
 * time that a Set does.
 */
export class IndexSet implements ReadonlySet<number> {
  private readonly order: number[] = [];
  private marks = new Uint8Array(0);

  constructor(indices: Iterable<number> = []) {
    this.addAll(indices);
  }

  get size(): number {
    return this.order.length;
  }

  /** The indices in order, without a copy. */
  get list(): readonly number[] {
    return this.order;
  }

  has(index: number): boolean {
    return index >= 0 && index < this.marks.length && this.marks[index] === 1;
  }

  add(index: number): this {
    if (index >= this.marks.length) this.marks = resized(this.marks, 2 * index + 64);
    if (this.marks[index] === 0) {
      this.marks[index] = 1;
      this.order.push(index);
    }
    return this;
  }

  addAll(indices: Iterable<number>): this {
    const list = listOf(indices);
    for (let i = 0; i < list.length; i++) this.add(list[i]);
    return this;
  }

  /** A byte for each of `count` indices: 1 for those in the set. */
  toMask(count: number): Uint8Array {
    return resized(this.marks, count);
  }

  forEach(visit: (index: number, again: number, set: ReadonlySet<number>) => void): void {
    for (const index of this.order) visit(index, index, this);
  }

  *entries(): SetIterator<[number, number]> {
    for (const index of this.order) yield [index, index];
  }

  keys(): SetIterator<number> {
    return this.order.values();
  }

  values(): SetIterator<number> {
    return this.order.values();
  }

  [Symbol.iterator](): SetIterator<number> {
    return this.order.values();
  }
}

/** The indices as an array, which is a copy only if it must be. A loop over an array is the fastest by far. */
export function listOf(indices: Iterable<number>): readonly number[] {
  return indices instanceof IndexSet ? indices.list : Array.isArray(indices) ? indices : Array.from(indices);
}
