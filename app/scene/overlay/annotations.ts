import type { Appearance } from "../../store/appearance.ts";
import { drawDips } from "./highlights.ts";
import { drawLabels } from "./labels.ts";
import { drawLegend } from "./legend.ts";
import type { Pen } from "./pen.ts";

/** The part of the overlay that belongs to the picture, and so goes into figures too. */
export function drawAnnotations(pen: Pen, appearance: Appearance, withLegend: boolean): void {
  drawDips(pen, appearance);
  drawLabels(pen, appearance);
  if (withLegend) drawLegend(pen, appearance.colouring.legend);
}
