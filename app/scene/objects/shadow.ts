import type { Arena } from "../../../src/arena/arena.ts";
import { cross, dot, norm, normalize, scale, subtract, type Vec3 } from "../../../src/arena/vector.ts";
import { fluxelBatches } from "../../../src/figure/marks/draw-order.ts";
import { type Box, spanInBox } from "../../../src/geometry/extent.ts";

/** The shadow is a square picture with this many texels along a side. */
export const SHADOW_SIZE = 192;
/** A larger arena casts its shadow with a sample of its fluxons. */
const MOST_CASTING = 16_000;
/** Fluxels are laid down from the highest to the lowest, with a blur after each layer: the higher, the softer. */
const LAYERS = [
  { above: 0.16, blur: 3 },
  { above: 0.05, blur: 2 },
  { above: -Infinity, blur: 1 },
];
/** How dark one fluxon's shadow is, and the most that a crowd's is on average, as optical depths. */
const SINGLE_DEPTH = 1.3;
const CROWD_DEPTH = 0.7;

/** Averages each texel with its neighbours along the rows of `from`, and writes the rows as the columns of `to`. */
function blurAndTurn(from: Float32Array, to: Float32Array, radius: number): void {
  const share = 1 / (2 * radius + 1);
  for (let y = 0; y < SHADOW_SIZE; y++) {
    const start = y * SHADOW_SIZE;
    let sum = 0;
    for (let x = -radius; x < SHADOW_SIZE; x++) {
      if (x + radius < SHADOW_SIZE) sum += from[start + x + radius];
      if (x >= 0) to[x * SHADOW_SIZE + y] = sum * share;
      if (x >= radius) sum -= from[start + x - radius];
    }
  }
}

/** Adds a length of fluxon at a position in texels, shared among the four nearest. */
function splat(density: Float32Array, x: number, y: number, length: number): void {
  const column = Math.floor(x);
  const row = Math.floor(y);
  if (!(column >= 0 && column < SHADOW_SIZE - 1 && row >= 0 && row < SHADOW_SIZE - 1)) return;
  const at = row * SHADOW_SIZE + column;
  const right = x - column;
  const up = y - row;
  density[at] += length * (1 - right) * (1 - up);
  density[at + 1] += length * right * (1 - up);
  density[at + SHADOW_SIZE] += length * (1 - right) * up;
  density[at + SHADOW_SIZE + 1] += length * right * up;
}

/** For each layer, its points as x, y and length in texels. */
function samplesByLayer(arena: Arena, pairs: Int32Array, corners: Vec3[], clip: Box | null): number[][] {
  const { position } = arena.vertices;
  const [across, along] = [subtract(corners[1], corners[0]), subtract(corners[3], corners[0])];
  const side = Math.max(norm(across), norm(along));
  const axes = [
    scale(across, SHADOW_SIZE / dot(across, across)),
    scale(along, SHADOW_SIZE / dot(along, along)),
    scale(normalize(cross(across, along)), 1 / side),
  ];
  const [ox, oy, oz] = corners[0];
  const coordinate = (vertex: number, axis: Vec3): number =>
    (position[3 * vertex] - ox) * axis[0] +
    (position[3 * vertex + 1] - oy) * axis[1] +
    (position[3 * vertex + 2] - oz) * axis[2];
  const layers: number[][] = LAYERS.map(() => []);
  const whole = [0, 1];
  for (let i = 0; i < pairs.length; i += 2) {
    const span = clip ? spanInBox(clip, position, pairs[i], pairs[i + 1]) : whole;
    if (!span) continue;
    const x = coordinate(pairs[i], axes[0]);
    const y = coordinate(pairs[i], axes[1]);
    const z = coordinate(pairs[i], axes[2]);
    const dx = coordinate(pairs[i + 1], axes[0]) - x;
    const dy = coordinate(pairs[i + 1], axes[1]) - y;
    const dz = coordinate(pairs[i + 1], axes[2]) - z;
    const length = Math.sqrt(dx * dx + dy * dy) * (span[1] - span[0]);
    const steps = Math.min(2 * SHADOW_SIZE, Math.ceil(length));
    for (let step = 0; step < steps; step++) {
      const t = span[0] + ((step + 0.5) / steps) * (span[1] - span[0]);
      const height = Math.abs(z + t * dz);
      let layer = 0;
      while (height <= LAYERS[layer].above) layer++;
      layers[layer].push(x + t * dx - 0.5, y + t * dy - 0.5, Math.min(1, length / steps));
    }
  }
  return layers;
}

/**
 * The soft shadow that fluxons cast straight down on a rectangle, from 0 for none to 255. Rows run from the
 * rectangle's first corner to its second.
 */
export function castShadow(
  arena: Arena,
  showsFluxel: (vertex: number) => boolean,
  corners: Vec3[],
  clip: Box | null,
): Uint8Array {
  const pairs = fluxelBatches(arena, showsFluxel, Math.ceil(arena.vertices.count / MOST_CASTING) || 1).pairsOf(0);
  const [density, turned] = [new Float32Array(SHADOW_SIZE ** 2), new Float32Array(SHADOW_SIZE ** 2)];
  for (const [layer, samples] of samplesByLayer(arena, pairs, corners, clip).entries()) {
    for (let i = 0; i < samples.length; i += 3) splat(density, samples[i], samples[i + 1], samples[i + 2]);
    blurAndTurn(density, turned, LAYERS[layer].blur);
    blurAndTurn(turned, density, LAYERS[layer].blur);
  }
  let sum = 0;
  let squares = 0;
  for (let i = 0; i < density.length; i++) {
    sum += density[i];
    squares += density[i] * density[i];
  }
  // The density that a typical piece of fluxon lies in.
  const usual = squares / sum || 1;
  const strength = Math.min(SINGLE_DEPTH, (CROWD_DEPTH * 2) / usual);
  const shadow = new Uint8Array(density.length);
  for (let i = 0; i < density.length; i++) {
    const depth = Math.max(0, strength * density[i]);
    shadow[i] = (255 * depth) / (1 + depth);
  }
  return shadow;
}
