/** A priority queue of numbers, least key first. */
export class MinHeap {
  private readonly keys: number[] = [];
  private readonly values: number[] = [];

  /** The least key, or Infinity when empty. */
  get least(): number {
    return this.keys.length > 0 ? this.keys[0] : Infinity;
  }

  push(key: number, value: number): void {
    const { keys, values } = this;
    let slot = keys.length;
    while (slot > 0 && keys[(slot - 1) >> 1] > key) {
      const parent = (slot - 1) >> 1;
      keys[slot] = keys[parent];
      values[slot] = values[parent];
      slot = parent;
    }
    keys[slot] = key;
    values[slot] = value;
  }

  /** Removes the value with the least key. The heap must not be empty. */
  pop(): number {
    const { keys, values } = this;
    const top = values[0];
    const last = keys.length - 1;
    let slot = 0;
    for (let child = 1; child < last; child = 2 * slot + 1) {
      if (keys[child + 1] < keys[child]) child++;
      if (keys[child] >= keys[last]) break;
      keys[slot] = keys[child];
      values[slot] = values[child];
      slot = child;
    }
    keys[slot] = keys[last];
    values[slot] = values[last];
    keys.pop();
    values.pop();
    return top;
  }
}
