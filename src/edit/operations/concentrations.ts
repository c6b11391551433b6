import { type Arena, END_RULES, LIVE } from "../../arena/arena.ts";
import { requireArena, requireFields } from "../../arena/arguments.ts";
import { liveRows } from "../../arena/query.ts";
import type { Vec3 } from "../../arena/vector.ts";
import type { Change } from "../change.ts";
import type { Draft } from "../draft.ts";
import { EditError, edit } from "../edit.ts";
import { finiteResult, requireLive, requireNotNegative, requirePoint } from "../require.ts";
import { named } from "../wording.ts";
import { type Creation, create } from "./create.ts";

export interface ConcentrationFields {
  flux?: number;
  /** One of END_RULES, by name or by index. */
  endRule?: (typeof END_RULES)[number] | number;
  radius?: number;
}

/** Two rules are meant for FLUX's built-in open and plasmoid ends. On a concentration, they move its footpoints. */
export function movesFootpoints(endRule: number): boolean {
  return END_RULES[endRule] === "fl_b_open" || END_RULES[endRule] === "fl_b_plasmoid";
}

/** The indices into END_RULES that a form offers: those that keep footpoints tied, and the one in use. */
export function offeredEndRules({ concentrations }: Arena, concentration: number): number[] {
  return [...END_RULES.keys()].filter(
    (rule) => !movesFootpoints(rule) || rule === concentrations.endRule[concentration],
  );
}

export function appendConcentration(draft: Draft, label: number, position: Vec3, flux: number): number {
  const index = draft.append("concentrations");
  draft.set("concentrations", "state", index, LIVE);
  draft.set("concentrations", "label", index, label);
  draft.set("concentrations", "flux", index, flux);
  draft.setPosition("concentrations", index, finiteResult(position));
  return index;
}

function requirePolarity(flux: number): void {
  if (!Number.isFinite(flux) || flux === 0) {
    throw new EditError("A concentration's flux must be above zero for a source, or below zero for a sink.");
  }
}

export function addConcentration(arena: Arena, position: Vec3, flux: number): Creation {
  requireArena(arena);
  requirePoint(position, "A position");
  requirePolarity(flux);
  return create(arena, flux > 0 ? "Add a source" : "Add a sink", (draft, newLabel) => [
    appendConcentration(draft, newLabel("concentration"), position, flux),
  ]);
}

/** Sets the fields that are given. The polarity may change only where no fluxon needs it as it is. */
export function setConcentration(arena: Arena, concentration: number, fields: ConcentrationFields): Change {
  requireLive(arena, "concentration", concentration);
  requireFields(fields, ["flux", "endRule", "radius"], "A concentration's fields");
  const { flux, endRule, radius } = fields;
  return edit(arena, `Change ${named(arena, "concentration", concentration)}`, (draft) => {
    if (flux !== undefined && !Object.is(flux, arena.concentrations.flux[concentration])) {
      requirePolarity(flux);
      requireFreeToBecome(arena, concentration, Math.sign(flux));
      draft.set("concentrations", "flux", concentration, flux);
    }
    if (endRule !== undefined) {
      const index = typeof endRule === "number" ? endRule : END_RULES.indexOf(endRule);
      if (!(index in END_RULES)) throw new EditError(`The end rule must be one of ${END_RULES.join(", ")}.`);
      draft.set("concentrations", "endRule", concentration, index);
    }
    if (radius !== undefined) {
      requireNotNegative(radius, "A radius");
      draft.set("concentrations", "radius", concentration, radius);
    }
  });
}

function requireFreeToBecome(arena: Arena, concentration: number, sign: number): void {
  if (sign === Math.sign(arena.concentrations.flux[concentration])) return;
  const ends = sign > 0 ? arena.fluxons.to : arena.fluxons.from;
  const fluxon = liveRows(arena.fluxons).find((index) => ends[index] === concentration);
  if (fluxon === undefined) return;
  const [role, verb] = sign > 0 ? ["source", "ends"] : ["sink", "starts"];
  throw new EditError(
    `It cannot become a ${role} while ${named(arena, "fluxon", fluxon)} ${verb} there. Reattach or delete that first.`,
  );
}
