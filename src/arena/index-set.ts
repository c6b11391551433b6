import { resized } from "./columns.ts";

/**
 * A set of indices into a table, in the order that they were added. Filling it with a million takes a small part of
 * the time that a Set does.
 */
export class IndexSet {
  private order: number[];
  private marks: Uint8Array;

  /** Arrays are made at their full size here, which is far quicker than adding one index at a time. */
  constructor(indices: Iterable<number> = []) {
    const order = listOf(indices).slice();
    this.order = order;
    if (indices instanceof IndexSet) {
      this.marks = indices.marks.slice();
      return;
    }
    let highest = -1;
    for (let i = 0; i < order.length; i++) if (order[i] > highest) highest = order[i];
    const marks = new Uint8Array(highest + 1);
    let size = 0;
    for (let i = 0; i < order.length; i++) {
      if (marks[order[i]] !== 0) continue;
      marks[order[i]] = 1;
      order[size++] = order[i];
    }
    order.length = size;
    this.marks = marks;
  }

  /** The indices below `count` that pass a test. */
  static where(count: number, test: (index: number) => boolean): IndexSet {
    const order = new Array<number>(count);
    const marks = new Uint8Array(count);
    let size = 0;
    for (let index = 0; index < count; index++) {
      if (!test(index)) continue;
      marks[index] = 1;
      order[size++] = index;
    }
    order.length = size;
    const found = new IndexSet();
    found.order = order;
    found.marks = marks;
    return found;
  }

  /** Takes out, in place, the indices that fail a test. */
  keepOnly(test: (index: number) => boolean): this {
    const { order, marks } = this;
    let size = 0;
    for (let i = 0; i < order.length; i++) {
      if (test(order[i])) order[size++] = order[i];
      else marks[order[i]] = 0;
    }
    order.length = size;
    return this;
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
