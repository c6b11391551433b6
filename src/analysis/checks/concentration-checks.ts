import { type Arena, END_RULES } from "../../arena/arena.ts";
import { fluxonSums, liveRows } from "../../arena/query.ts";
import { isFinitePoint, pointAt } from "../../arena/vector.ts";
import { movesFootpoints } from "../../edit/operations/concentrations.ts";
import { brief } from "../../format/numbers.ts";
import { problemKind } from "../../format/problems/row-problems.ts";
import { type Check, indicesWhere } from "./check-kind.ts";

/** Six digits are all that some programs write. */
const FLUX_TOLERANCE = 1e-5;

function describeMovingRule({ concentrations: { label, endRule, radius } }: Arena, index: number): string {
  const rule = END_RULES[endRule[index]];
  const onSphere =
    radius[index] > 0 ? `${brief(radius[index])} away from it` : "at an undefined position, as its radius is 0";
  const where = rule === "fl_b_open" ? onSphere : "on its fluxon's farthest interior vertex";
  return `Concentration ${label[index]} has the rule ${rule}, which puts each footpoint ${where}.`;
}

export const CONCENTRATION_CHECKS = {
  "non-finite-concentration": {
    kind: problemKind(
      "error",
      "Concentration that is not finite",
      "FLUX reads it, and the forces are then not finite.",
    ),
    of: "concentration",
    find: indicesWhere(
      "concentrations",
      ({ concentrations: { position, flux } }, index) =>
        !isFinitePoint(pointAt(position, index)) || !Number.isFinite(flux[index]),
    ),
    describe: ({ concentrations: { label, position, flux } }, index) =>
      `Concentration ${label[index]} is at ${pointAt(position, index).join(", ")} with a flux of ${flux[index]}.`,
  },
  "end-rule-moves-end": {
    kind: problemKind(
      "warning",
      "End rule that moves a footpoint",
      "On loading, FLUX takes the footpoints away from the concentration.",
    ),
    of: "concentration",
    find: indicesWhere("concentrations", ({ concentrations }, index) => movesFootpoints(concentrations.endRule[index])),
    describe: describeMovingRule,
    fix: {
      label: "Take the rule off",
      apply: (draft, indices) => {
        for (const index of indices) draft.set("concentrations", "endRule", index, 0);
      },
    },
  },
  "concentration-radius": {
    kind: problemKind(
      "note",
      "Concentration with a radius",
      "FLUX adds or moves vertices near it as it loads the file.",
    ),
    of: "concentration",
    find: indicesWhere("concentrations", ({ concentrations }, index) => concentrations.radius[index] > 0),
    describe: ({ concentrations: { label, radius } }, index) =>
      `Concentration ${label[index]} has a radius of ${brief(radius[index])}. Its fluxons are shown as they are written.`,
  },
  "flux-mismatch": {
    kind: problemKind(
      "note",
      "Concentration whose flux is not that of its fluxons",
      "FLUX goes by the fluxons; a concentration's flux is bookkeeping.",
    ),
    of: "concentration",
    find: (arena) => {
      const sums = fluxonSums(arena);
      const { flux } = arena.concentrations;
      return liveRows(arena.concentrations).filter(
        (index) => Math.abs(flux[index] - sums[index]) > FLUX_TOLERANCE * Math.abs(flux[index]),
      );
    },
    describe: (arena, index) => {
      const { label, flux } = arena.concentrations;
      return `Concentration ${label[index]} has a flux of ${brief(flux[index])}, and its fluxons add up to ${brief(fluxonSums(arena)[index])}.`;
    },
    fix: {
      label: "Set each flux to the sum of its fluxons",
      // Without fluxons it would lose its polarity, and which sign is right is for the user to say.
      select: (arena, indices) => {
        const sums = fluxonSums(arena);
        return indices.filter(
          (index) =>
            Number.isFinite(sums[index]) && sums[index] !== 0 && sums[index] * arena.concentrations.flux[index] >= 0,
        );
      },
      apply: (draft, indices) => {
        const sums = fluxonSums(draft.arena);
        for (const index of indices) draft.set("concentrations", "flux", index, sums[index]);
      },
    },
  },
} satisfies Record<string, Check>;
