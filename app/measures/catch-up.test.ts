import { max, range } from "d3-array";
import { expect, test } from "vitest";
import { displacementFrom } from "../../src/analysis/compare/diff.ts";
import { findDips } from "../../src/analysis/measures/dips.ts";
import { measure } from "../../src/analysis/measures/measures.ts";
import { applyChange, invertChange } from "../../src/edit/change.ts";
import { deleteItems, moveVertex } from "../../src/edit/operations.ts";
import { transform } from "../../src/edit/transform/transform.ts";
import { documentOf } from "../../src/format/read.ts";
import { generate } from "../../src/generate/generators.ts";
import { compareWithSnapshot } from "../files/opening/compare.ts";
import { openMade } from "../files/opening/open.ts";
import { changeFrame } from "../lifecycle/lifecycle.ts";
import { coloursReady, currentAppearance } from "../store/appearance.ts";
import { createEditor, currentArena, currentEditor } from "../store/document.ts";
import { perform, undo } from "../store/history.ts";
import { usePreferences } from "../store/page/preferences.ts";
import { useSeries } from "../store/series.ts";
import { useTool } from "../store/tool.ts";
import { useView } from "../store/view.ts";
import { setUpAppWithoutBrowser } from "../testing/app-without-browser.ts";
import { nextTurn } from "../worker/next-turn.ts";

setUpAppWithoutBrowser();

const FLUXONS = range(300);
const MIDDLE = 200;

async function openLargeRope() {
  usePreferences.setState({ colourBy: "height", dips: "whole", guard: "off" });
  const rope = generate("rope", { fluxons: FLUXONS.length, vertices: 400, turns: 4 });
  await openMade("Making", async () => createEditor("large.flux", documentOf(rope)));
}

function raiseAll(height) {
  const vertices = range(currentArena().vertices.count);
  perform((arena) => transform(arena, { vertices }, { kind: "move", offset: [0, 0, height] }));
}

/** Whether the heights and dips that are shown are those of the arena as it now is. */
function isUpToDate() {
  const { arena, colouring } = currentAppearance();
  const dips = new Set(findDips(arena, "whole"));
  return measure(arena, "height").every(
    (height, vertex) =>
      Object.is(colouring.valueAt(vertex), height) && (colouring.dips[vertex] === 1) === dips.has(vertex),
  );
}

test("after a large move the colours, dips, charts and filter follow", async () => {
  await openLargeRope();
  useView.setState({ filter: { measure: "height", range: [50, 60] } });
  const { values } = currentAppearance();
  const charted = values.measure("height");
  raiseAll(52);
  expect([isUpToDate(), currentAppearance().visibility.showsVertex(MIDDLE)]).toEqual([false, false]);
  await coloursReady();
  expect([isUpToDate(), currentAppearance().visibility.showsVertex(MIDDLE)]).toEqual([true, true]);
  expect(values.measure("height") === charted).toBe(false);
});

test("they follow whatever comes before they have caught up", async () => {
  await openLargeRope();
  raiseAll(1);
  await nextTurn();
  perform((arena) => deleteItems(arena, { fluxons: FLUXONS }));
  await nextTurn();
  undo();
  perform((arena) => deleteItems(arena, { fluxons: [299] }));
  changeFrame({ ...useSeries.getState(), editor: currentEditor() });
  await coloursReady();
  expect(isUpToDate()).toBe(true);
});

test("a drag that is cancelled meanwhile leaves no trace in them", async () => {
  await openLargeRope();
  raiseAll(1);
  useTool.setState({ transforming: true });
  const step = moveVertex(currentArena(), MIDDLE, [0, 0, 99]);
  for (const _ of range(20)) await nextTurn();
  applyChange(currentArena(), invertChange(step));
  useTool.setState({ transforming: false });
  await coloursReady();
  expect(isUpToDate()).toBe(true);
});

test("a range is fitted to the new values, not to some of them", async () => {
  await openLargeRope();
  compareWithSnapshot();
  const before = structuredClone(currentArena());
  raiseAll(2);
  await coloursReady();
  expect(currentAppearance().colouring.legend.ramp.range).toEqual([0, max(displacementFrom(currentArena(), before))]);
});
