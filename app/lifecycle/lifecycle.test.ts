import { renderToStaticMarkup } from "react-dom/server";
import { describe, expect, test, vi } from "vitest";
import { pointAt } from "../../src/arena/vector.ts";
import { deleteItems, duplicateFluxons, moveVertex, relabel } from "../../src/edit/operations.ts";
import { showFrame } from "../files/frames/show-frame.ts";
import { closeArena } from "../files/opening/open.ts";
import { safetyCopies } from "../files/recovery/recovery-database.ts";
import { currentArena, currentEditor, perFile, perFrame } from "../store/document.ts";
import { markSaved, perform, undo } from "../store/history.ts";
import { useNotices } from "../store/page/notices.ts";
import { select, useSelection } from "../store/selection.ts";
import { useSketch, useTool } from "../store/tool.ts";
import { useView } from "../store/view.ts";
import {
  CROSSED_LOOPS,
  indexOf,
  noticeTexts,
  openTexts,
  setUpAppWithoutBrowser,
} from "../testing/app-without-browser.ts";
import { answerDialog } from "../testing/files-without-browser.ts";
import { finishDrawing } from "../tools/draw-tool.ts";
import { activeGesture, startGesture } from "../tools/transforming/gesture.ts";

setUpAppWithoutBrowser();

const SERIES = { "a.flux": CROSSED_LOOPS, "b.flux": `NEW 99 5 5 0 1\n${CROSSED_LOOPS}` };
const liftTo = (z) => perform((arena) => moveVertex(arena, indexOf("vertex", 301), [0.1, 0, z]));
const height = () => pointAt(currentArena().vertices.position, indexOf("vertex", 301))[2];

describe("another frame shows", () => {
  test("the offer to undo a crossing goes with its frame, and each frame keeps its edit", async () => {
    await openTexts(SERIES);
    await showFrame(1);
    liftTo(3);
    await showFrame(0);
    liftTo(0.5);
    expect(useNotices.getState().notices.map(({ action }) => action?.label)).toEqual(["Undo that"]);
    await showFrame(1);
    expect(noticeTexts()).toEqual([]);
    expect(height()).toBe(3);
    await showFrame(0);
    expect(height()).toBe(0.5);
  });

  test("a half-drawn fluxon goes on, from the concentration of the same label", async () => {
    await openTexts(SERIES);
    useTool.setState({ tool: "draw", drawing: "open" });
    useSketch.setState({
      startLabel: 101,
      path: [
        [-2, 0, 0],
        [-3, 0, 2],
      ],
    });
    await showFrame(1);
    finishDrawing();
    const drawn = currentArena().fluxons.count - 1;
    expect(currentArena().fluxons.from[drawn]).toBe(indexOf("concentration", 101));
    useTool.setState({ drawing: "closed" });
  });

  test("a gesture is called off while its own arena is still on screen", async () => {
    await openTexts(SERIES);
    const cancelledIn = [];
    startGesture({ move() {}, finish() {}, cancel: () => cancelledIn.push(currentEditor().name) });
    await showFrame(1);
    expect(cancelledIn).toEqual(["a.flux"]);
    expect(activeGesture()).toBeNull();
  });

  test("the selection follows labels, and the view stays", async () => {
    await openTexts(SERIES);
    select({ concentration: [indexOf("concentration", 101)] });
    useView.setState({ hiddenFluxons: [202] });
    await showFrame(1);
    expect([...useSelection.getState().concentration]).toEqual([1]);
    expect(useView.getState().hiddenFluxons).toEqual([202]);
  });
});

test("state goes with the frame or the file that it belongs to", async () => {
  const [ofFrame, ofFile] = [perFrame(() => ({})), perFile(() => ({}))];
  await openTexts(SERIES);
  const [frameState, fileState] = [ofFrame(), ofFile()];
  select({ fluxon: [0] });
  useView.setState({ hiddenFluxons: [202] });
  await showFrame(1);
  expect(ofFrame()).not.toBe(frameState);
  expect(ofFile()).toBe(fileState);
  await openTexts({ "c.flux": CROSSED_LOOPS });
  expect(ofFile()).not.toBe(fileState);
  expect(useSelection.getState().fluxon.size).toBe(0);
  expect(useView.getState().hiddenFluxons).toEqual([]);
});

test("discarding deletes only the safety copies that the question named", async () => {
  const storedNames = async () => (await safetyCopies()).map(({ name }) => name).sort();
  await openTexts(SERIES);
  liftTo(3);
  markSaved(currentEditor());
  await showFrame(1);
  liftTo(4);
  await vi.waitFor(async () => expect(await storedNames()).toEqual(["a.flux", "b.flux"]));
  const closing = closeArena();
  expect(renderToStaticMarkup((await answerDialog("discard")).children)).toMatch(/b\.flux(<.*>)? has changes/);
  await closing;
  await vi.waitFor(async () => expect(await storedNames()).toEqual(["a.flux"]));
});

describe("an edit lands", () => {
  test("a fluxon's own colour and hiding follow a relabelling, and its undo", async () => {
    await openTexts({ "a.flux": CROSSED_LOOPS });
    useView.setState({ fluxonColours: { 201: "#ff0000" }, hiddenFluxons: [201], hiddenConcentrations: [101] });
    perform((arena) => relabel(arena, "fluxon", indexOf("fluxon", 201), 77));
    perform((arena) => relabel(arena, "concentration", indexOf("concentration", 101), 78));
    expect(useView.getState()).toMatchObject({ hiddenFluxons: [77], hiddenConcentrations: [78] });
    expect(useView.getState().fluxonColours).toEqual({ 77: "#ff0000" });
    undo();
    undo();
    expect(useView.getState()).toMatchObject({ hiddenFluxons: [201], hiddenConcentrations: [101] });
    expect(useView.getState().fluxonColours).toEqual({ 201: "#ff0000" });
  });

  test("in a series the old label keeps its colour too, for the other frames", async () => {
    await openTexts(SERIES);
    useView.setState({ fluxonColours: { 201: "#ff0000" } });
    perform((arena) => relabel(arena, "fluxon", indexOf("fluxon", 201), 77));
    expect(useView.getState().fluxonColours).toEqual({ 77: "#ff0000", 201: "#ff0000" });
  });

  test("making a fluxon is no relabelling, and deleting one deselects it", async () => {
    await openTexts({ "a.flux": CROSSED_LOOPS });
    useView.setState({ fluxonColours: { 0: "#ff0000" } });
    perform((arena) => duplicateFluxons(arena, [0], [0, 5, 0]));
    expect(useView.getState().fluxonColours).toEqual({ 0: "#ff0000" });
    select({ fluxon: [0, 1] });
    perform((arena) => deleteItems(arena, { fluxons: [0] }));
    expect([...useSelection.getState().fluxon]).toEqual([1]);
  });
});

test("the count of a file's errors goes when one of them is mended", async () => {
  await openTexts({ "a.flux": `${CROSSED_LOOPS}LINE 203 998 102 1\nLINE 204 999 104 1\n` });
  await vi.waitFor(() => expect(noticeTexts()).toEqual([expect.stringContaining("has 2 errors")]), 10_000);
  perform((arena) => deleteItems(arena, { fluxons: [indexOf("fluxon", 203)] }));
  await vi.waitFor(() => expect(noticeTexts()).toEqual([]), 10_000);
});
