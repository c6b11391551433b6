import { type Column, resized, type TableName, widthOf } from "../arena/columns.ts";
import type { Patch } from "./change.ts";

/** Indices are marked in pages, so that memory follows the edit and not the arena. A Set is ten times slower. */
const PAGE_BITS = 10;

/** What some indices of one column held before they were first written. */
export class ColumnLog {
  readonly table: TableName;
  readonly column: string;
  private readonly width: number;
  private readonly pages = new Map<number, Uint8Array>();
  /** The page last written to, which the next write usually needs too. */
  private pageNumber = -1;
  private page: Uint8Array = new Uint8Array();
  private count = 0;
  private order = new Int32Array(2);
  private before: Float64Array;

  constructor(table: TableName, column: string) {
    this.table = table;
    this.column = column;
    this.width = widthOf(column);
    this.before = new Float64Array(this.order.length * this.width);
  }

  get indices(): Int32Array {
    return this.order.subarray(0, this.count);
  }

  remember(values: Column, index: number): void {
    if (index >> PAGE_BITS !== this.pageNumber) {
      this.pageNumber = index >> PAGE_BITS;
      this.page = this.pages.get(this.pageNumber) ?? new Uint8Array(1 << PAGE_BITS);
      this.pages.set(this.pageNumber, this.page);
    }
    const onPage = index & (this.page.length - 1);
    if (this.page[onPage]) return;
    this.page[onPage] = 1;

    const { width, count } = this;
    if (count === this.order.length) {
      this.order = resized(this.order, 2 * count);
      this.before = resized(this.before, 2 * count * width);
    }
    for (let k = 0; k < width; k++) this.before[count * width + k] = values[index * width + k];
    this.order[this.count++] = index;
  }

  /** The indices that now differ from what they held. */
  toPatch(values: Column): Patch {
    const { table, column, width, count } = this;
    const indices = new Int32Array(count);
    const before = new Float64Array(count * width);
    const after = new Float64Array(count * width);
    let kept = 0;
    for (let i = 0; i < count; i++) {
      const index = this.order[i];
      let differs = false;
      for (let k = 0; k < width; k++) {
        before[kept * width + k] = this.before[i * width + k];
        after[kept * width + k] = values[index * width + k];
        differs ||= !Object.is(before[kept * width + k], after[kept * width + k]);
      }
      if (differs) indices[kept++] = index;
    }
    if (kept === count) return { table, column, rows: indices, before, after };
    const length = kept * width;
    return {
      table,
      column,
      rows: indices.slice(0, kept),
      before: before.slice(0, length),
      after: after.slice(0, length),
    };
  }
}
