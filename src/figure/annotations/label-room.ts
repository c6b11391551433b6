import type { Sides } from "../camera/framing.ts";
import { type Point, polylines, type Rect, type Shape } from "../drawing/drawing.ts";
import { label, paperOf, type Sheet } from "../drawing/page.ts";
import { textWidth } from "../drawing/text.ts";

export function sidesAround([x, y]: Point, width: number, height: number): Sides {
  return { left: x - width / 2, top: y - height / 2, right: x + width / 2, bottom: y + height / 2 };
}

export function overlaps(a: Sides, b: Sides): boolean {
  return a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
}

export function fitsIn({ left, top, width, height }: Rect, room: Sides): boolean {
  return room.left >= left && room.top >= top && room.right <= left + width && room.bottom <= top + height;
}

/** Labels that lie over the lines, each on a patch of the ground's colour. One that has no room is left out. */
export class LabelsOverLines {
  readonly shapes: Shape[] = [];
  private readonly sheet: Sheet;
  private readonly plot: Rect;
  private readonly taken: Sides[];

  constructor(sheet: Sheet, plot: Rect, taken: Sides[]) {
    this.sheet = sheet;
    this.plot = plot;
    this.taken = [...taken];
  }

  add(text: string, [x, y]: Point): void {
    const size = 0.8 * this.sheet.fontSize;
    const width = textWidth(text, size);
    const room = sidesAround([x, y], width + 0.6 * size, 1.3 * size);
    if (!fitsIn(this.plot, room) || this.taken.some((other) => overlaps(other, room))) return;
    this.taken.push(room);
    const half = Math.max(0.01, width / 2 - 0.35 * size);
    this.shapes.push(
      polylines([[x - half, y, x + half, y]], { stroke: paperOf(this.sheet), lineWidth: 1.1 * size, opacity: 0.85 }),
      label(this.sheet, text, [x, y], { size, anchor: "middle", baseline: "middle" }),
    );
  }
}
