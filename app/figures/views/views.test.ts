import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { checkedView, readView, viewFileText } from "../../../src/figure/view/view-file.ts";
import { resizePane } from "../../scene/camera/camera.ts";
import { useNotices } from "../../store/page/notices.ts";
import { usePreferences } from "../../store/page/preferences.ts";
import { useView } from "../../store/view.ts";
import { noticeTexts, openTexts, setUpAppWithoutBrowser } from "../../testing/app-without-browser.ts";
import { commandFor } from "../command-line.ts";
import { firstFigureView } from "../screen-figure.ts";
import { deleteView, keepView, loadSavedViews, useSavedViews } from "./saved-views.ts";
import { showCamera, showView, viewOnScreen } from "./screen-view.ts";

vi.mock("../../scene/camera/room.ts", () => ({ paneRoom: () => ({ width: 800, height: 600 }) }));
setUpAppWithoutBrowser();

const stored = new Map();
beforeEach(() => {
  stored.clear();
  vi.stubGlobal("localStorage", {
    getItem: (key) => stored.get(key) ?? null,
    setItem: (key, text) => stored.set(key, text),
  });
  useSavedViews.setState(useSavedViews.getInitialState());
  resizePane({ width: 800, height: 600 });
});
afterEach(() => vi.unstubAllGlobals());

const loop = (size) => `NEW 5 ${-size} 0 0 1\nNEW 6 ${size} 0 0 -1\nLINE 7 5 6 1\nVERTEX 7 8 1 0 0 ${size}\n`;
const viewWith = (fields) => checkedView({ version: 1, ...fields });
const names = () => useSavedViews.getState().views.map(({ name }) => name);

it("takes from the screen the view that it showed, through a file and on another arena", async () => {
  const view = viewWith({
    camera: { longitude: 30, latitude: 40, pivot: [1, 2, 3], distance: 12, projection: "perspective" },
    colouring: { by: "height", map: "plasma", scale: "log", range: [0.5, 2], dips: "whole", fluxons: { 7: "#ff8800" } },
    filters: { hiddenKinds: ["plasmoid"], hiddenConcentrations: [6], only: { measure: "length", range: [0, 9] } },
    clip: { min: [-1, -1, -1], max: [1, 1, 1] },
    show: { arrows: false, vertices: true, lineWidth: 2 },
    annotations: { title: "A title", unit: { name: "Mm" } },
    page: { width: 100 },
  });
  await openTexts({ "a.flux": loop(1) });
  showView(view);
  const text = viewFileText(viewOnScreen());
  await openTexts({ "b.flux": loop(2) });
  expect(viewOnScreen()).toMatchObject({ clip: null, annotations: { title: "" }, page: { width: 100 } });
  showView(readView(text));
  expect(viewOnScreen()).toEqual(view);
});

it("says what an arena cannot show of a view, and keeps that view's range off the colours", async () => {
  await openTexts({ "a.flux": loop(1) });
  usePreferences.setState({ colourBy: "length" });
  showView(viewWith({ colouring: { by: "linking", linkingWith: 99, range: [-1, 1] } }));
  expect([usePreferences.getState().colourBy, useView.getState().range]).toEqual(["length", null]);
  expect(noticeTexts().join()).toContain("linking with fluxon 99, which this arena does not have");
});

it("records the unit of field strength, and never reads a range in the wrong one", async () => {
  const snapshot = `GLOBAL BOUNDARY SPHERE 0 0 0 1 0 0\n${loop(1)}`;
  const built = `# Unit flux: 0.25 G Rsun^2\n${snapshot}`;
  const ranges = () => [useView.getState().range, useView.getState().filter?.range];
  const unmarked = {
    colouring: { by: "field", range: [4, 8] },
    filters: { only: { measure: "field", range: [2, 40] } },
  };
  await openTexts({ "snapshot.flux": snapshot });
  showView(viewWith(unmarked));
  const inArenaUnits = viewOnScreen();
  await openTexts({ "built.flux": built });
  showView(viewWith(unmarked));
  expect(ranges().flat()).toEqual([4, 8, 2, 40]);
  showView(inArenaUnits);
  expect(ranges().flat()).toEqual([1, 2, 0.5, 10]);
  const inGauss = viewOnScreen();
  expect([inArenaUnits.fieldUnit, inGauss.fieldUnit]).toEqual(["arena", "gauss"]);
  await openTexts({ "snapshot.flux": snapshot });
  showView(inGauss);
  expect(ranges()).toEqual([null, undefined]);
  expect(noticeTexts().join()).toContain("in gauss, but this arena records no unit flux");
});

it("fits a figure to an arena that is all in view, and keeps a close-up", async () => {
  await openTexts({ "a.flux": loop(1000) });
  showView(viewWith({ camera: { longitude: 300 } }));
  expect(firstFigureView().camera).toMatchObject({ longitude: 300, distance: null });
  showCamera({ ...viewOnScreen().camera, distance: 500 });
  expect(firstFigureView().camera.distance).toBe(500);
});

it("keeps another tab's views and a later release's, and undoes a replacement or a deletion", () => {
  const later = { version: 2, name: "Later" };
  stored.set("flux-arena.views", JSON.stringify([later, { version: 1, name: "Top" }]));
  const undo = () => useNotices.getState().notices.at(-1).action.run();
  keepView(viewWith({ name: "Side", camera: { latitude: 1 } }));
  keepView(viewWith({ name: "Side", camera: { latitude: 2 } }));
  undo();
  deleteView("Top");
  expect(names()).toEqual(["Side"]);
  undo();
  loadSavedViews();
  expect(useSavedViews.getState().views).toMatchObject([{ name: "Side", camera: { latitude: 1 } }, { name: "Top" }]);
  expect(JSON.parse(stored.get("flux-arena.views"))[0]).toEqual(later);
});

it("keeps views for this visit where storage is full, and says so", () => {
  stored.set("flux-arena.views", "[]");
  localStorage.setItem = () => {
    throw new Error("Full");
  };
  for (const name of ["A", "B"]) keepView(viewWith({ name }));
  loadSavedViews();
  expect(names()).toEqual(["A", "B"]);
  expect(noticeTexts().join()).toContain("will not keep the views");
});

it("quotes a command's names, and names a long view as a file", () => {
  const inputs = { file: "-a $(b).flux", frame: 2, map: "m.fits", reference: "unused.flux" };
  expect(commandFor(viewWith({}), inputs, "a%d").text).toBe(
    `flux-arena render './-a $(b).flux' -o a_d.pdf --frame 2 --map m.fits --view '{"version":1}'`,
  );
  const long = viewWith({ filters: { hiddenFluxons: Array.from({ length: 2000 }, (_, i) => i) } });
  expect(commandFor(long, inputs, "a")).toMatchObject({
    text: expect.stringMatching(/--view a\.view\.json$/),
    needsViewFile: true,
  });
});
