import { printedNumber } from "../../../src/figure/drawing/ticks.ts";
import { MAXWELLS_PER_UNIT } from "../../../src/sun/pfss/record.ts";
import { gaussPerUnitOf } from "../../measures/series-unit.ts";
import type { ArenaEditor } from "../../store/document.ts";

/** Such as "7.7×10¹⁹ Mx", or null unless the arena was built from a map and so records its unit of flux. */
export function inMaxwells(editor: ArenaEditor, flux: number): string | null {
  const gaussPerUnit = gaussPerUnitOf(editor);
  const { boundary } = editor.arena.settings;
  if (gaussPerUnit === null || boundary?.type !== "sphere" || !Number.isFinite(flux)) return null;
  // Areas are in the arena's own unit of length, in which the Sun's radius need not be 1.
  return `${printedNumber((flux * gaussPerUnit * MAXWELLS_PER_UNIT) / boundary.radius ** 2, 3)} Mx`;
}
