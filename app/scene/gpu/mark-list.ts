import { BufferAttribute, BufferGeometry, Group, type Mesh, type Points } from "three";
import type { Vec3 } from "../../../src/arena/vector.ts";
import type { Batches } from "../../../src/figure/marks/draw-order.ts";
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

/** Each corner of a mark is a vertex of its own, and names the mark's two points. */
function geometryOf(pairs: Int32Array, corners: number): BufferGeometry {
  const repeated = new Int32Array(pairs.length * corners);
  for (let i = 0, at = 0; i < pairs.length; i += 2) {
    for (let corner = 0; corner < corners; corner++) {
      repeated[at++] = pairs[i];
      repeated[at++] = pairs[i + 1];
    }
  }
  return new BufferGeometry().setAttribute("pair", new BufferAttribute(repeated, 2));
}

/**
 * The marks of one draw call. A software renderer pays for each primitive, so lines have a level for each zoom, in
 * which fluxels that look straight on screen are drawn as one.
 */
class Batch {
  private readonly levels = new Map<number, BufferGeometry>();
  private measured = { version: -1, reach: 0 };
  private readonly pairs: Int32Array;
  private readonly corners: number;

  constructor(pairs: Int32Array, corners: number) {
    this.pairs = pairs;
    this.corners = corners;
  }

  /** With no `points`, every mark as it is. */
  geometryFor(points: PointTexture | null, pixelLength: PixelLength | null): BufferGeometry {
    const { pairs, levels } = this;
    let level = EXACT;
    if (points && pixelLength) {
      if (points.version !== this.measured.version) {
        this.measured = { version: points.version, reach: reachOfJoints(pairs, points) };
        this.drop((kept) => kept !== EXACT);
      }
      const allowed = MERGE_PIXELS * pixelLength(points.origin, this.measured.reach);
      // Levels are half an octave apart.
      if (allowed > 0) level = Math.floor(2 * Math.log2(allowed));
    }
    const known = levels.get(level);
    if (known) return known;
    if (levels.size > MOST_LEVELS_KEPT) this.drop((kept) => kept !== EXACT);
    const drawn = points && level !== EXACT ? mergeStraightRuns(pairs, points, 2 ** (level / 2)) : pairs;
    const geometry = geometryOf(drawn, this.corners);
    levels.set(level, geometry);
    return geometry;
  }

  drop(test: (level: number) => boolean): void {
    for (const [level, geometry] of this.levels) {
      if (!test(level)) continue;
      geometry.dispose();
      this.levels.delete(level);
    }
  }
}

/**
 * A list of marks on the GPU. Each batch is built when it is first drawn, so a large arena's work is spread over its
 * frames, and no draw call comes near the 30 million vertices above which Firefox draws nothing.
 */
export class MarkList {
  readonly group = new Group();
  private readonly built = new Map<number, { batch: Batch; object: Mesh | Points }>();
  private readonly batches: Batches;
  private readonly corners: number;
  private readonly createObject: () => Mesh | Points;
  private readonly mergeable: PointTexture | null;

  constructor(batches: Batches, corners: number, createObject: () => Mesh | Points, mergeable: PointTexture | null) {
    this.batches = batches;
    this.corners = corners;
    this.createObject = createObject;
    this.mergeable = batches.marks >= LEAST_MERGED ? mergeable : null;
  }

  /** Makes the group draw the share from `from` to `to`, both within 0 to 1. With no `pixelLength`, nothing is merged. */
  show(from: number, to: number, pixelLength: PixelLength | null): void {
    const { count } = this.batches;
    for (const child of this.group.children) child.visible = false;
    for (let index = Math.floor(from * count); index < to * count; index++) {
      const { batch, object } = this.built.get(index) ?? this.build(index);
      object.geometry = batch.geometryFor(this.mergeable, pixelLength);
      const marks = object.geometry.getAttribute("pair").count / this.corners;
      const [start, end] = [from, to].map((share) =>
        Math.ceil(marks * Math.min(1, Math.max(0, share * count - index))),
      );
      object.geometry.setDrawRange(start * this.corners, (end - start) * this.corners);
      object.visible = end > start;
    }
  }

  dispose(): void {
    for (const { batch } of this.built.values()) batch.drop(() => true);
    this.built.clear();
    this.group.clear();
  }

  private build(index: number): { batch: Batch; object: Mesh | Points } {
    const made = { batch: new Batch(this.batches.pairsOf(index), this.corners), object: this.createObject() };
    made.object.frustumCulled = false;
    // Edges blend with what is behind them, so the order of drawing must be the same in every picture.
    made.object.renderOrder = index;
    this.group.add(made.object);
    this.built.set(index, made);
    return made;
  }
}
