import { readFileSync } from "node:fs";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { checkDocument } from "../../src/analysis/checks/check.ts";
import { countArena } from "../../src/arena/query.ts";
import { writeNormal } from "../../src/format/normal.ts";
import { readFlux } from "../../src/format/read.ts";
import { generate } from "../../src/generate/generators.ts";
import { snapshotOf } from "../../src/testing/edit-arenas.ts";
import { save } from "../files/saving/save.ts";
import { changeFrame } from "../lifecycle/lifecycle.ts";
import { createEditor, currentArena, currentEditor } from "../store/document.ts";
import { useCrossings } from "../store/guard.ts";
import { redo, undo } from "../store/history.ts";
import { cancelTasks, useNotices } from "../store/page/notices.ts";
import { usePreferences } from "../store/page/preferences.ts";
import { useSeries } from "../store/series.ts";
import { CROSSED_LOOPS, noticeTexts, openTexts, setUpAppWithoutBrowser } from "../testing/app-without-browser.ts";
import { answerDialog, exportedText, openServed, stubPage } from "../testing/files-without-browser.ts";
import { stepNames } from "../testing/tools-without-browser.ts";
import { OPERATIONS } from "./catalogue.ts";
import { operate } from "./operate.ts";

setUpAppWithoutBrowser();
beforeEach(() => void stubPage());
afterEach(() => void vi.restoreAllMocks());

const CORONA = String(Buffer.concat(writeNormal(generate("corona", { fluxons: 260, vertices: 50, neighbors: 1 }))));
const fluxons = [...Array(260).keys()];
const vertices = [...Array(13_000).keys()];
const tasks = () => useNotices.getState().tasks.map(({ label }) => label);
const fluxonCountIn = (text) => countArena(readFlux(Buffer.from(text)).arena).fluxons;

test.each([
  ["transform", { vertices }, { kind: "twist", pivot: [0, 0, 1], angle: 0.1 }, { falloff: 0.1 }],
  ["delete", { fluxons }],
  ["subdivide", { vertices }],
  ["smooth", { fluxons }],
  ["simplify", { vertices }, 0.01],
  ["resample", [3, 4], 7000],
  ["reverse", fluxons],
  ["duplicate", fluxons.slice(0, 40), [0.01, 0, 0]],
  ["addPlasmoid", vertices.slice(0, 2000).map((i) => [Math.cos(i / 320), Math.sin(i / 320), 2])],
  ["rebuildNeighbors"],
  ["clearNeighbors"],
])("a large %s is made in a worker, as the library makes it, and is one step", async (name, ...values) => {
  await openTexts({ "a.flux": CORONA });
  usePreferences.setState({ guard: "off" });
  const before = snapshotOf(currentArena());
  const twin = structuredClone(currentArena());
  const expected = OPERATIONS[name].apply(twin, ...values);

  const landed = operate(name, ...values);
  expect([tasks(), snapshotOf(currentArena()) === before]).toEqual([[OPERATIONS[name].doing], true]);
  expect((await landed).created).toEqual(expected.created);
  expect([stepNames(), snapshotOf(currentArena()) === snapshotOf(twin)]).toEqual([[expected.name], true]);
  undo();
  expect(snapshotOf(currentArena()) === before).toBe(true);
});

test("a fix of many problems is made in a worker, and leaves none of them", async () => {
  await openTexts({ "a.flux": CORONA.replace(/(SPHERE\s+0\s+0\s+0\s+)1\b/, "$11.1") });
  usePreferences.setState({ guard: "off" });
  const buried = () => checkDocument(currentEditor().document).find(({ code }) => code === "wrong-side");
  const landed = operate("fix", buried(), "Fix");
  expect([tasks(), stepNames()]).toEqual([["Fixing"], []]);
  await landed;
  expect([buried(), stepNames()]).toEqual([undefined, ["Move them just clear of the boundary"]]);
});

test("a small operation lands at once", async () => {
  await openTexts({ "a.flux": CORONA });
  void operate("delete", { fluxons: [0] });
  expect([tasks(), countArena(currentArena()).fluxons]).toEqual([[], 259]);
});

test("the worker's refusal is told in the library's words", async () => {
  await openTexts({ "a.flux": CORONA });
  expect(await operate("simplify", { fluxons }, -1)).toBeNull();
  expect(useNotices.getState().notices).toMatchObject([
    { tone: "warning", text: expect.stringMatching(/^The tolerance/) },
  ]);
});

describe("while an edit is being made", () => {
  const deleteMost = () => operate("delete", { fluxons: fluxons.slice(10) });

  test("other edits and redo are refused, with the reason", async () => {
    await openTexts({ "a.flux": CORONA });
    await operate("smooth", { fluxons: [0] });
    undo();
    const landed = deleteMost();
    redo();
    expect([stepNames(), noticeTexts()]).toEqual([[], ["Deleting is not done yet. Wait for it, or cancel it."]]);
    expect(await Promise.all([operate("smooth", { fluxons: [0] }), deleteMost()])).toEqual([null, null]);
    await landed;
    expect([stepNames(), noticeTexts()]).toEqual([["Delete 250 fluxons"], []]);
  });

  test.each([
    ["Cancel", cancelTasks],
    ["Undo", undo],
  ])("%s calls it off, and nothing else", async (_, callOff) => {
    await openTexts({ "a.flux": CORONA });
    await operate("delete", { fluxons: [0] });
    const landed = deleteMost();
    callOff();
    expect([await landed, tasks(), countArena(currentArena()).fluxons]).toEqual([null, [], 259]);
    expect(await deleteMost()).not.toBeNull();
  });

  test("Export waits for it", async () => {
    await openTexts({ "a.flux": CORONA });
    void deleteMost();
    expect(fluxonCountIn(await exportedText())).toBe(10);
  });

  test("Save waits for it, though nothing is unsaved yet", async () => {
    const { at } = await openServed({ "a.flux": CORONA });
    void deleteMost();
    await Promise.all([save(), answerDialog("overwrite")]);
    expect(fluxonCountIn(readFileSync(at("a.flux")))).toBe(10);
  });

  test("showing another frame calls it off, and says so", async () => {
    await openTexts({ "a1.flux": CORONA, "a2.flux": CORONA });
    const landed = deleteMost();
    changeFrame({ ...useSeries.getState(), editor: createEditor("a2.flux", readFlux(Buffer.from(CORONA))), shown: 1 });
    expect([await landed, countArena(currentArena()).fluxons]).toEqual([null, 260]);
    expect(noticeTexts()).toEqual(["Deleting was cancelled, because another frame was shown."]);
  });
});

describe.each([
  ["before the edit lands", 0],
  ["after it has landed", 300],
])("the worker's guard, finishing %s,", (_, millisecondsPerLook) => {
  const rows = vertices.map((i) => `VERTEX 202 ${1000 + i} ${2 + i} 0 ${0.11 + i / 13_000} 1\n`);
  const UNDER_ARCH = CROSSED_LOOPS.replace("0 0.1 1", "0 -0.5 1") + rows.join("");
  const liftThroughArch = () => {
    let now = 0;
    vi.spyOn(performance, "now").mockImplementation(() => (now += millisecondsPerLook));
    return operate("transform", { fluxons: [1] }, { kind: "move", offset: [0, 0, 2] });
  };

  test("warns of crossings, and marks them", async () => {
    await openTexts({ "a.flux": UNDER_ARCH });
    await liftThroughArch();
    await vi.waitUntil(() => tasks().length === 0, 20_000);
    expect([stepNames(), noticeTexts()]).toEqual([["Move fluxon 202"], [expect.stringContaining("pulled through")]]);
    expect(useCrossings.getState().crossings.length).toBeGreaterThan(0);
  });

  test("blocks them", async () => {
    await openTexts({ "a.flux": UNDER_ARCH });
    usePreferences.setState({ guard: "block" });
    const before = snapshotOf(currentArena());
    await liftThroughArch();
    await vi.waitUntil(() => tasks().length === 0, 20_000);
    expect([snapshotOf(currentArena()) === before, noticeTexts()]).toEqual([true, [expect.stringMatching(/^Blocked/)]]);
    // Only an edit that had landed is left to redo.
    expect(currentEditor().history.steps).toHaveLength(millisecondsPerLook > 0 ? 1 : 0);
  });
});
