import { proxy, type Remote } from "comlink";
import { COSTLY_MEASURES, type MeasureName } from "../../src/analysis/measures/measures.ts";
import { type Arena, withoutLinks } from "../../src/arena/arena.ts";
import type { SlowValues } from "../../src/figure/colouring/arena-values.ts";
import { attemptTask } from "../store/page/notices.ts";
import { inMeasuresWorker } from "./in-measures-worker.ts";
import type { MeasureJobs } from "./measures-worker.ts";

/** Work that is done sooner shows no progress bar, which would only flicker after each edit. */
const QUIET_MS = 300;

type Job<T> = (jobs: Remote<MeasureJobs>, copy: Arena, onProgress: (fraction: number) => void) => Promise<T>;

/** One result from the worker, which is sought when it is asked for and is not up to date. */
class Sought<T> {
  /** After an edit, the old result stands until the new one comes, so that the colours do not blink. */
  private result: T | null = null;
  state: "outdated" | "running" | "done" | "stopped" = "outdated";
  /** Settles when the present run ends, however it does. */
  finished: Promise<void> = Promise.resolve();
  private run = new AbortController();
  private readonly label: string;
  private readonly arena: Arena;
  private readonly job: Job<T>;
  private readonly onChange: () => void;

  constructor(label: string, arena: Arena, job: Job<T>, onChange: () => void) {
    this.label = label;
    this.arena = arena;
    this.job = job;
    this.onChange = onChange;
  }

  get(): T | null {
    if (this.state === "outdated") this.finished = this.seek();
    return this.result;
  }

  /** Ends the present run. The next `get` starts another. */
  interrupt(): void {
    this.run.abort();
    if (this.state === "running") this.state = "outdated";
  }

  private async seek(): Promise<void> {
    const interruption = new AbortController();
    const cancellation = new AbortController();
    const signal = AbortSignal.any([interruption.signal, cancellation.signal]);
    this.run = interruption;
    this.state = "running";

    let showProgress = (_fraction: number): void => {};
    const onProgress = proxy((fraction: number) => showProgress(fraction));
    const work = inMeasuresWorker(withoutLinks(this.arena), signal, (jobs, copy) => this.job(jobs, copy, onProgress));
    await Promise.race([work.catch(() => {}), new Promise((resume) => setTimeout(resume, QUIET_MS))]);
    if (interruption.signal.aborted) return;
    // The task also tells the user of a failure.
    const outcome = await attemptTask(
      this.label,
      (task) => {
        showProgress = task.progress;
        task.signal.addEventListener("abort", () => cancellation.abort());
        return work;
      },
      interruption.signal,
    );
    if (interruption.signal.aborted) return;
    const isStopped = outcome === "failed" || outcome === "cancelled";
    this.result = isStopped ? null : outcome;
    this.state = isStopped ? "stopped" : "done";
    this.onChange();
  }
}

/** One arena's slow values, found in a worker. `onChange` is called when some have come, or will not come. */
export class WorkerValues implements SlowValues {
  private readonly arena: Arena;
  private readonly onChange: () => void;
  private readonly measures: Sought<Float64Array[]>;
  private linked: { label: number; values: Sought<Float64Array> } | null = null;

  constructor(arena: Arena, onChange: () => void) {
    this.arena = arena;
    this.onChange = onChange;
    const job: Job<Float64Array[]> = (jobs, copy, onProgress) => jobs.costlyMeasures(copy, onProgress);
    this.measures = new Sought("Finding the cells", arena, job, onChange);
  }

  measure(name: MeasureName): Float64Array | null {
    return this.measures.get()?.[COSTLY_MEASURES.indexOf(name)] ?? null;
  }

  linking(label: number): Float64Array | null {
    if (this.linked?.label !== label) {
      this.linked?.values.interrupt();
      const job: Job<Float64Array> = (jobs, copy, onProgress) => jobs.linkingWithLabel(copy, label, onProgress);
      this.linked = { label, values: new Sought(`Linking with fluxon ${label}`, this.arena, job, this.onChange) };
    }
    return this.linked.values.get();
  }

  /** The arena was edited. */
  outdate(): void {
    this.interrupt();
    for (const sought of this.all) if (sought.state === "done") sought.state = "outdated";
  }

  /** The arena has left the screen. */
  interrupt(): void {
    for (const sought of this.all) sought.interrupt();
  }

  /** What was cancelled, or failed, is not sought again after each edit, but only after this. */
  allowAgain(): void {
    for (const sought of this.all) if (sought.state === "stopped") sought.state = "outdated";
  }

  get isStopped(): boolean {
    return this.all.some(({ state }) => state === "stopped");
  }

  get running(): Promise<void>[] {
    return this.all.filter(({ state }) => state === "running").map(({ finished }) => finished);
  }

  private get all(): (Sought<Float64Array> | Sought<Float64Array[]>)[] {
    return this.linked ? [this.measures, this.linked.values] : [this.measures];
  }
}
