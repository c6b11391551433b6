import type { Vec3 } from "../../../src/arena/vector.ts";
import type { Lens, Pixel } from "../../../src/figure/camera/lens.ts";
import { FONT, type Palette } from "../../store/page/theme.ts";

const fontOf = (weight: number): string => `${weight} 11.5px ${FONT}`;

/** Draws on a 2D canvas over the scene, in CSS pixels, at points given in the arena's coordinates. */
export class Pen {
  readonly context: CanvasRenderingContext2D;
  readonly lens: Lens;
  readonly palette: Palette;

  constructor(context: CanvasRenderingContext2D, lens: Lens, palette: Palette) {
    this.context = context;
    this.lens = lens;
    this.palette = palette;
    context.lineCap = "round";
    context.lineJoin = "round";
  }

  /** Polylines, broken where a point is null or behind the camera. */
  lines(polylines: (Vec3 | null)[][], colour: string, width: number, dash: number[] = []): void {
    const { context } = this;
    context.beginPath();
    for (const polyline of polylines) {
      let isDown = false;
      for (const point of polyline) {
        const pixel = point && this.lens.project(point);
        if (pixel && isDown) context.lineTo(...pixel);
        else if (pixel) context.moveTo(...pixel);
        isDown = pixel !== null;
      }
    }
    context.setLineDash(dash);
    this.stroke(colour, width);
    context.setLineDash([]);
  }

  dots(points: Vec3[], radius: number, fill: string | null, rim: string, rimWidth = 1): void {
    for (const point of points) {
      const pixel = this.lens.project(point);
      if (pixel) this.ring(pixel, radius, fill, rim, rimWidth);
    }
  }

  ring(pixel: Pixel, radius: number, fill: string | null, rim: string, rimWidth: number): void {
    const { context } = this;
    context.beginPath();
    context.arc(...pixel, radius, 0, 2 * Math.PI);
    context.fillStyle = fill ?? "transparent";
    context.fill();
    this.stroke(rim, rimWidth);
  }

  polygon(pixels: Pixel[], fill: string, rim: string): void {
    const { context } = this;
    context.beginPath();
    for (const pixel of pixels) context.lineTo(...pixel);
    context.closePath();
    context.fillStyle = fill;
    context.fill("evenodd");
    this.stroke(rim, 1);
  }

  widthOf(text: string, weight: number): number {
    this.context.font = fontOf(weight);
    return this.context.measureText(text).width;
  }

  /** The text, cut short with an ellipsis if it is wider than `width`. */
  shortened(text: string, width: number, weight: number): string {
    let kept = text;
    while (kept.length > 1 && this.widthOf(kept, weight) > width) kept = `${kept.slice(0, -2)}…`;
    return kept;
  }

  /** Text with a halo of the ground, so that it reads over lines. */
  text(text: string, [x, y]: Pixel, align: CanvasTextAlign = "left", weight = 500, colour = this.palette.ink): void {
    const { context } = this;
    context.font = fontOf(weight);
    context.textAlign = align;
    context.textBaseline = "middle";
    context.lineWidth = 3.5;
    context.strokeStyle = this.palette.ground;
    context.strokeText(text, x, y);
    context.fillStyle = colour;
    context.fillText(text, x, y);
  }

  stroke(colour: string, width: number): void {
    this.context.strokeStyle = colour;
    this.context.lineWidth = width;
    this.context.stroke();
  }
}
