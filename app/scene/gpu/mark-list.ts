import { BufferAttribute, BufferGeometry } from "three";
import type { Vec3 } from "../../../src/arena/vector.ts";
import { mergeStraightRuns, reachOfJoints } from "./merge.ts";
import type { PointTexture } from "./point-texture.ts";

/** Merging moves no vertex by more than this on screen, in device pixels. */
const MERGE_PIXELS = 0.25;
/** Shorter lists are quick as they are. */
const LEAST_MERGED = 20_000;
const MOST_LEVELS_KEPT = 4;
const EXACT = -Infinity;

/** The length that a device pixel covers at the nearest point of a ball; not positive if the eye is inside. */
export type PixelLength = (center: Vec3, radius: number) => number;

interface Level {
  geometry: BufferGeometry;
  items: number;
}

/**
 * The marks of one draw call as GPU buffers, made when first drawn. A software renderer pays for each primitive, so a
 * long list of lines has a level for each zoom, in which fluxels that look straight on screen are drawn as one.
 */
export class MarkList {
  private readonly levels = new Map<number, Level>();
  private measured = { version: -1, reach: 0 };
  private readonly pairs: Int32Array;
  private readonly corners: number;
  private readonly mergeable: PointTexture | null;

  constructor(pairs: Int32Array, corners: number, mergeable: PointTexture | null) {
    this.pairs = pairs;
    this.corners = corners;
    this.mergeable = pairs.length / 2 >= LEAST_MERGED ? mergeable : null;
  }

  /** With no `pixelLength`, every mark as it is. */
  levelFor(pixelLength: PixelLength | null): Level {
    const { pairs, levels } = this;
    const points = pixelLength && this.mergeable;
    if (points && points.version !== this.measured.version) {
      this.measured = { version: points.version, reach: reachOfJoints(pairs, points) };
      this.dropMergedLevels();
    }
    const allowed = points ? MERGE_PIXELS * pixelLength(points.origin, this.measured.reach) : 0;
    // Levels are half an octave apart.
    const key = allowed > 0 ? Math.floor(2 * Math.log2(allowed)) : EXACT;
    const known = levels.get(key);
    if (known) return known;
    if (levels.size > MOST_LEVELS_KEPT) this.dropMergedLevels();
    const level = this.upload(points && key !== EXACT ? mergeStraightRuns(pairs, points, 2 ** (key / 2)) : pairs);
    levels.set(key, level);
    return level;
  }

  dispose(): void {
    for (const { geometry } of this.levels.values()) geometry.dispose();
    this.levels.clear();
  }

  private dropMergedLevels(): void {
    for (const [key, { geometry }] of this.levels) {
      if (key === EXACT) continue;
      geometry.dispose();
      this.levels.delete(key);
    }
  }

  private upload(pairs: Int32Array): Level {
    const repeated = new Int32Array(pairs.length * this.corners);
    for (let i = 0, at = 0; i < pairs.length; i += 2) {
      for (let corner = 0; corner < this.corners; corner++) {
        repeated[at++] = pairs[i];
        repeated[at++] = pairs[i + 1];
      }
    }
    const geometry = new BufferGeometry().setAttribute("pair", new BufferAttribute(repeated, 2));
    geometry.setDrawRange(0, repeated.length / 2);
    return { geometry, items: pairs.length / 2 };
  }
}
