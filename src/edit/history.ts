import type { Arena } from "../arena/arena.ts";
import { type Change, changeBytes, invertChange, isEmptyChange, withoutPath, writeChange } from "./change.ts";

interface HistoryOptions {
  /** 256 MB by default. The newest step is kept whatever its size. */
  bytes?: number;
  /** 1,000 by default. */
  steps?: number;
  /** Called once the arena has a change: one that is recorded or redone, or the inverse of one that is undone. */
  onStep?: (change: Change) => void;
}

/** The undoable steps of one arena, oldest first. */
export class History {
  /** Replaced whenever it changes, so that comparing references is enough. */
  steps: readonly Change[] = [];
  /** How many of the steps are applied. */
  position = 0;
  /** How many old steps were let go to stay within the limits. */
  dropped = 0;
  private readonly arena: Arena;
  private readonly limits: { bytes: number; steps: number };
  private readonly onStep: HistoryOptions["onStep"];

  constructor(arena: Arena, { bytes = 256 * 2 ** 20, steps = 1000, onStep }: HistoryOptions = {}) {
    this.arena = arena;
    this.limits = { bytes, steps };
    this.onStep = onStep;
  }

  /** Adds a change that is already applied, in place of the undone steps. One that changed nothing is no step. */
  record(change: Change): void {
    if (isEmptyChange(change)) return;
    const steps = [...this.steps.slice(0, this.position), withoutPath(change)];
    let oldest = steps.length - 1;
    for (let bytes = changeBytes(change); oldest > 0 && steps.length - oldest < this.limits.steps; oldest--) {
      bytes += changeBytes(steps[oldest - 1]);
      if (bytes > this.limits.bytes) break;
    }
    this.dropped += oldest;
    this.steps = steps.slice(oldest);
    this.position = this.steps.length;
    this.onStep?.(change);
  }

  /** Undoes or redoes until `position` steps are applied, or as near as there are steps. Returns what it applied. */
  jumpTo(position: number): Change[] {
    if (!Number.isInteger(position))
      throw new RangeError(`A position in the history is a whole number, not ${position}.`);
    const target = Math.min(Math.max(position, 0), this.steps.length);
    const changes =
      target < this.position
        ? this.steps.slice(target, this.position).reverse().map(invertChange)
        : this.steps.slice(this.position, target);
    for (const change of changes) {
      writeChange(this.arena, change);
      this.onStep?.(change);
    }
    this.position = target;
    return changes;
  }
}
