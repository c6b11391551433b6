import { retypeRow } from "../../../src/format/retyping/retype-row.ts";
import type { ShownRow } from "../../../src/format/retyping/typed-row.ts";
import { currentEditor } from "../../store/document.ts";
import { perform } from "../../store/history.ts";
import { checkSoon } from "../../store/problems.ts";

/** Retypes a row as an ordinary edit, under the crossing guard. Says whether it was made. */
export function retype(row: ShownRow, typed: string): boolean {
  return perform(() => retypeRow(currentEditor().document, row, typed)) !== null;
}

/** Retypes a faulty row. The guard stays out of it, since the arena that the fault gave was never meant. */
export function mend(row: ShownRow, typed: string): boolean {
  if (!perform(() => retypeRow(currentEditor().document, row, typed), [])) return false;
  checkSoon(0);
  return true;
}
