import { Matrix4 } from "three";
import { currentPalette } from "../../store/page/theme.ts";
import { nextTurn } from "../../worker/next-turn.ts";
import { SLICE_MS } from "../../worker/work-in-slices.ts";
import { currentLens } from "../camera/camera.ts";
import type { Drawable, Shot, Stage } from "../stage.ts";
import type { PointTexture } from "./point-texture.ts";

const TARGET_FRAME_MS = 30;
/** So few items are always drawn at once. */
const LEAST_BUDGET = 12_000;
/** How long the view must hold still before more detail is added. */
const REST_MS = 120;
/** Less than a slice, since a frame may follow straight on an edit. */
const CHORE_MS_IN_FRAME = 8;
/** A GPU that draws this many items in a frame gains less from merged lines than the page loses by merging them. */
const MOST_MERGED = 300_000;
/** A smaller texture reaches the GPU within a frame. */
const MANY_POINTS = 200_000;
/** Merging seldom spares more than this factor of the primitives. */
const MERGING_GAIN = 4;

function screenShot(stage: Stage): Shot {
  const pixelScale = stage.renderer.getPixelRatio();
  const lens = currentLens();
  const projection = new Matrix4().fromArray(lens.projectionMatrix());
  return { lens, projection, palette: currentPalette(), pixelScale, showSelection: true };
}

/**
 * Keeps frames short at any size. A frame draws as many items as the measured frame time allows. Once the view rests,
 * further frames add the rest to the same canvas, and input is handled between them.
 */
export class Refiner {
  private budget = 2 * LEAST_BUDGET;
  /** The budget if all the items show. Hidden and deleted ones are counted too, but take no time. */
  private fullBudget = this.budget;
  private readonly seenDrawables = new WeakSet<Drawable>();
  /** The share of the items that the canvas holds. Its `data-drawn` attribute tells scripts the same. */
  private drawn = 0;
  private merging = true;
  private isWaiting = false;
  private needsRehearsal = false;
  private readonly seenTextures = new WeakSet<PointTexture>();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private readonly stage: Stage;
  private readonly requestFrame: () => void;

  constructor(stage: Stage, requestFrame: () => void) {
    this.stage = stage;
    this.requestFrame = requestFrame;
  }

  restart(): void {
    clearTimeout(this.timer);
    this.drawn = 0;
    this.stage.renderer.domElement.dataset.drawn = "0";
    if (!this.isWaiting) this.requestFrame();
  }

  stop(): void {
    clearTimeout(this.timer);
    this.drawn = 1;
  }

  async drawFrame(): Promise<void> {
    const { stage, drawn: from } = this;
    if (from >= 1 || this.isWaiting || stage.borrowed) return;
    // Until the chores are done, the last picture stays on screen.
    if (!stage.doChores(CHORE_MS_IN_FRAME)) return this.resumeAfterChores();
    if (this.takeNewTextures()) return this.resumeAfterGpu();
    if (this.takeNewDrawables()) this.budget = this.fullBudget;
    const items = stage.countMarks();
    const to = Math.min(1, from + this.budget / items);
    if (from === 0) this.merging = this.budget < MOST_MERGED;
    stage.arrange(screenShot(stage), from, to, this.merging);
    if (stage.startCompiling()) {
      this.needsRehearsal = true;
      return this.resumeAfterGpu();
    }
    if (this.needsRehearsal) {
      this.needsRehearsal = false;
      stage.rehearse();
      return this.resumeAfterGpu();
    }
    stage.render();
    this.drawn = to;
    if (items > LEAST_BUDGET) {
      // One frame at a time: a queue of them would lag behind the pointer.
      const started = performance.now();
      await this.waitForGpu();
      if (to < 1 || from === 0) this.adapt((to - from) * items, performance.now() - started);
    }
    stage.renderer.domElement.dataset.drawn = String(this.drawn);
    if (this.drawn === 0) this.requestFrame();
    else if (this.drawn < 1) this.timer = setTimeout(this.requestFrame, from === 0 ? REST_MS : 0);
  }

  /** Says whether what is drawn has changed, as when hidden fluxons are shown again. */
  private takeNewDrawables(): boolean {
    const unseen = [...this.stage.drawables].filter((drawable) => !this.seenDrawables.has(drawable));
    for (const drawable of unseen) this.seenDrawables.add(drawable);
    return unseen.length > 0;
  }

  /** Says whether a large texture has just been uploaded for the first time. */
  private takeNewTextures(): boolean {
    const unseen = [...this.stage.drawables].filter(
      ({ points }) => points.count > MANY_POINTS && !this.seenTextures.has(points),
    );
    for (const { points } of unseen) this.seenTextures.add(points);
    this.needsRehearsal ||= unseen.length > 0;
    return unseen.length > 0;
  }

  private async resumeAfterChores(): Promise<void> {
    this.isWaiting = true;
    let isDone = false;
    while (!isDone) {
      await nextTurn();
      const isStopped = this.drawn === 1;
      isDone = isStopped || this.stage.doChores(SLICE_MS);
      await this.stage.finished();
    }
    this.isWaiting = false;
    this.requestFrame();
  }

  private async resumeAfterGpu(): Promise<void> {
    await this.waitForGpu();
    this.requestFrame();
  }

  private async waitForGpu(): Promise<void> {
    this.isWaiting = true;
    await this.stage.finished();
    this.isWaiting = false;
  }

  private adapt(items: number, milliseconds: number): void {
    const room = TARGET_FRAME_MS / Math.max(milliseconds, 1);
    // Small corrections would only make fluxons flicker in and out.
    if (room <= 0.75 || room >= 1.35) this.budget = Math.max(LEAST_BUDGET, items * Math.min(4, Math.max(0.5, room)));
    const { triangles, points } = this.stage.renderer.info.render;
    const shownShare = Math.min(1, (MERGING_GAIN * (triangles + points)) / items);
    this.fullBudget = Math.max(LEAST_BUDGET, this.budget * shownShare);
  }
}
