import { useCallback } from "react";
import { MEASURES, type MeasureName, measure } from "../../src/analysis/measures/measures.ts";
import type { Arena } from "../../src/arena/arena.ts";
import type { Measured } from "../../src/figure/charts/profile-chart.ts";
import { useDerived } from "../panels/widgets/use-editor.ts";

/** A measure's values on some fluxons of the arena on screen, following its edits. */
export function useMeasured(name: MeasureName, fluxons: number[]): { measured: Measured | null; title: string } {
  const derive = useCallback(
    (arena: Arena) => ({ values: measure(arena, name, new Float64Array(), fluxons), isOfFluxels: false }),
    [name, fluxons],
  );
  return { measured: useDerived("revision", derive), title: MEASURES[name].title };
}
