import type { Vec3 } from "../../../src/arena/vector.ts";
import { FONT, type Palette } from "../../store/theme.ts";
import type { Lens, Pixel } from "../camera/camera.ts";

/** Draws on a 2D canvas over the scene, in CSS pixels, at places given in the arena's coordinates. */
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
    const { context } = this;
    for (const point of points) {
      const pixel = this.lens.project(point);
      if (!pixel) continue;
      context.beginPath();
      context.arc(...pixel, radius, 0, 2 * Math.PI);
      context.fillStyle = fill ?? "transparent";
      context.fill();
      this.stroke(rim, rimWidth);
    }
  }

  /** Text with a halo of the ground, so that it reads over lines. */
  text(text: string, [x, y]: Pixel, align: CanvasTextAlign = "left", weight = 500, colour = this.palette.ink): void {
    const { context } = this;
    context.font = `${weight} 11.5px ${FONT}`;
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
