import type { Stepwise } from "../../arena/stepwise.ts";
import type { FluxelIndex } from "../../geometry/fluxel-index.ts";
import type { Check } from "./check-kind.ts";
import { CONCENTRATION_CHECKS } from "./concentration-checks.ts";
import { FLUXON_CHECKS } from "./fluxon-checks.ts";
import { LABEL_CHECKS } from "./label-checks.ts";
import { LOOP_CHECKS } from "./loop-checks.ts";
import { OVERLAP_CHECKS } from "./overlap-checks.ts";
import { VERTEX_CHECKS } from "./vertex-checks.ts";
import { WALL_CHECKS } from "./wall-checks.ts";

/** Every check of the records, by its code. */
export const CHECKS: Record<string, Check> = {
  ...FLUXON_CHECKS,
  ...LOOP_CHECKS,
  ...VERTEX_CHECKS,
  ...OVERLAP_CHECKS,
  ...WALL_CHECKS,
  ...LABEL_CHECKS,
  ...CONCENTRATION_CHECKS,
};

/** The indices that a check finds at fault. */
export function* search({ find }: Check, index: FluxelIndex): Stepwise<number[]> {
  const found = find(index.arena, index);
  return Array.isArray(found) ? found : yield* found;
}
