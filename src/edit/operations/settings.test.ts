import { expect, test } from "vitest";
import { createArena } from "../../arena/arena.ts";
import { defaultSettings } from "../../arena/settings.ts";
import { arenaOf, expectPath, expectRefusal, SPHERE } from "../../testing/edit-arenas.ts";
import { isEmptyChange } from "../change.ts";
import { changeSettings } from "./settings.ts";
import { settingsErrors } from "./settings-errors.ts";

const origin = [0, 0, 0];

test("the defaults are sound", () => {
  expect(settingsErrors(defaultSettings())).toEqual({});
});

test.each([
  ["frame", 1.5],
  ["state", 6],
  ["forces", []],
  ["forces", ["f_vertex\nFINISH"]],
  ["forces", ["two words"]],
  ["forces", ["#f"]],
  ["forces", Array(31).fill("f_vertex")],
  ["forces", ["f".repeat(8000)]],
  ["boundary", { type: "plane", origin, normal: origin }],
  ["boundary", { type: "sphere", center: origin, radius: 0, inside: false }],
  ["boundary", { type: "cone" }],
  ["secondBoundary", { type: "cylinder", center: [0, Number.NaN, 0], axis: [0, 0, 1] }],
  ["openSphere", { center: origin, radius: -1, autoOpen: true }],
  ["scaling", { b: 0, d: Infinity, s: 0, ds: 0 }],
  ["scaling", null],
  ["relaxationStep", -1],
  ["dtau", 0],
  ["coefficients", Array(1025).fill(1)],
  ["coefficients", Array(500).fill(Math.PI)],
  ["coefficients", [Number.NaN]],
  ["skew", "yes"],
  ["concurrency", 2 ** 31],
])("a bad %s is refused (%#)", (key, value) => {
  expect(Object.keys(settingsErrors({ ...defaultSettings(), [key]: value }))).toEqual([key]);
  const arena = createArena();
  expectRefusal(arena, () => changeSettings(arena, { [key]: value }), /cannot be changed to that/);
});

test("only what changes can block", () => {
  const arena = createArena({ dtau: -1 });
  expect(isEmptyChange(changeSettings(arena, { ...arena.settings }))).toBe(true);
  expect(changeSettings(arena, { ...arena.settings, forces: ["f_mine"] }).name).toBe("Change the forces");
  expect(arena.settings).toEqual({ ...defaultSettings(), dtau: -1, forces: ["f_mine"] });
  expectRefusal(arena, () => changeSettings(arena, { colour: 1 }), /no setting "colour"/);
});

test("open ends follow the open sphere, and stay when it goes", () => {
  const arena = arenaOf(["out: 0 0 1, 0 0 2"], SPHERE);
  changeSettings(arena, { openSphere: { center: origin, radius: 4, autoOpen: false } });
  expectPath(arena, 0, "0 0 1, 0 0 2, 0 0 4");
  changeSettings(arena, { openSphere: null });
  expectPath(arena, 0, "0 0 1, 0 0 2, 0 0 4");
});
