import { range } from "d3-array";
import type { Legend } from "../../../src/figure/colouring/colouring.ts";
import { polarityColours } from "../../../src/figure/colouring/colours.ts";
import { usePreferences } from "../../store/preferences.ts";
import { rounded } from "../../store/wording.ts";
import type { Pen } from "./pen.ts";

const WIDTH = 172;
const PADDING = 10;
const MARGIN = 12;
const ROW = 17;

/** The key to the colours, in the lower right corner. The screen and figures share it. */
export function drawLegend(pen: Pen, { title, ramp, swatches }: Legend): void {
  const { context, palette, lens } = pen;
  const { concentrations, swapPolarity } = usePreferences.getState();
  const indices = (title ? 1 : 0) + (ramp ? 1.8 : 0) + swatches.length + (concentrations ? 1 : 0);
  if (indices === 0) return;
  const height = indices * ROW + 2 * PADDING - 4;
  const left = lens.size.width - MARGIN - WIDTH + PADDING;
  const inner = WIDTH - 2 * PADDING;
  let y = lens.size.height - MARGIN - height + PADDING + 6;

  context.beginPath();
  context.roundRect(left - PADDING, y - PADDING - 6, WIDTH, height, 8);
  context.fillStyle = `${palette.ground}e0`;
  context.fill();
  pen.stroke(`${palette.guide}50`, 1);

  if (title) {
    pen.text(title, [left, y], "left", 650);
    y += ROW;
  }
  if (ramp) {
    const gradient = context.createLinearGradient(left, 0, left + inner, 0);
    for (const step of range(33)) gradient.addColorStop(step / 32, ramp.colour(step / 32));
    context.fillStyle = gradient;
    context.fillRect(left, y - 6, inner, 9);
    const [low, high] = ramp.ends ?? ramp.range.map((value) => rounded(value, 3));
    pen.text(low, [left, y + 12], "left", 400);
    pen.text(high, [left + inner, y + 12], "right", 400);
    y += 1.8 * ROW;
  }
  for (const swatch of swatches) {
    context.fillStyle = swatch.colour;
    context.fillRect(left, y - 2, 14, 4);
    pen.text(swatch.title, [left + 20, y], "left", 400);
    y += ROW;
  }
  if (!concentrations) return;
  Object.entries(polarityColours(swapPolarity)).forEach(([name, colour], i) => {
    const x = left + i * 66;
    context.beginPath();
    context.arc(x + 4.5, y, 4.5, 0, 2 * Math.PI);
    context.fillStyle = colour;
    context.fill();
    pen.text(name, [x + 13, y], "left", 400);
  });
}
