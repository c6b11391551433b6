import { OPEN_END, OPEN_START } from "../../../src/arena/arena.ts";
import { findByLabel } from "../../../src/arena/query.ts";
import { type End, openEnd, reattachEnd } from "../../../src/edit/operations.ts";
import { currentArena } from "../../store/document.ts";
import { perform } from "../../store/history.ts";
import { parseTyped } from "../../tools/typed-numbers.ts";

/** Ties a fluxon's end to the concentration whose label was typed, or opens it. Gives what is wrong with the text. */
export function retie(fluxon: number, end: End, text: string): string | undefined {
  const arena = currentArena();
  const [role, sign, openCode] = end === "start" ? ["source", 1, OPEN_START] : ["sink", -1, OPEN_END];
  const label = parseTyped(text);
  if (label === openCode || text.trim().toLowerCase() === "open")
    return void perform(() => openEnd(arena, fluxon, end));
  if (typeof label === "string") return `Enter the label of a ${role}, or "open".`;
  const concentration = findByLabel(arena, "concentration", label);
  if (concentration < 0) return `There is no concentration ${label}.`;
  if (Math.sign(arena.concentrations.flux[concentration]) !== sign) return `Concentration ${label} is not a ${role}.`;
  perform(() => reattachEnd(arena, fluxon, end, concentration));
}
