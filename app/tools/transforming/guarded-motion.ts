import type { Crossing } from "../../../src/analysis/topology/crossings.ts";
import { type Change, isEmptyChange, patchOf } from "../../../src/edit/change.ts";
import type { Motion } from "../../../src/edit/transform/transform.ts";
import { markCrossings } from "../../store/guard.ts";
import {
  guardCrossings,
  isBlocked,
  keep,
  refreshPanels,
  type Trial,
  takeBack,
  tellBlocked,
  tryEdit,
} from "../../store/history.ts";

/** The guard takes 10 to 25 µs for each moved fluxel. Above this many, it waits for the pointer to rest. */
const MOST_GUARDED_LIVE = 2000;
const REST_MS = 300;

interface Verdict {
  crossings: Crossing[];
  blocked: boolean;
}

const CLEAR: Verdict = { crossings: [], blocked: false };

/**
 * A motion in the making, under the crossing guard. Each step takes the last one back and applies the whole motion so
 * far, so errors do not build up and the last step is the one change that the history gets.
 */
export class GuardedMotion {
  private trial: Trial | null = null;
  private wanted: Motion | null = null;
  /** The last motion that the guard let pass, where a blocked drag stops. */
  private allowed: Motion | null = null;
  private verdict = CLEAR;
  private rest: ReturnType<typeof setTimeout> | undefined;

  constructor(
    private readonly apply: (motion: Motion) => Change,
    private readonly onVerdict: (verdict: Verdict) => void,
  ) {}

  /** An `exact` motion, such as a typed one, happens in full or not at all. */
  step(motion: Motion, exact: boolean): void {
    if (exact) this.allowed = null;
    this.wanted = motion;
    this.replaceWith(motion);
    const moved = this.trial && patchOf(this.trial.change, "vertices", "position");
    if (moved && moved.rows.length > MOST_GUARDED_LIVE) {
      this.announce(CLEAR);
      this.rest = setTimeout(() => this.judge(), REST_MS);
    } else this.judge();
  }

  finish(): void {
    clearTimeout(this.rest);
    if (this.wanted) this.judge();
    if (this.trial) keep(this.trial);
    if (!this.trial || isEmptyChange(this.trial.change)) refreshPanels();
    if (this.verdict.blocked) tellBlocked(this.verdict.crossings);
  }

  cancel(): void {
    this.replaceWith(null);
    markCrossings([]);
    refreshPanels();
  }

  private replaceWith(motion: Motion | null): void {
    clearTimeout(this.rest);
    if (this.trial) takeBack(this.trial);
    this.trial = motion && tryEdit(() => this.apply(motion));
  }

  private judge(): void {
    const { trial, wanted } = this;
    const verdict = trial ? { crossings: guardCrossings(trial), blocked: isBlocked(trial) } : CLEAR;
    this.wanted = null;
    if (verdict.blocked) this.replaceWith(this.allowed);
    else if (trial) this.allowed = wanted;
    this.announce(verdict);
  }

  private announce(verdict: Verdict): void {
    this.verdict = verdict;
    markCrossings(verdict.crossings);
    this.onVerdict(verdict);
  }
}
