import { create } from "zustand";
import type { Crossing } from "../../src/analysis/topology/crossings.ts";
import type { Arena } from "../../src/arena/arena.ts";

/** The guard stops looking when it has found this many. */
export const MOST_CROSSINGS = 200;
const MOST_NAMED = 4;

/** Where the edit in hand, or the last one, pulled a fluxon through another. */
export const useCrossings = create<{ crossings: Crossing[] }>(() => ({ crossings: [] }));

export function markCrossings(crossings: Crossing[]): void {
  if (crossings.length > 0 || useCrossings.getState().crossings.length > 0) useCrossings.setState({ crossings });
}

export function describeCrossings({ fluxons }: Arena, crossings: Crossing[], blocked = false): string {
  const name = (indices: number[]): string => {
    const labels = [...new Set(indices)].map((index) => fluxons.label[index]);
    const more = labels.length > MOST_NAMED ? ` and ${labels.length - MOST_NAMED} more` : "";
    return `${labels.length > 1 ? "s" : ""} ${labels.slice(0, MOST_NAMED).join(", ")}${more}`;
  };
  const moved = name(crossings.map(({ fluxon }) => fluxon));
  const toItself = crossings.every(({ fluxon, other }) => fluxon === other);
  const crossed = toItself ? "itself" : `fluxon${name(crossings.map(({ other }) => other))}`;
  return blocked ? `Blocked: fluxon${moved} would pass through ${crossed}` : `Fluxon${moved} pulled through ${crossed}`;
}
