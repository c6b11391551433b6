import { type Crossing, searchPath } from "../../../src/analysis/topology/crossings.ts";
import { stagesOf } from "../../../src/analysis/topology/path-sweeps.ts";
import { finishWork, type Stepwise } from "../../../src/arena/stepwise.ts";
import { type Change, isEmptyChange } from "../../../src/edit/change.ts";
import type { MotionPath } from "../../../src/edit/transform/path.ts";
import type { Motion, PreparedTransform, Selection, TransformOptions } from "../../../src/edit/transform/transform.ts";
import { operate } from "../../operations/operate.ts";
import { currentEditor } from "../../store/document.ts";
import { MOST_CROSSINGS, markCrossings, useCrossings } from "../../store/guard.ts";
import { isBlocked, perform, refreshPanels, tellBlocked, unlessRefused } from "../../store/history.ts";
import { usePreferences } from "../../store/page/preferences.ts";
import { workFor, workInSlices } from "../../worker/work-in-slices.ts";
import { LiveDisplay, type MotionDisplay, previewDisplay } from "./motion-display.ts";

/** A motion of more vertices than this is only previewed, and is guarded when it ends. */
const MOST_MOVED_LIVE = 20_000;
/** The guard takes about 10 µs for each sweep of a fluxel. Above this many, it waits for the pointer to rest. */
const MOST_SWEPT_LIVE = 2000;
const REST_MS = 300;

export interface Verdict {
  crossings: Crossing[];
  blocked: boolean;
}

const CLEAR: Verdict = { crossings: [], blocked: false };

/** A motion in the making, under the crossing guard. When it is finished, the history gets it as one change. */
export class GuardedMotion {
  private readonly display: MotionDisplay;
  /** About how many vertices the motion moves. */
  private readonly moved: number;
  private readonly isLive: boolean;
  private wanted: Motion | null = null;
  /** The last motion that the guard let pass, where a blocked drag stops. */
  private allowed: Motion | null = null;
  /** Of the wanted motion; null until the guard has seen it. */
  private verdict: Verdict | null = null;
  private waiting = new AbortController();

  constructor(
    private readonly prepared: PreparedTransform,
    private readonly selection: Selection,
    private readonly options: TransformOptions,
    private readonly onVerdict: (verdict: Verdict) => void,
  ) {
    const { size } = prepared.grip.held;
    this.moved =
      size > MOST_MOVED_LIVE ? size : prepared.pathOf({ kind: "move", offset: [0, 0, 0] }).stretches.vertex.length;
    this.isLive = this.moved <= MOST_MOVED_LIVE;
    this.display = this.isLive ? new LiveDisplay(prepared) : previewDisplay(prepared);
    // The index does not follow the steps, so it must not be built in the middle of one.
    if (this.isLive) finishWork(currentEditor().index.complete());
  }

  /** An `exact` motion, such as a typed one, happens in full or not at all. Null is no motion. */
  step(motion: Motion | null, exact: boolean): void {
    this.waiting.abort();
    if (exact) this.allowed = null;
    this.wanted = motion;
    this.verdict = null;
    const isGuarded = motion !== null && this.isLive && usePreferences.getState().guard !== "off";
    // New points only add to the count, so a path that is too long without them is not worked out yet.
    const isQuick = (points: number): boolean => isGuarded && points * stagesOf(motion) <= MOST_SWEPT_LIVE;
    const path = isGuarded && isQuick(this.moved) ? unlessRefused(() => this.prepared.pathOf(motion)) : null;
    if (path && isQuick(path.stretches.vertex.length)) {
      this.judge(finishWork(this.search(path)));
      return;
    }
    const isShown = this.show(motion);
    this.announce(CLEAR);
    if (isGuarded && isShown) this.judgeAtRest(motion);
  }

  finish(): void {
    const { wanted, allowed, verdict } = this;
    if (wanted && !this.isLive) {
      // The preview stays until the arena has caught up with it.
      void operate("transform", this.selection, wanted, this.options).finally(() => {
        this.display.clear();
        refreshPanels();
      });
      return;
    }
    this.end();
    const land = (motion: Motion, known?: Crossing[]): Change | null =>
      perform(() => this.prepared.apply(motion), known);
    let change = wanted && land(wanted, verdict?.crossings);
    const { crossings } = useCrossings.getState();
    if (!change && allowed && isBlocked(crossings)) {
      change = land(allowed, []);
      tellBlocked(crossings);
    }
    if (!change || isEmptyChange(change)) refreshPanels();
  }

  cancel(): void {
    this.end();
    refreshPanels();
  }

  private end(): void {
    this.waiting.abort();
    this.display.clear();
    markCrossings([]);
  }

  private search(path: MotionPath): Stepwise<Crossing[]> {
    return searchPath(currentEditor().index, path, MOST_CROSSINGS);
  }

  private judgeAtRest(motion: Motion): void {
    this.waiting = new AbortController();
    const { signal } = this.waiting;
    const timer = setTimeout(async () => {
      const search = this.search(this.prepared.pathOf(motion));
      const step = workFor(search);
      try {
        const crossings = step.done ? step.value : await workInSlices(search, { signal });
        if (!signal.aborted) this.judge(crossings);
      } catch (error) {
        if (!signal.aborted) throw error;
      }
    }, REST_MS);
    signal.addEventListener("abort", () => clearTimeout(timer));
  }

  private judge(crossings: Crossing[]): void {
    this.verdict = { crossings, blocked: isBlocked(crossings) };
    if (!this.verdict.blocked) this.allowed = this.wanted;
    this.show(this.allowed);
    this.announce(this.verdict);
  }

  /** Says whether there was a motion that could be shown. */
  private show(motion: Motion | null): boolean {
    const isShown = motion !== null && unlessRefused(() => this.display.show(motion)) !== null;
    if (!isShown) this.display.clear();
    return isShown;
  }

  private announce(verdict: Verdict): void {
    markCrossings(verdict.crossings);
    this.onVerdict(verdict);
  }
}
