import { fluxonSums, liveRows } from "../../arena/query.ts";
import { isFinitePoint, pointAt } from "../../arena/vector.ts";
import { brief } from "../../format/numbers.ts";
import { problemKind } from "../../format/row-problems.ts";
import { type Check, rowsWhere } from "./check-kind.ts";

/** Six digits are all that some programs write. */
const FLUX_TOLERANCE = 1e-5;

export const CONCENTRATION_CHECKS = {
  "non-finite-concentration": {
    kind: problemKind(
      "error",
      "Concentration that is not finite",
      "FLUX reads it, and the forces are then not finite.",
    ),
    of: "concentration",
    find: rowsWhere(
      "concentrations",
      ({ concentrations: { position, flux } }, row) =>
        !isFinitePoint(pointAt(position, row)) || !Number.isFinite(flux[row]),
    ),
    describe: ({ concentrations: { label, position, flux } }, row) =>
      `Concentration ${label[row]} is at ${pointAt(position, row).join(", ")} with a flux of ${flux[row]}.`,
  },
  "concentration-radius": {
    kind: problemKind(
      "note",
      "Concentration with a radius",
      "FLUX adds or moves vertices near it as it loads the file.",
    ),
    of: "concentration",
    find: rowsWhere("concentrations", ({ concentrations }, row) => concentrations.radius[row] > 0),
    describe: ({ concentrations: { label, radius } }, row) =>
      `Concentration ${label[row]} has a radius of ${brief(radius[row])}. Its fluxons are shown as they are written.`,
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
        (row) => Math.abs(flux[row] - sums[row]) > FLUX_TOLERANCE * Math.abs(flux[row]),
      );
    },
    describe: (arena, row) => {
      const { label, flux } = arena.concentrations;
      return `Concentration ${label[row]} has a flux of ${brief(flux[row])}, and its fluxons add up to ${brief(fluxonSums(arena)[row])}.`;
    },
    fix: {
      label: "Set each flux to the sum of its fluxons",
      // Without fluxons it would lose its polarity, and which sign is right is for the user to say.
      select: (arena, rows) => {
        const sums = fluxonSums(arena);
        return rows.filter(
          (row) => Number.isFinite(sums[row]) && sums[row] !== 0 && sums[row] * arena.concentrations.flux[row] >= 0,
        );
      },
      apply: (draft, rows) => {
        const sums = fluxonSums(draft.arena);
        for (const row of rows) draft.set("concentrations", "flux", row, sums[row]);
      },
    },
  },
} satisfies Record<string, Check>;
