const NEXT = 0;
const LIMIT = 1;

/**
 * Hands out the indices of files. It lies in shared memory, so that a thread takes its next file without asking the
 * main thread, which is busy with a file of its own. The limit keeps results from piling up behind a slow file.
 */
export class FileQueue {
  readonly memory: SharedArrayBuffer;
  private readonly cells: Int32Array;

  constructor(memory = new SharedArrayBuffer(2 * Int32Array.BYTES_PER_ELEMENT)) {
    this.memory = memory;
    this.cells = new Int32Array(memory);
  }

  /** Lets threads take the indices below `limit`. */
  allow(limit: number): void {
    Atomics.store(this.cells, LIMIT, limit);
    Atomics.notify(this.cells, LIMIT);
  }

  /** The next index, or null if the limit is reached. */
  tryTake(): number | null {
    for (;;) {
      const index = Atomics.load(this.cells, NEXT);
      if (index >= Atomics.load(this.cells, LIMIT)) return null;
      if (Atomics.compareExchange(this.cells, NEXT, index, index + 1) === index) return index;
    }
  }

  /** The next index, blocking this thread until the limit allows one. */
  take(): number {
    for (;;) {
      const limit = Atomics.load(this.cells, LIMIT);
      const index = this.tryTake();
      if (index !== null) return index;
      Atomics.wait(this.cells, LIMIT, limit);
    }
  }
}
