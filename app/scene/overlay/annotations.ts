import type { Appearance } from "../../store/appearance.ts";
import { usePreferences } from "../../store/page/preferences.ts";
import { useSketch } from "../../store/tool.ts";
import { drawDips } from "./highlights.ts";
import { drawLabels } from "./labels.ts";
import { drawLegend, legendBox } from "./legend.ts";
import type { Pen } from "./pen.ts";
import { drawScaleBar } from "./scale.ts";

/** The part of the overlay that belongs to the picture, and so goes into videos too. */
export function drawAnnotations(pen: Pen, appearance: Appearance, withLegend: boolean): void {
  // A previewed motion leaves the arena's numbers behind, and these marks would stay with them.
  if (!useSketch.getState().preview) {
    drawDips(pen, appearance);
    drawLabels(pen, appearance);
  }
  if (withLegend) drawLegend(pen);
  const { right, top } = legendBox(pen.lens.size, withLegend);
  if (usePreferences.getState().scale) drawScaleBar(pen, appearance.arena.settings.boundary, [right, top]);
}
