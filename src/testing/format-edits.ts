import { type Arena, DELETED, LIVE, MISSING, NONE } from "../arena/arena.ts";
import { interiorOf, isLive, liveRows, verticesOf } from "../arena/query.ts";
import type { Settings } from "../arena/settings.ts";
import type { Draft } from "../edit/draft.ts";
import { edit } from "../edit/edit.ts";
import { runsBackwards } from "../format/problems/polarity.ts";
import type { Chance } from "./format-random.ts";

/** Edits that write to the columns directly, so that Save is tested on more than today's operations can do. */
type RawEdit = (draft: Draft, chance: Chance, fluxon: number) => void;

const allVertices = (arena: Arena) => liveRows(arena.fluxons).flatMap((fluxon) => verticesOf(arena, fluxon));
const freshLabel = ({ label, count }: { label: Float64Array; count: number }) =>
  Math.max(999, ...label.subarray(0, count)) + 1;

function chain(draft: Draft, fluxon: number, rows: number[]) {
  rows.forEach((row, i) => {
    draft.set("vertices", "fluxon", row, fluxon);
    draft.set("vertices", "previous", row, rows[i - 1] ?? NONE);
    draft.set("vertices", "next", row, rows[i + 1] ?? NONE);
  });
  draft.set("fluxons", "first", fluxon, rows[0]);
  draft.set("fluxons", "last", fluxon, rows[rows.length - 1]);
}

function newVertex(draft: Draft, chance: Chance) {
  const label = freshLabel(draft.arena.vertices);
  const row = draft.append("vertices");
  draft.set("vertices", "label", row, label);
  draft.setPosition("vertices", row, chance.point());
  return row;
}

function newConcentration(draft: Draft, chance: Chance) {
  const label = freshLabel(draft.arena.concentrations);
  const row = draft.append("concentrations");
  draft.set("concentrations", "state", row, LIVE);
  draft.set("concentrations", "label", row, label);
  draft.set("concentrations", "flux", row, chance.pick([1, -1]));
  draft.setPosition("concentrations", row, chance.point());
  return row;
}

function attach(draft: Draft, chance: Chance, fluxon: number, column: "from" | "to") {
  const ends = [...liveRows(draft.arena.concentrations), ...(column === "from" ? [-1, -3] : [-2, -4])];
  draft.set("fluxons", column, fluxon, chance.odds(0.3) ? newConcentration(draft, chance) : chance.pick(ends));
}

const OF_FLUXONS: RawEdit[] = [
  (draft, chance, fluxon) =>
    draft.setPosition("vertices", chance.pick(verticesOf(draft.arena, fluxon)), chance.point()),
  (draft, chance, fluxon) =>
    draft.set("vertices", "label", chance.pick(verticesOf(draft.arena, fluxon)), freshLabel(draft.arena.vertices)),
  (draft, _, fluxon) => draft.set("fluxons", "label", fluxon, freshLabel(draft.arena.fluxons)),
  (draft, chance, fluxon) => draft.set("fluxons", "flux", fluxon, chance.fraction()),
  (draft, chance, fluxon) => draft.set("fluxons", "storesEnds", fluxon, chance.below(2)),
  (draft, chance, fluxon) => attach(draft, chance, fluxon, chance.pick(["from", "to"] as const)),
  (draft, _, fluxon) => chain(draft, fluxon, verticesOf(draft.arena, fluxon).reverse()),
  (draft, chance, fluxon) => {
    const rows = verticesOf(draft.arena, fluxon);
    chain(draft, fluxon, rows.toSpliced(chance.below(rows.length + 1), 0, newVertex(draft, chance)));
  },
  (draft, chance, fluxon) => {
    const rows = verticesOf(draft.arena, fluxon);
    if (rows.length < 3) return;
    draft.set("vertices", "fluxon", rows.splice(chance.below(rows.length), 1)[0], NONE);
    chain(draft, fluxon, rows);
  },
  (draft, chance, fluxon) => {
    const other = chance.pick(liveRows(draft.arena.fluxons));
    if (other === fluxon) return;
    const [a, b] = [fluxon, other].map((row) => verticesOf(draft.arena, row));
    const [tailA, tailB] = [a, b].map((rows) => rows.splice(1 + chance.below(rows.length - 1)));
    chain(draft, fluxon, [...a, ...tailB]);
    chain(draft, other, [...b, ...tailA]);
  },
  (draft, _, fluxon) => {
    for (const vertex of verticesOf(draft.arena, fluxon)) draft.set("vertices", "fluxon", vertex, NONE);
    draft.set("fluxons", "state", fluxon, DELETED);
  },
  (draft, chance, donor) => {
    const label = freshLabel(draft.arena.fluxons);
    const taken = interiorOf(draft.arena, donor).filter(() => chance.odds(0.3));
    chain(
      draft,
      donor,
      verticesOf(draft.arena, donor).filter((row) => !taken.includes(row)),
    );
    const fluxon = draft.append("fluxons");
    draft.set("fluxons", "state", fluxon, LIVE);
    draft.set("fluxons", "label", fluxon, label);
    draft.set("fluxons", "flux", fluxon, 2);
    attach(draft, chance, fluxon, "from");
    attach(draft, chance, fluxon, "to");
    chain(draft, fluxon, [newVertex(draft, chance), ...taken, newVertex(draft, chance), newVertex(draft, chance)]);
  },
  (draft, chance, fluxon) => {
    const table = chance.pick(["neighbors", "mirrorLinks"] as const);
    const link = chance.pick([...liveRows(draft.arena[table]), NONE, NONE]);
    const row = link === NONE ? draft.append(table) : link;
    draft.set(table, "state", row, link !== NONE && chance.odds(0.5) ? DELETED : LIVE);
    draft.set(table, "from", row, chance.pick(verticesOf(draft.arena, fluxon)));
    draft.set(table, "to", row, table === "neighbors" ? chance.pick(allVertices(draft.arena)) : -1 - chance.below(6));
  },
];

function editConcentration(draft: Draft, chance: Chance) {
  const table = draft.arena.concentrations;
  const row = chance.odds(0.2) || table.count === 0 ? newConcentration(draft, chance) : chance.below(table.count);
  chance.pick([
    () => draft.setPosition("concentrations", row, chance.point()),
    () => draft.set("concentrations", "label", row, freshLabel(table)),
    () => draft.set("concentrations", "flux", row, chance.real()),
    () => draft.set("concentrations", "endRule", row, chance.below(5)),
    () => draft.set("concentrations", "radius", row, chance.fraction()),
    () =>
      draft.set(
        "concentrations",
        "state",
        row,
        isLive(draft.arena, "concentration", row) ? chance.pick([DELETED, MISSING]) : LIVE,
      ),
  ])();
}

export function randomSettings(chance: Chance): Settings {
  const surface = (): Settings["boundary"] =>
    chance.pick([
      null,
      { type: "plane", origin: chance.point(), normal: chance.point() },
      { type: "sphere", center: chance.point(), radius: chance.fraction(), inside: chance.odds(0.5) },
      { type: "cylinder", center: chance.point(), axis: chance.point() },
    ]);
  return {
    frame: chance.below(4),
    state: chance.below(6),
    forces: ["b_eqa", "f_vert", "f_mine"].filter(() => chance.odds(0.6)),
    boundary: surface(),
    secondBoundary: surface(),
    openSphere: chance.odds(0.5)
      ? null
      : { center: chance.point(), radius: 20 + chance.fraction(), autoOpen: chance.odds(0.5) },
    scaling: { b: chance.below(2), d: chance.pick([2, 1.5]), s: chance.below(2), ds: chance.real() },
    relaxationStep: chance.below(1000),
    dtau: chance.fraction(),
    coefficients: chance.point().slice(chance.below(4)),
    skew: chance.odds(0.5),
    concurrency: chance.below(9),
  };
}

export function randomRawEdit(arena: Arena, chance: Chance) {
  return edit(arena, "Raw edit", (draft) => {
    const fluxon = chance.pick(liveRows(arena.fluxons));
    if (chance.odds(0.15))
      draft.setSettings(Object.fromEntries(Object.entries(randomSettings(chance)).filter(() => chance.odds(0.25))));
    else if (fluxon === undefined || chance.odds(0.2)) editConcentration(draft, chance);
    else chance.pick(OF_FLUXONS)(draft, chance, fluxon);
    // No file can say that a fluxon runs from a sink to a source.
    for (const row of liveRows(arena.fluxons).filter((live) => runsBackwards(arena, live))) {
      const { from, to } = arena.fluxons;
      const start = from[row];
      draft.set("fluxons", "from", row, to[row]);
      draft.set("fluxons", "to", row, start);
    }
  });
}
