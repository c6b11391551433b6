import { expect, test } from "vitest";
import { findDips } from "../../src/analysis/measures/dips.ts";
import { measure } from "../../src/analysis/measures/measures.ts";
import { moveVertex } from "../../src/edit/operations.ts";
import { documentOf } from "../../src/format/read.ts";
import { generate } from "../../src/generate/generators.ts";
import { openMade } from "../files/opening/open.ts";
import { currentAppearance } from "../store/appearance.ts";
import { createEditor, currentArena } from "../store/document.ts";
import { perform } from "../store/history.ts";
import { usePreferences } from "../store/page/preferences.ts";
import { setUpAppWithoutBrowser } from "../testing/app-without-browser.ts";
import { nextTurn } from "../worker/next-turn.ts";
import { chooseColouring } from "./choose-colouring.ts";

setUpAppWithoutBrowser();

test("what is measured ahead of a large arena's opening follows its edits", async () => {
  usePreferences.setState({ colourBy: "height", guard: "off" });
  const large = generate("rope", { fluxons: 600, vertices: 400 });
  await openMade("Making", async () => createEditor("large.flux", documentOf(large)));
  const vertex = currentArena().vertices.next[currentArena().fluxons.first[7]];
  expect(currentAppearance().colouring.valueAt(vertex)).toBe(measure(currentArena(), "height")[vertex]);
  perform((arena) => moveVertex(arena, vertex, [0, 0, 9]));
  expect(currentAppearance().colouring.valueAt(vertex)).toBe(9);
});

test("values that are found in slices are those found at once, even if an edit or another choice comes between", async () => {
  usePreferences.setState({ colourBy: "kind", dips: "whole", guard: "off" });
  const large = generate("rope", { fluxons: 600, vertices: 400, turns: 4 });
  await openMade("Making", async () => createEditor("large.flux", documentOf(large)));
  const { values } = currentAppearance();
  const isRight = (name) =>
    measure(currentArena(), name).every((value, i) => Object.is(value, values.measure(name)[i]));
  const dips = new Set(findDips(currentArena(), "whole"));
  expect(dips.size).toBeGreaterThan(0);
  expect(values.dips("whole").every((flag, vertex) => flag === Number(dips.has(vertex)))).toBe(true);

  await Promise.all([chooseColouring("inclination"), chooseColouring("uniform")]);
  expect([usePreferences.getState().colourBy, isRight("inclination")]).toEqual(["uniform", true]);
  const choosing = chooseColouring("curvature");
  await nextTurn();
  perform((arena) => moveVertex(arena, arena.vertices.next[arena.fluxons.first[0]], [0, 0, 9]));
  await choosing;
  expect([usePreferences.getState().colourBy, isRight("curvature")]).toEqual(["curvature", true]);
});
