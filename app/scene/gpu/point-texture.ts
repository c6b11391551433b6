import { DataTexture, RGBAIntegerFormat, UnsignedIntType } from "three";
import type { Vec3 } from "../../../src/arena/vector.ts";

export const TEXTURE_WIDTH_BITS = 11;
const WIDTH = 1 << TEXTURE_WIDTH_BITS;
const MOST_PARTIAL_ROWS = 64;

/** The top byte of a point's paint: one flag, then a dot's size in half pixels. */
export const SELECTED_FLAG = 1 << 24;
export const sizeBits = (pixels: number): number => Math.min(127, Math.round(2 * pixels)) << 25;

/**
 * One texel for each point: x, y, z as float32 from `origin`, then its paint. Lines and dots name points by index,
 * so moving a vertex rewrites one texel however many things are drawn from it.
 */
export class PointTexture {
  readonly origin: Vec3;
  readonly texture: DataTexture;
  /** Views of the same texels. */
  readonly floats: Float32Array;
  readonly bytes: Uint8Array;
  private readonly words: Uint32Array;
  /** Grows whenever changed points are sent. */
  version = 0;
  /** Texture rows not yet sent; null for all of them. */
  private unsent: Set<number> | null = null;

  constructor(capacity: number, origin: Vec3) {
    const height = Math.max(1, Math.ceil(capacity / WIDTH));
    this.origin = origin;
    this.words = new Uint32Array(4 * WIDTH * height);
    this.floats = new Float32Array(this.words.buffer);
    this.bytes = new Uint8Array(this.words.buffer);
    this.texture = new DataTexture(this.words, WIDTH, height, RGBAIntegerFormat, UnsignedIntType);
    this.texture.onUpdate = () => {
      this.unsent = new Set();
    };
    this.texture.needsUpdate = true;
  }

  /** Copies one row of a position column. */
  place(point: number, position: ArrayLike<number>): void {
    const { floats, origin } = this;
    floats[4 * point] = position[3 * point] - origin[0];
    floats[4 * point + 1] = position[3 * point + 1] - origin[1];
    floats[4 * point + 2] = position[3 * point + 2] - origin[2];
    this.unsent?.add(point >> TEXTURE_WIDTH_BITS);
  }

  paint(point: number, paint: number): void {
    this.words[4 * point + 3] = paint;
    this.unsent?.add(point >> TEXTURE_WIDTH_BITS);
  }

  /** Saves the bookkeeping when nearly every point is about to be written. */
  expectFullRewrite(): void {
    this.unsent = null;
  }

  /** Queues what was written for the next frame. */
  send(): void {
    const { texture, unsent } = this;
    if (unsent?.size === 0) return;
    this.version++;
    texture.clearUpdateRanges();
    if (unsent && unsent.size <= MOST_PARTIAL_ROWS) {
      for (const row of unsent) texture.addUpdateRange(4 * WIDTH * row, 4 * WIDTH);
    }
    texture.needsUpdate = true;
  }

  dispose(): void {
    this.texture.dispose();
  }
}
