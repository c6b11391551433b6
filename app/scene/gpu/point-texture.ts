import { DataTexture, RGBAIntegerFormat, UnsignedIntType, type WebGLRenderer } from "three";
import type { Vec3 } from "../../../src/arena/vector.ts";

export const TEXTURE_WIDTH_BITS = 11;
const WIDTH = 1 << TEXTURE_WIDTH_BITS;
/** Half a megabyte. More at once would fill the channel to the GPU, and the page would wait for it to drain. */
const ROWS_PER_UPLOAD = 16;
/** A rewrite of all points pauses after this many, so that the page can handle input. */
const POINTS_PER_STEP = 16_384;

/** A point's paint is red, green and blue, and then these flags and a dot's size in half pixels. */
export const SELECTED_FLAG = 1 << 24;
export const MOVING_FLAG = 1 << 25;
export const SIZE_SHIFT = 26;
/** In marks that have a ramp, this takes the place of the size, and says that the red byte is a step along the ramp. */
export const ON_RAMP_FLAG = 1 << SIZE_SHIFT;
const FLAGS = SELECTED_FLAG | MOVING_FLAG;
export const sizeBits = (pixels: number): number => Math.min(63, Math.round(2 * pixels)) << SIZE_SHIFT;

/**
 * One texel for each point: x, y, z as float32 from `origin`, then its paint. Lines and dots name points by index,
 * so moving a vertex rewrites one texel however many things are drawn from it.
 */
export class PointTexture {
  readonly count: number;
  readonly origin: Vec3;
  readonly texture: DataTexture;
  /** Views of the same texels. */
  readonly floats: Float32Array;
  readonly bytes: Uint8Array;
  private readonly words: Uint32Array;
  /** Grows whenever changed points are uploaded. */
  version = 0;
  /** A line has the paint of its first point all along. */
  isPerFluxel = false;
  /** 1 for each row of the texture that the GPU lacks. */
  private readonly unsent: Uint8Array;
  /** The flags that some point may have. */
  private raised = 0;

  constructor(count: number, origin: Vec3) {
    const height = Math.max(1, Math.ceil(count / WIDTH));
    this.count = count;
    this.origin = origin;
    this.words = new Uint32Array(4 * WIDTH * height);
    this.floats = new Float32Array(this.words.buffer);
    this.bytes = new Uint8Array(this.words.buffer);
    this.texture = new DataTexture(this.words, WIDTH, height, RGBAIntegerFormat, UnsignedIntType);
    this.unsent = new Uint8Array(height).fill(1);
  }

  /** Copies one point of a position column. */
  place(point: number, position: ArrayLike<number>): void {
    const { floats, origin } = this;
    floats[4 * point] = position[3 * point] - origin[0];
    floats[4 * point + 1] = position[3 * point + 1] - origin[1];
    floats[4 * point + 2] = position[3 * point + 2] - origin[2];
    this.unsent[point >> TEXTURE_WIDTH_BITS] = 1;
  }

  /** Sets a point's colour and size. Its flags stay. */
  paint(point: number, paint: number): void {
    this.words[4 * point + 3] = (this.words[4 * point + 3] & FLAGS) | paint;
    this.unsent[point >> TEXTURE_WIDTH_BITS] = 1;
  }

  /** Calls `write` for every point, in steps. */
  *rewrite(write: (point: number) => void): Generator<void> {
    for (let start = 0; start < this.count; start += POINTS_PER_STEP) {
      forEachIn(start, Math.min(this.count, start + POINTS_PER_STEP), write);
      yield;
    }
  }

  mayHave(flag: number): boolean {
    return (this.raised & flag) !== 0;
  }

  /** Raises a flag on the points that pass the test, and lowers it on the rest. With no test, on all. */
  *flag(flag: number, test: ((point: number) => unknown) | null): Generator<void> {
    if (!test && !this.mayHave(flag)) return;
    const { words, unsent } = this;
    this.raised |= flag;
    yield* this.rewrite((point) => {
      const paint = words[4 * point + 3];
      if (Boolean(test?.(point)) === ((paint & flag) !== 0)) return;
      words[4 * point + 3] = paint ^ flag;
      unsent[point >> TEXTURE_WIDTH_BITS] = 1;
    });
    if (!test) this.raised &= ~flag;
  }

  /** Gives the GPU some of the rows that it lacks. False if it has them all. */
  uploadSome(renderer: WebGLRenderer): boolean {
    const { texture, unsent } = this;
    let row = unsent.indexOf(1);
    if (row < 0) return false;
    for (let rows = 0; row >= 0 && rows < ROWS_PER_UPLOAD; rows++, row = unsent.indexOf(1, row)) {
      texture.addUpdateRange(4 * WIDTH * row, 4 * WIDTH);
      unsent[row] = 0;
    }
    this.version++;
    texture.needsUpdate = true;
    renderer.initTexture(texture);
    return true;
  }

  dispose(): void {
    this.texture.dispose();
    this.unsent.fill(1);
  }
}

/** A loop runs faster in a plain function than in a generator. */
function forEachIn(start: number, end: number, visit: (point: number) => void): void {
  for (let point = start; point < end; point++) visit(point);
}
