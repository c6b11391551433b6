import type { Surface } from "../../../src/arena/settings.ts";
import { dot, type Vec3 } from "../../../src/arena/vector.ts";
import type { Sides } from "../../../src/figure/camera/framing.ts";
import type { Lens, Pixel } from "../../../src/figure/camera/lens.ts";
import { isSun } from "../../../src/figure/camera/sight.ts";
import { printedNumber } from "../../../src/figure/drawing/ticks.ts";
import { type PlaneGrid, planeGrid } from "../../../src/figure/marks/wires.ts";
import type { Box } from "../../../src/geometry/extent.ts";
import { AXIS_COLOURS } from "../../store/page/theme.ts";
import type { Pen } from "./pen.ts";

const LONGEST_BAR = 120;
/** The scale bar and its label take this much height above the legend. */
export const SCALE_BAR_HEIGHT = 31;

/** The longest round length that spans no more than this many pixels at the pivot, and the pixels that it spans. */
export function scaleBarFor(lens: Lens, mostPixels: number): { length: number; pixels: number } {
  const perPixel = lens.pixelLength(lens.camera.pivot);
  const [digits, power] = (mostPixels * perPixel).toExponential().split("e");
  const length = Number(`${[5, 2, 1].find((digit) => digit <= Number(digits))}e${power}`);
  return { length, pixels: length / perPixel };
}

/** A scale bar that ends at `corner`. Round a Sun of radius 1, lengths are in solar radii. */
export function drawScaleBar(pen: Pen, boundary: Surface | null, [right, bottom]: Pixel): void {
  const { context, palette } = pen;
  const { length, pixels } = scaleBarFor(pen.lens, LONGEST_BAR);
  if (!Number.isFinite(pixels)) return;
  const [x, y] = [right - 6.5, Math.round(bottom) - 9.5];
  context.beginPath();
  context.roundRect(x - pixels - 6, y - 19, pixels + 12, 24, 5);
  context.fillStyle = `${palette.ground}e0`;
  context.fill();
  context.beginPath();
  for (const [across, up] of [
    [pixels, 5],
    [pixels, 0],
    [0, 0],
    [0, 5],
  ])
    context.lineTo(x - across, y - up);
  pen.stroke(palette.ink, 1);
  const unit = isSun(boundary) && boundary.radius === 1 ? " R☉" : "";
  pen.text(`${printedNumber(length)}${unit}`, [x - pixels / 2, y - 10], "center");
}

export interface GridLabel {
  text: string;
  pixel: Pixel;
  /** Which of x, y and z this label names, if it is an axis's name. */
  axis?: number;
}

/** About half a label's width and height. */
const halfSizeOf = (text: string): Pixel => [3.4 * text.length + 3, 8];

/** The labels of one of a grid's axes, beside the grid line that crosses it at `line`. `outward` is +1 or −1. */
function labelsAlong(lens: Lens, grid: PlaneGrid, which: 0 | 1, line: number, outward: number): GridLabel[] {
  const { ticks, direction } = grid.axes[which];
  const step = ticks[1] - ticks[0];
  const beside = (tick: number, text: string, gap: number): GridLabel[] => {
    const [on, off] = [line, line + 0.01 * step * outward].map((across) =>
      lens.project(which === 0 ? grid.at(tick, across) : grid.at(across, tick)),
    );
    if (!on || !off) return [];
    const run = Math.hypot(off[0] - on[0], off[1] - on[1]);
    // Seen edge on, the plane has no outside, so the label goes below it.
    const [x, y] = run > 0.01 ? [(off[0] - on[0]) / run, (off[1] - on[1]) / run] : [0, 1];
    const [halfWidth, halfHeight] = halfSizeOf(text);
    return [{ text, pixel: [on[0] + x * (halfWidth + gap), on[1] + y * (halfHeight + gap)] }];
  };
  const labels = (every: number): GridLabel[] =>
    ticks
      .filter((tick) => Math.round(tick / step) % every === 0)
      .flatMap((tick) => beside(tick, printedNumber(tick, 12), 3));
  const isRoomy = (list: GridLabel[]): boolean =>
    list.length > 1 &&
    list.every(
      ({ text, pixel }, i) =>
        i === 0 || !overlaps(boxAroundLabel(text, pixel, 12), boxAroundLabel(list[i - 1].text, list[i - 1].pixel, 0)),
    );
  const chosen = [1, 2, 5].map(labels).find(isRoomy) ?? [];
  const axis = direction.indexOf(1);
  const name = axis < 0 || chosen.length === 0 ? [] : beside((ticks[0] + ticks[ticks.length - 1]) / 2, "xyz"[axis], 26);
  return [...chosen, ...name.map((label) => ({ ...label, axis }))];
}

function boxAroundLabel(text: string, [x, y]: Pixel, margin: number): Sides {
  const [halfWidth, halfHeight] = halfSizeOf(text);
  return {
    left: x - halfWidth - margin,
    right: x + halfWidth + margin,
    top: y - halfHeight - margin / 4,
    bottom: y + halfHeight + margin / 4,
  };
}

const overlaps = (a: Sides, b: Sides): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/** The coordinates of a grid's lines, along its near edges, or along the far ones if the near ones are out of view. */
export function gridLabels(lens: Lens, grid: PlaneGrid, covered: Sides[]): GridLabel[] {
  const { width, height } = lens.size;
  const taken = [...covered];
  const isFree = ({ text, pixel }: GridLabel): boolean => {
    const box = boxAroundLabel(text, pixel, 0);
    return (
      box.left >= 0 &&
      box.top >= 0 &&
      box.right <= width &&
      box.bottom <= height &&
      !taken.some((other) => overlaps(box, other))
    );
  };
  return ([0, 1] as const).flatMap((which) => {
    const { ticks, direction } = grid.axes[1 - which];
    // From straight above, the near edges are the lower and the left one.
    const towardsEye = (axis: Vec3): number =>
      dot(axis, lens.back) - 1e-3 * (dot(axis, lens.up) + dot(axis, lens.right));
    const near = towardsEye(direction) > 0 ? 1 : -1;
    const sides = [near, -near].map((side) =>
      labelsAlong(lens, grid, which, ticks[side > 0 ? ticks.length - 1 : 0], side).filter(isFree),
    );
    const labels = sides.find((side) => side.length > 2) ?? sides[0];
    taken.push(...labels.map(({ text, pixel }) => boxAroundLabel(text, pixel, 4)));
    return labels;
  });
}

export function drawGridLabels(pen: Pen, boundary: Surface | null, ground: Box | null, covered: Sides[]): void {
  if (boundary?.type !== "plane" || !ground) return;
  for (const { text, pixel, axis } of gridLabels(pen.lens, planeGrid(boundary, ground), covered)) {
    if (axis === undefined) pen.text(text, pixel, "center", 400, pen.palette.guide);
    else pen.text(text, pixel, "center", 700, AXIS_COLOURS[axis]);
  }
}
