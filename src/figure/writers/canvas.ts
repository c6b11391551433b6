import { finishWork, inRanges, type Stepwise } from "../../arena/stepwise.ts";
import type { Drawing, Paint, Raster, Shape } from "../drawing/drawing.ts";
import { FONT_FAMILY, type PlainText, typeset } from "../drawing/text.ts";

/** The part of a 2D canvas context that is used, which browsers and the command line's canvas both have. */
export interface Context<Image> {
  fillStyle: unknown;
  strokeStyle: unknown;
  lineWidth: number;
  lineCap: string;
  lineJoin: string;
  globalAlpha: number;
  font: string;
  textAlign: string;
  save(): void;
  restore(): void;
  scale(x: number, y: number): void;
  translate(x: number, y: number): void;
  rotate(radians: number): void;
  setLineDash(dash: number[]): void;
  beginPath(): void;
  closePath(): void;
  moveTo(x: number, y: number): void;
  lineTo(x: number, y: number): void;
  arc(x: number, y: number, radius: number, from: number, to: number): void;
  fill(): void;
  stroke(): void;
  clip(): void;
  fillRect(left: number, top: number, width: number, height: number): void;
  fillText(text: string, x: number, y: number): void;
  drawImage(image: Image, left: number, top: number, width: number, height: number): void;
}

/** Canvases space letters badly at small sizes, so text is set at this size and scaled. */
const FONT_PIXELS = 100;
const DOTS_A_STEP = 500;

function trace(context: Context<never>, line: number[], closed = false): void {
  context.moveTo(line[0], line[1]);
  for (let i = 2; i < line.length; i += 2) context.lineTo(line[i], line[i + 1]);
  if (closed) context.closePath();
}

function paintPath(context: Context<never>, { fill, stroke, lineWidth = 1, flatEnds, dash, opacity }: Paint): void {
  if (opacity !== undefined) context.globalAlpha = opacity;
  if (dash) context.setLineDash(dash);
  if (fill) {
    context.fillStyle = fill;
    context.fill();
  }
  if (stroke) {
    context.strokeStyle = stroke;
    context.lineWidth = lineWidth;
    context.lineCap = flatEnds ? "butt" : "round";
    context.stroke();
  }
  if (opacity !== undefined) context.globalAlpha = 1;
  if (dash) context.setLineDash([]);
}

function paintText(context: Context<never>, { text, at, size, fill, anchor, angle }: PlainText): void {
  context.save();
  context.translate(...at);
  context.rotate((angle * Math.PI) / 180);
  context.scale(size / FONT_PIXELS, size / FONT_PIXELS);
  context.font = `${FONT_PIXELS}px ${FONT_FAMILY}`;
  context.textAlign = { start: "left", middle: "center", end: "right" }[anchor];
  context.fillStyle = fill;
  context.fillText(text, 0, 0);
  context.restore();
}

/** Paints a drawing over the whole of a canvas of `width` by `height` pixels. */
export function* paintDrawingInSteps<Image>(
  drawing: Drawing,
  context: Context<Image>,
  [width, height]: [number, number],
  imageOf: (raster: Raster) => Image,
): Stepwise<void> {
  function* paint(shape: Shape): Stepwise<void> {
    if (shape.kind === "path") {
      context.beginPath();
      for (const line of shape.lines) if (line.length >= 4) trace(context, line, shape.closed);
      paintPath(context, shape);
    } else if (shape.kind === "dots") {
      const { centres, radius } = shape;
      yield* inRanges(centres.length / 2, DOTS_A_STEP, (start, end) => {
        for (let dot = start; dot < end; dot++) {
          context.beginPath();
          context.arc(centres[2 * dot], centres[2 * dot + 1], radius, 0, 2 * Math.PI);
          paintPath(context, shape);
        }
      });
    } else if (shape.kind === "text") {
      for (const part of typeset(shape)) part.kind === "text" ? paintText(context, part) : yield* paint(part);
    } else if (shape.kind === "image") {
      const { frame } = shape;
      context.drawImage(imageOf(shape.image), frame.left, frame.top, frame.width, frame.height);
    } else {
      context.save();
      if (shape.clip) {
        context.beginPath();
        trace(context, shape.clip, true);
        context.clip();
      }
      for (const part of shape.shapes) yield* paint(part);
      context.restore();
    }
  }
  context.save();
  if (drawing.background) {
    context.fillStyle = drawing.background;
    context.fillRect(0, 0, width, height);
  }
  context.scale(width / drawing.width, height / drawing.height);
  context.lineJoin = "round";
  for (const shape of drawing.shapes) yield* paint(shape);
  context.restore();
}

export function paintDrawing<Image>(...what: Parameters<typeof paintDrawingInSteps<Image>>): void {
  finishWork(paintDrawingInSteps(...what));
}
