import { expect, it } from "vitest";
import { defaultSettings } from "../../arena/settings.ts";
import { edit } from "../../edit/edit.ts";
import { arenaOf, line, ring } from "../../testing/analysis-arenas.ts";
import { diffArenas, displacementFrom } from "./diff.ts";
import { settingDifferences } from "./setting-differences.ts";

const straight = line([0, 0, 0], [2, 0, 0]);
const bent = line([0, 0, 0], [1, 0, 3], [2, 0, 0]);

it("finds no difference where only the vertex count differs", () => {
  const finer = line([0, 0, 0], [0.1, 0, 0.3], [1, 0, 3], [1.7, 0, 0.9], [2, 0, 0]);
  const broken = line([0, 0, 0], [NaN, 0, 0], [1, 1, 1]);
  expect(diffArenas(arenaOf([bent, broken], { dtau: NaN }), arenaOf([finer, broken], { dtau: NaN })).same).toBe(true);
});

it("finds no difference where a plasmoid only starts elsewhere", () => {
  const [a, b, c] = bent.points;
  expect(diffArenas(arenaOf([ring([a, b, c])]), arenaOf([ring([c, [0.5, 0, 0], a, b])])).same).toBe(true);
  expect(diffArenas(arenaOf([ring([a, b, c])]), arenaOf([ring([b, c, a])])).same).toBe(true);
  expect(diffArenas(arenaOf([ring([a, b, c])]), arenaOf([ring([c, b, a])])).same).toBe(false);
});

it("measures displacement at equal fractions of arc length", () => {
  const diff = diffArenas(arenaOf([straight, straight]), arenaOf([bent, straight]));
  expect(diff.same).toBe(false);
  expect(diff.fluxons.moved).toEqual([{ label: 101, largest: 3, mean: 1.5 }]);
  expect(diff.displacement).toEqual({ largest: 3, mean: 0.75 });
});

it("lists settings, and what was added, removed, reconnected, moved or given other flux", () => {
  const a = arenaOf([straight, straight]);
  const b = arenaOf([{ ...straight, flux: 2 }, straight, ring(bent.points)], { dtau: 0.5 });
  edit(b, "", (draft) => {
    draft.set("fluxons", "to", 1, 1);
    draft.setPosition("concentrations", 3, [2, 3, 4]);
  });
  const diff = diffArenas(a, b);
  expect(diff.settings).toEqual([{ name: "dtau", before: 0.1, after: 0.5 }]);
  expect(diff.fluxons).toEqual({
    added: [103],
    removed: [],
    reconnected: [{ label: 102, before: [13, 14], after: [13, 12] }],
    fluxChanged: [{ label: 101, before: 1, after: 2 }],
    moved: [],
  });
  expect(diff.concentrations.moved).toEqual([{ label: 14, distance: 5 }]);
  expect(diffArenas(b, a).fluxons.removed).toEqual([103]);
});

it("gives each vertex its displacement, or NaN without a twin", () => {
  const lifted = ring(bent.points.map(([x, y, z]) => [x, y + 2, z]));
  const values = displacementFrom(arenaOf([bent, lifted, straight]), arenaOf([straight, ring(bent.points)]));
  expect([...values]).toEqual([0, 3, 0, 2, 2, 2, 2, 2, NaN, NaN]);
});

it("gives the values of the settings that differ", () => {
  const before = defaultSettings();
  const after = { ...before, frame: 2, forces: [], scaling: { ...before.scaling, ds: 1.5 } };
  expect(settingDifferences(before, after)).toEqual([
    { name: "FRAME", before: "0", after: "2" },
    { name: "FORCES", before: "f_pressure_equi2b f_curvature f_vertex4", after: "" },
    { name: "SCALING DS", before: "0", after: "1.5" },
  ]);
});
