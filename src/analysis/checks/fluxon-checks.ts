import { type Arena, PLASMOID_END, PLASMOID_START } from "../../arena/arena.ts";
import { endLabel, fluxonKind, isOpenCode } from "../../arena/query.ts";
import { fewestVertices } from "../../edit/chain.ts";
import { polarityOf, runsBackwards } from "../../format/problems/polarity.ts";
import { problemKind, STOPS } from "../../format/problems/row-problems.ts";
import { type Check, indicesWhere } from "./check-kind.ts";
import { endsOf, isMissing, nameMissingFix, placeOpenEnds, supplyMissing, turnRound } from "./end-fixes.ts";

const isPlasmoidCode = (end: number): boolean => end === PLASMOID_START || end === PLASMOID_END;
const name = ({ fluxons }: Arena, fluxon: number): string => `Fluxon ${fluxons.label[fluxon]}`;
const route = (arena: Arena, fluxon: number): string =>
  `${name(arena, fluxon)} runs from ${endsOf(arena, fluxon)
    .map((end) => endLabel(arena, end))
    .join(" to ")}`;

function hasFewerVertices({ fluxons, vertices }: Arena, fluxon: number, count: number): boolean {
  let vertex = fluxons.first[fluxon];
  for (let i = 0; i < count && vertex !== fluxons.last[fluxon]; i++) vertex = vertices.next[vertex];
  return vertex === fluxons.last[fluxon];
}

export const FLUXON_CHECKS = {
  "missing-concentration": {
    kind: problemKind("error", "Fluxon to an undeclared concentration", STOPS),
    of: "fluxon",
    find: indicesWhere(
      "fluxons",
      (arena, index) => isMissing(arena, arena.fluxons.from[index]) || isMissing(arena, arena.fluxons.to[index]),
    ),
    describe: (arena, index) => {
      const missing = endsOf(arena, index).filter((end) => isMissing(arena, end));
      return `${route(arena, index)}, but there is no concentration ${missing.map((end) => endLabel(arena, end)).join(" or ")}.`;
    },
    fix: { label: nameMissingFix, apply: supplyMissing },
  },
  "half-plasmoid": {
    kind: problemKind("error", "Fluxon with only one plasmoid end", "FLUX crashes."),
    of: "fluxon",
    find: indicesWhere(
      "fluxons",
      ({ fluxons }, index) => isPlasmoidCode(fluxons.from[index]) !== isPlasmoidCode(fluxons.to[index]),
    ),
    describe: (arena, index) =>
      `${route(arena, index)}. A plasmoid runs from -3 to -4, and nothing else may use either.`,
  },
  "same-polarity": {
    kind: problemKind("error", "Fluxon between equal signs", STOPS),
    of: "fluxon",
    find: indicesWhere(
      "fluxons",
      (arena, index) => polarityOf(arena, arena.fluxons.from[index]) * polarityOf(arena, arena.fluxons.to[index]) > 0,
    ),
    describe: (arena, index) =>
      `${route(arena, index)}, which are both ${polarityOf(arena, arena.fluxons.from[index]) > 0 ? "sources" : "sinks"}.`,
  },
  "zero-flux": {
    kind: problemKind("error", "Footpoint with no flux", STOPS),
    of: "fluxon",
    find: indicesWhere("fluxons", (arena, index) => endsOf(arena, index).some((end) => polarityOf(arena, end) === 0)),
    describe: (arena, index) => `${route(arena, index)}, and one of them has a flux of 0.`,
  },
  "fluxon-without-flux": {
    kind: problemKind("warning", "Fluxon with no flux", "FLUX loads it, but it stands for no field."),
    of: "fluxon",
    find: indicesWhere("fluxons", ({ fluxons }, index) => fluxons.flux[index] === 0),
    describe: (arena, index) => `${name(arena, index)} has a flux of 0.`,
  },
  "runs-backwards": {
    kind: problemKind(
      "error",
      "Fluxon from a sink to a source",
      "FLUX swaps the ends but not the vertices, which tangles the fluxon.",
    ),
    of: "fluxon",
    find: indicesWhere("fluxons", runsBackwards),
    describe: (arena, index) => `${route(arena, index)}, against the signs of their flux.`,
    fix: {
      label: "Turn the fluxons round",
      apply: turnRound,
    },
  },
  "non-finite-flux": {
    kind: problemKind("error", "Fluxon whose flux is not finite", "FLUX reads it, and the forces are then not finite."),
    of: "fluxon",
    find: indicesWhere("fluxons", ({ fluxons }, index) => !Number.isFinite(fluxons.flux[index])),
    describe: (arena, index) => `${name(arena, index)} has a flux of ${arena.fluxons.flux[index]}.`,
  },
  "open-end-unplaced": {
    kind: problemKind(
      "warning",
      "Open end with no open sphere",
      "FLUX has no meaningful position for the end. If it is written on the last vertex, FLUX deletes that vertex.",
    ),
    of: "fluxon",
    find: indicesWhere(
      "fluxons",
      (arena, index) =>
        !arena.settings.openSphere && !arena.fluxons.storesEnds[index] && endsOf(arena, index).some(isOpenCode),
    ),
    describe: (arena, index) =>
      `${name(arena, index)} is open, but neither GLOBAL OPEN nor its LINE row says where it ends. It is drawn to its last vertex.`,
    fix: {
      label: "End the fluxons one fluxel further on",
      apply: placeOpenEnds,
    },
  },
  "too-few-vertices": {
    kind: problemKind("warning", "Fluxon with too few vertices", "FLUX has nothing to place its ends by."),
    of: "fluxon",
    find: indicesWhere("fluxons", (arena, index) => hasFewerVertices(arena, index, fewestVertices(arena, index))),
    describe: (arena, index) =>
      `${name(arena, index)} ${fluxonKind(arena, index) === "plasmoid" ? "is a plasmoid, and needs three vertices to make a ring" : "is open, and has no vertex"}.`,
  },
} satisfies Record<string, Check>;
