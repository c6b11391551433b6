import { expect, test } from "vitest";
import { measure } from "../../src/analysis/measures/measures.ts";
import { linking } from "../../src/analysis/topology/linking.ts";
import { countArena, verticesOf } from "../../src/arena/query.ts";
import { deleteItems, moveVertex, relabel } from "../../src/edit/operations.ts";
import { packColour } from "../../src/figure/colouring/colours.ts";
import { fractionOf } from "../../src/figure/colouring/scale.ts";
import { writeNormal } from "../../src/format/normal.ts";
import { latticeArena, latticeWithUnitFlux } from "../../src/testing/cell-arenas.ts";
import { showFrame } from "../files/frames/show-frame.ts";
import { compareWithSnapshot } from "../files/opening/compare.ts";
import { operate } from "../operations/operate.ts";
import { CROSSED_LOOPS, indexOf, openTexts, setUpAppWithoutBrowser } from "../testing/app-without-browser.ts";
import { coloursReady, currentAppearance, useAppearance } from "./appearance.ts";
import { colourByLinking, stopComparing, useComparison } from "./comparison.ts";
import { currentArena, currentEditor } from "./document.ts";
import { perform, undo } from "./history.ts";
import { useNotices } from "./page/notices.ts";
import { usePreferences } from "./page/preferences.ts";
import { useView } from "./view.ts";

setUpAppWithoutBrowser();

const latticeText = (spacing) =>
  Buffer.concat(writeNormal(latticeArena({ place: ([x, y, z]) => [spacing * x, spacing * y, z] }))).toString();
const middleVertex = () => verticesOf(currentArena(), 24)[2];
const move = (vertex, point) => perform((arena) => moveVertex(arena, vertex, point));

/** The vertex's colour, once it is ready, must be the one that the bar gives this value. */
async function expectColour(vertex, value) {
  expect(await coloursReady()).toBe(true);
  const { legend, colourOf } = currentAppearance().colouring;
  expect(colourOf(vertex)).toBe(packColour(legend.ramp.colour(fractionOf(legend.ramp, value))));
  return colourOf(vertex);
}

test("colours by linking follow an edit, its undo, a new label and a change of frame", async () => {
  await openTexts({ "a.flux": CROSSED_LOOPS, "b.flux": CROSSED_LOOPS.replace("0 0.1 1", "0 0.1 3") });
  const colourNow = () => expectColour(indexOf("vertex", 302), linking(currentArena(), 0, 1));
  colourByLinking(201);
  const under = await colourNow();
  move(indexOf("vertex", 302), [0, 0.1, 3]);
  const over = await colourNow();
  expect(over).not.toBe(under);
  undo();
  expect(await colourNow()).toBe(under);
  await showFrame(1);
  expect(await colourNow()).toBe(over);
  perform((arena) => relabel(arena, "fluxon", 0, 777));
  expect(await colourNow()).toBe(over);
  expect(currentAppearance().colouring.legend.title).toBe("Linking with 777");
});

test("colours by field strength wait for the worker, then follow edits of other fluxons, and frames", async () => {
  await openTexts({ "a.flux": latticeText(1), "b.flux": latticeText(2) });
  usePreferences.setState({ colourBy: "field" });
  useView.setState({ range: [0.1, 10] });
  expect(currentAppearance().colouring.hasValues).toBe(false);
  const before = await expectColour(middleVertex(), 2);
  perform((arena) => deleteItems(arena, { fluxons: [23, 25] }));
  expect(await expectColour(middleVertex(), measure(currentArena(), "field")[middleVertex()])).not.toBe(before);
  await showFrame(1);
  await expectColour(middleVertex(), 0.5);
});

test("field strength is in gauss where the file records the real flux of a fluxon", async () => {
  await openTexts({ "a.flux": latticeWithUnitFlux() });
  usePreferences.setState({ colourBy: "field" });
  await coloursReady();
  const { colouring, values } = currentAppearance();
  expect(colouring.legend.title).toBe("Field strength (G)");
  expect(values.measure("field")[middleVertex()]).toBeCloseTo(2 * 0.25 * 10 ** 2);
});

test("a filter on a cell measure hides nothing until its values have come", async () => {
  await openTexts({ "a.flux": latticeText(1) });
  useView.setState({ filter: { measure: "area", range: [0.5, 2] } });
  const shown = () => [0, 24].map(currentAppearance().visibility.showsFluxon);
  expect(shown()).toEqual([true, true]);
  await coloursReady();
  expect(shown()).toEqual([false, true]);
});

test("a cancelled search leaves no values, and starts again only when asked", async () => {
  await openTexts({ "a.flux": latticeText(1) });
  usePreferences.setState({ colourBy: "area" });
  const stop = useNotices.subscribe(({ tasks }) => tasks[0] && queueMicrotask(tasks[0].cancel));
  expect(await coloursReady()).toBe(false);
  stop();
  move(middleVertex(), [3.1, 3, 2]);
  expect(useAppearance.getState()).toMatchObject({ isStopped: true, appearance: { colouring: { hasValues: false } } });
  await expectColour(middleVertex(), measure(currentArena(), "area")[middleVertex()]);
});

test("both panes of a comparison have their own values on one scale", async () => {
  await openTexts({ "a.flux": latticeText(1) });
  compareWithSnapshot();
  useComparison.setState({ layout: "side-by-side" });
  usePreferences.setState({ colourBy: "area" });
  useView.setState({ range: [1, 4] });
  perform((arena) => deleteItems(arena, { fluxons: [23, 25] }));
  await coloursReady();
  const { appearance, reference } = useAppearance.getState();
  expect(reference.colouring.legend.ramp.range).toEqual([1, 4]);
  expect(reference.colouring.stepOf(middleVertex())).toBe(0);
  expect(appearance.colouring.stepOf(middleVertex())).toBeGreaterThan(50);
});

test("against a snapshot the first move sets the range, and stopping brings back the colours from before", async () => {
  await openTexts({ "a.flux": CROSSED_LOOPS });
  usePreferences.setState({ colourBy: "height" });
  compareWithSnapshot();
  move(indexOf("vertex", 302), [0, 0.1, 1.25]);
  expect(currentAppearance().colouring.legend.ramp.range).toEqual([0, expect.closeTo(0.25)]);
  stopComparing();
  expect(usePreferences.getState().colourBy).toBe("height");
});

test("rebuilding neighbours is one step that keeps the colours", async () => {
  await openTexts({ "a.flux": latticeText(1) });
  const appearance = currentAppearance();
  await operate("rebuildNeighbors");
  expect(countArena(currentArena()).neighbors).toBeGreaterThan(600);
  expect(currentAppearance()).toBe(appearance);
  await operate("rebuildNeighbors");
  expect(currentEditor().history.steps).toHaveLength(1);
  undo();
  expect(countArena(currentArena()).neighbors).toBe(0);
});
