import { counted } from "../../src/edit/wording.ts";
import { QUANTITIES, type QuantityName } from "../../src/figure/charts/series-chart.ts";
import { printedNumber } from "../../src/figure/drawing/ticks.ts";
import type { SeriesPoint } from "../../src/series/summary.ts";
import type { Summarised } from "../files/frames/summaries.ts";
import type { Frame } from "../store/series.ts";

export function printedValue(value = Number.NaN): string {
  if (Number.isNaN(value)) return "none";
  return Number.isSafeInteger(value) && value >= 0 ? value.toLocaleString("en") : printedNumber(value, 5);
}

function describePoint(point: SeriesPoint, quantity: QuantityName): string[] {
  const { change } = point;
  const { title, of } = QUANTITIES[quantity];
  const values =
    quantity === "displacement" && change
      ? [`Largest ${printedValue(change.largestDisplacement)}`, `Mean ${printedValue(of(point))}`]
      : [`${title} ${printedValue(of(point))}`];
  const changes = (["reconnected", "added", "removed"] as const).flatMap((how) =>
    change?.[how] ? `${counted(change[how], "fluxon")} ${how}` : [],
  );
  return [...values, ...changes];
}

export function describeFrame(found: Summarised | undefined, quantity: QuantityName): string[] {
  if (!found) return ["Not read yet"];
  return "point" in found ? describePoint(found.point, quantity) : [found.failure];
}

export function describeProgress(frames: Frame[], found: (Summarised | undefined)[]): string {
  const unread = found.filter((entry) => !entry).length;
  const failed = frames.filter((_, index) => "failure" in (found[index] ?? {}));
  if (unread > 0) return `Read ${frames.length - unread} of ${frames.length} frames…`;
  if (failed.length === 0) return "";
  return `${failed.length === 1 ? failed[0].name : counted(failed.length, "frame")} could not be read.`;
}
