import { NONE } from "../../../src/arena/arena.ts";
import type { Change } from "../../../src/edit/change.ts";
import type { Creation } from "../../../src/edit/operations.ts";
import { trailingEnds } from "../../../src/edit/transform/grip.ts";
import { displacementOf, plainMotion } from "../../../src/edit/transform/motion.ts";
import { type MotionPath, withVertices } from "../../../src/edit/transform/path.ts";
import type { Motion, PreparedTransform } from "../../../src/edit/transform/transform.ts";
import { followEdits } from "../../store/appearance.ts";
import { countEdit, currentArena } from "../../store/document.ts";
import { arenaChanged, takeBack } from "../../store/history.ts";
import { useSketch } from "../../store/tool.ts";

/** Shows a motion while it is being made. Nothing that it does reaches the history. */
export interface MotionDisplay {
  /** Throws an EditError if the motion cannot be made. */
  show(motion: Motion): void;
  /** Puts the arena and the scene back as they were. */
  clear(): void;
}

/** For a large selection: the scene draws it displaced, and the arena is left alone. */
export function previewDisplay({ grip }: PreparedTransform): MotionDisplay {
  const arena = currentArena();
  const vertices = grip.held.toMask(arena.vertices.count);
  for (const end of trailingEnds(arena, grip)) vertices[end] = 1;
  const concentrations = grip.concentrations.toMask(arena.concentrations.count);
  return {
    show(motion) {
      const { strain, pivot, offset } = displacementOf(plainMotion(motion, arena.settings.boundary), 1);
      const linear = strain.map((value, i) => (i % 4 === 0 ? value + 1 : value));
      useSketch.setState({ preview: { vertices, concentrations, linear, pivot, offset } });
    },
    clear: () => useSketch.setState({ preview: null }),
  };
}

const hasNewPoints = ({ stretches }: MotionPath): boolean => stretches.vertex.includes(NONE);

/**
 * For the rest: each step takes the last one back and applies the whole motion so far, so errors do not build up.
 * New vertices make the scene rebuild itself. So those that a rotation needs are inserted ahead, for a whole turn
 * at a time, and the steps only move them.
 */
export class LiveDisplay implements MotionDisplay {
  private step: Change | null = null;
  private spare: { insertion: Creation; angle: number } | null = null;

  constructor(private readonly prepared: PreparedTransform) {}

  show(motion: Motion): void {
    this.takeStepBack();
    const { prepared } = this;
    const angle = "angle" in motion ? Math.abs(motion.angle) : 0;
    const needsMore = angle > (this.spare?.angle ?? 0) && hasNewPoints(prepared.pathOf(motion));
    if (needsMore) this.insertSpare(motion, 2 * Math.PI * Math.ceil(angle / (2 * Math.PI)));
    const { spare } = this;
    const path = spare ? withVertices(prepared.pathOf(motion, spare.angle), spare.insertion.created) : undefined;
    this.step = prepared.apply(motion, path);
    // After an insertion the scene is about to be rebuilt, and has no room yet for the new vertices.
    if (!needsMore) arenaChanged.emit(this.step);
  }

  clear(): void {
    this.takeStepBack();
    this.removeSpare();
  }

  private takeStepBack(): void {
    if (this.step) takeBack(this.step);
    this.step = null;
  }

  private insertSpare(motion: Motion, angle: number): void {
    const unturned = { ...motion, angle: 0 };
    const path = this.prepared.pathOf(unturned, angle);
    this.removeSpare();
    this.spare = { insertion: this.prepared.apply(unturned, path), angle };
    arenaChanged.emit(this.spare.insertion);
    rebuildScene(this.spare.insertion);
  }

  private removeSpare(): void {
    if (this.spare) rebuildScene(takeBack(this.spare.insertion));
    this.spare = null;
  }
}

function rebuildScene(change: Change): void {
  countEdit({ isStructural: true });
  followEdits([change]);
}
