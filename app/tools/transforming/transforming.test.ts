import { afterEach, describe, expect, test, vi } from "vitest";
import { ARCH, FLOOR, loopRows, ONE_LOOP, path, SUN, UNDERPASS } from "../../../e2e/support/loops.ts";
import { linking } from "../../../src/analysis/topology/linking.ts";
import { pointAt } from "../../../src/arena/vector.ts";
import { moveVertex, smooth } from "../../../src/edit/operations.ts";
import { snapshotOf } from "../../../src/testing/edit-arenas.ts";
import { currentArena, currentEditor, useDocument } from "../../store/document.ts";
import { useCrossings } from "../../store/guard.ts";
import { perform, undo } from "../../store/history.ts";
import { cancelTasks, useNotices } from "../../store/page/notices.ts";
import { usePreferences } from "../../store/page/preferences.ts";
import { selectNothing } from "../../store/selection.ts";
import { useSketch, useTool } from "../../store/tool.ts";
import { indexOf, noticeTexts, setUpAppWithoutBrowser } from "../../testing/app-without-browser.ts";
import {
  click,
  drag,
  fluxonsNow,
  near,
  openInView,
  pointerAt,
  positionOf,
  press,
  pull,
  readout,
  selectedLabels,
  selectLabels,
  stepNames,
  typeMotion,
} from "../../testing/tools-without-browser.ts";
import { activeGesture, endGesture } from "./gesture.ts";

setUpAppWithoutBrowser();
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  useTool.setState(useTool.getInitialState());
});

const vertexAt = (label) => positionOf("vertex", label);
const moveTo = (point, held?) => activeGesture().move(pointerAt(point, held));

describe("typed values", () => {
  test.each([
    ["move", "z0.25", [1, 0, 1.75]],
    ["move", "1,-2,3", [2, -2, 4.5]],
    ["move", ["X", ..."1,29", "Backspace"], [1, 1, 3.5]],
    ["move", ["z", "1", "Shift", ..."E-3"], [1, 0, 1.501]],
    ["move", "x2E3", [2001, 0, 1.5]],
    ["move", "y1/4", [1, 0.25, 1.5]],
    ["move", "1/4z", [1, 0, 1.75]],
    ["rotate", "z90", [0, 1, 1.5]],
    ["scale", "x1.5", [1.5, 0, 1.5]],
    ["scale", "3,1,1", [3, 0, 1.5]],
    ["scale", ",2", [1, 0, 1.5]],
  ])("%s %s", async (kind, keys, expected) => {
    await openInView(ONE_LOOP);
    selectLabels("vertex", 1012, 1014);
    typeMotion(kind, [...keys, "Enter"]);
    expect(vertexAt(1014)).toEqual(near(expected, 12));
  });

  test("what was typed and what was understood are both shown, in full", async () => {
    await openInView(ONE_LOOP);
    selectLabels("vertex", 1013);
    typeMotion("move", "z1/8E1");
    expect(readout()).toBe("Move  z 0.0125   [ 1/8E1 ]");
    press("Escape");
    typeMotion("move", "1,5.000001");
    expect(readout()).toBe("Move  x 1   y 5.000001   z 0   [ 1,5.000001 ]");
  });

  test.each([
    ["move", "z1,5", /point, not a comma/],
    ["rotate", "1,5", /point, not a comma/],
    ["move", "1,2,3,4", /at most 3/],
    ["move", "z0.O5", /Enter a number/],
    ["move", "z1 2", /Enter a number/],
    ["twist", "9x", /Enter a number/],
  ])("%s %s moves nothing, and says why", async (kind, keys, message) => {
    await openInView(ONE_LOOP);
    const before = snapshotOf(currentArena());
    selectLabels("vertex", 1012, 1013);
    typeMotion(kind, [...keys, "Enter"]);
    expect(readout()).toMatch(message);
    expect([activeGesture() !== null, snapshotOf(currentArena())]).toEqual([true, before]);
    endGesture("finish");
    expect([stepNames(), noticeTexts()]).toEqual([[], [expect.stringMatching(/not understood.*Nothing was changed/)]]);
  });

  test("a half-typed number is not called wrong until Enter, and can be finished", async () => {
    await openInView(ONE_LOOP);
    selectLabels("vertex", 1013);
    typeMotion("move", "q");
    expect(readout()).toContain('"q" does nothing here.');
    press(..."z1e-");
    expect(readout()).toBe("Move   [ 1e- ]");
    press("Enter");
    expect(noticeTexts()).toEqual([expect.stringContaining('"1e-" was not understood')]);
    press("1", "Enter");
    expect([vertexAt(1013), noticeTexts()]).toEqual([[0, 0, 2.1], []]);
  });
});

describe("dragging", () => {
  test("a lock to a plane seen edge-on, or an axis seen end-on, sends nothing far away", async () => {
    await openInView(ONE_LOOP);
    click(ARCH[3]);
    for (const [lock, to] of [
      ["y", [0.5, 0, 1.5]],
      ["Z", [1, 0, 1]],
    ]) {
      typeMotion("move", lock);
      moveTo(to);
      endGesture("finish");
    }
    expect(vertexAt(1013)).toEqual(near([0.5, 0, 2]));
  });

  test("snapping goes by the step, and holding Ctrl turns it off", async () => {
    await openInView(ONE_LOOP);
    usePreferences.setState({ snap: true });
    useTool.setState({ snapStep: 0.5 });
    drag([ARCH[3], [0.4, 0, 1.4]]);
    expect(vertexAt(1013)).toEqual([0.5, 0, 1.5]);
    pull([
      [0.5, 0, 1.5],
      [0.4, 0, 1.4],
    ]);
    moveTo([0.25, 0, 1.25], { ctrlKey: true });
    endGesture("finish");
    expect(vertexAt(1013)).toEqual(near([0.25, 0, 1.25]));
  });

  test("soft falloff bends the neighbours by less, and leaves the feet", async () => {
    await openInView(ONE_LOOP);
    usePreferences.setState({ soft: true });
    selectLabels("vertex", 1013);
    typeMotion("move", [..."z1", "Enter"]);
    expect(vertexAt(1012)[2], "the usual falloff reaches the next vertex of a coarse fluxon").toBeGreaterThan(1.8);
    undo();
    useTool.setState({ falloff: 2.5 });
    typeMotion("move", [..."y1", "Enter"]);
    const ys = fluxonsNow()[0].points.map((point) => point[1]);
    expect([ys[0], ys[3], ys[6]]).toEqual([0, 1, 0]);
    expect(0 < ys[1] && ys[1] < ys[2] && ys[2] < 1).toBe(true);
    expect(ys).toEqual(near(ys.toReversed(), 12));
  });

  test("footpoints slide on a plane, and vertices stay above it, unless told otherwise", async () => {
    await openInView(ONE_LOOP);
    const pullBoth = () => {
      drag([ARCH[0], [-1.5, 0, 0.4]]);
      drag([ARCH[5], [1.5, 0, -0.5]]);
      return [positionOf("concentration", 11), vertexAt(1015)];
    };
    const [foot, vertex] = pullBoth();
    expect(foot).toEqual([expect.closeTo(-1.5, 9), expect.closeTo(0, 9), 0]);
    expect(vertex[2] > 0 && vertex[2] < 1e-4).toBe(true);
    undo();
    undo();
    usePreferences.setState({ slide: false, keepInside: false });
    expect(pullBoth()).toEqual([near([-1.5, 0, 0.4]), near([1.5, 0, -0.5])]);
  });

  test("a footpoint slides over the Sun, under the pointer", async () => {
    await openInView(SUN);
    drag([
      [-0.6, 0, 0],
      [0, 0, -0.6],
    ]);
    expect(positionOf("concentration", 11)).toEqual(near([0, -0.8, -0.6], 12));
  });
});

describe("twisting", () => {
  const leg = (x, far) => path(`${x} 0 0, ${x} 0 2, ${x} 0 40, ${far} 30 40, ${far} 30 0`);
  const PAIR = FLOOR + loopRows(101, 11, leg(-0.05, -9)) + loopRows(102, 13, leg(0.05, 9));

  async function openPair() {
    await openInView(PAIR, "top");
    usePreferences.setState({ soft: true, guard: "block" });
    useTool.setState({ falloff: 3 });
    selectLabels("concentration", 11, 13);
    return { linked: linking(currentArena(), 0, 1), snapshot: snapshotOf(currentArena()) };
  }

  /** Takes the pointer round the pivot in tenths of a turn. */
  function circle(tenths) {
    pointerAt([2, 0, 0]);
    typeMotion("twist", "");
    for (let i = 1; i <= tenths; i++) moveTo([2 * Math.cos((i * Math.PI) / 5), 2 * Math.sin((i * Math.PI) / 5), 0]);
  }

  test("a drag shows the winding as it goes, and lands just what the same typed angle does", async () => {
    const { linked } = await openPair();
    const { structure } = useDocument.getState();
    circle(15);
    expect(linking(currentArena(), 0, 1) - linked).toBeCloseTo(-1.5, 1);
    expect(useDocument.getState().structure - structure, "the scene is rebuilt by turns, not steps").toBeLessThan(4);
    endGesture("finish");
    const dragged = fluxonsNow();
    expect([stepNames(), noticeTexts()]).toEqual([["Twist 2 concentrations"], []]);
    undo();
    typeMotion("twist", [..."540", "Enter"]);
    expect(fluxonsNow().map(({ points }) => points)).toEqual(dragged.map(({ points }) => points.map((p) => near(p))));
  });

  test("a twist that is called off leaves no vertex behind, and picking still works", async () => {
    const { snapshot } = await openPair();
    circle(12);
    press("Escape");
    expect([snapshotOf(currentArena()), stepNames()]).toEqual([snapshot, []]);
    click([0.05, 0, 0]);
    expect(selectedLabels("concentration")).toEqual([13]);
  });

  test("a twist too great to follow is refused", async () => {
    const { snapshot } = await openPair();
    typeMotion("twist", [..."1e9", "Enter"]);
    expect([snapshotOf(currentArena()), noticeTexts()]).toEqual([snapshot, [expect.stringMatching(/Turn less/)]]);
  });
});

describe("the crossing guard", () => {
  const DOWN = [ARCH[3], [0, 0, 1.5], [0, 0, 0.3]];
  const marks = () => useCrossings.getState().crossings;
  /** Fluxon 9000 runs under the arch at a height of 1. */
  const underArch = (count) =>
    ONE_LOOP +
    loopRows(9000, 13, [
      [0.2, -1, 0],
      ...Array.from({ length: count }, (_, i) => [0.2, (2 * i) / count - 1, 1]),
      [0.2, 1, 0],
    ]);

  test("block: a drag stops short, and a typed value is refused whole", async () => {
    await openInView(UNDERPASS);
    usePreferences.setState({ guard: "block" });
    drag(DOWN);
    expect(noticeTexts()).toEqual(["Blocked: fluxon 101 would pass through fluxon 102."]);
    expect(vertexAt(1013)).toEqual(near([0, 0, 1.5]));
    undo();
    typeMotion("move", [..."z-1.5", "Enter"]);
    expect(perform((arena) => moveVertex(arena, indexOf("vertex", 1013), [0, 0, 0.5]))).toBeNull();
    expect([vertexAt(1013), stepNames()]).toEqual([[0, 0, 2], []]);
  });

  test("off: nothing is said, and picking follows the moved vertex", async () => {
    await openInView(UNDERPASS);
    usePreferences.setState({ guard: "off" });
    pull(DOWN);
    expect(marks()).toEqual([]);
    endGesture("finish");
    expect(noticeTexts()).toEqual([]);
    selectNothing();
    click([0, 0, 0.3]);
    expect(selectedLabels("vertex")).toEqual([1013]);
  });

  test("a large drag is checked when the pointer rests, and on release", async () => {
    await openInView(underArch(2500));
    const before = snapshotOf(currentArena());
    usePreferences.setState({ guard: "block" });
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] });
    selectLabels("fluxon", 9000);
    pointerAt([0, 0, 0]);
    typeMotion("move", "z");
    moveTo([0, 0, 2]);
    expect(readout()).toMatch(/^Move[^B]*$/);
    await vi.advanceTimersByTimeAsync(400);
    expect(readout()).toContain("Blocked");
    moveTo([0, 0, 2.1]);
    expect(readout()).not.toContain("Blocked");
    endGesture("finish");
    expect(noticeTexts()).toEqual(["Blocked: fluxon 9000 would pass through fluxon 101."]);
    expect(snapshotOf(currentArena())).toBe(before);
  });

  test("a huge drag is previewed, with the arena untouched, and lands where it was shown", async () => {
    await openInView(underArch(21_000));
    const before = snapshotOf(currentArena());
    selectLabels("fluxon", 9000);
    typeMotion("rotate", "z30");
    const { vertices, concentrations, linear, pivot, offset } = useSketch.getState().preview;
    expect(snapshotOf(currentArena())).toBe(before);
    expect([vertices.reduce((sum, mark) => sum + mark), [...concentrations]]).toEqual([21_002, [0, 0, 1, 1]]);
    const vertex = indexOf("vertex", 90_001);
    const from = pointAt(currentArena().vertices.position, vertex).map((x, k) => x - pivot[k]);
    const shown = pivot.map((x, k) => x + offset[k] + from.reduce((sum, part, j) => sum + linear[3 * k + j] * part, 0));
    press("Enter");
    expect([useSketch.getState().preview.offset, snapshotOf(currentArena())]).toEqual([offset, before]);
    await vi.waitUntil(() => stepNames().length > 0 && !useSketch.getState().preview, 20_000);
    expect(vertexAt(90_001)).toEqual(near(shown));
  });

  describe("a search that outlasts its time", () => {
    const lift = () => typeMotion("move", [..."z2", "Enter"]);
    const tasks = () => useNotices.getState().tasks.map(({ label }) => label);

    /** Each look at the clock finds it this much later. */
    async function openWithSlowClock(guard, milliseconds) {
      await openInView(underArch(2500));
      usePreferences.setState({ guard });
      selectLabels("fluxon", 9000);
      let now = 0;
      vi.spyOn(performance, "now").mockImplementation(() => (now += milliseconds));
    }

    test("goes on after the edit has landed, and then warns", async () => {
      await openWithSlowClock("warn", 20);
      lift();
      expect([stepNames(), tasks(), noticeTexts()]).toEqual([["Move fluxon 9000"], ["Checking for crossings"], []]);
      await vi.waitUntil(() => tasks().length === 0, 20_000);
      expect(noticeTexts()).toEqual([expect.stringContaining("9000 pulled through fluxon 101")]);
    });

    test("undoes the edit if crossings are blocked", async () => {
      await openWithSlowClock("block", 600);
      lift();
      await vi.waitUntil(() => tasks().length === 0, 20_000);
      expect([currentEditor().history.position, noticeTexts()]).toEqual([0, [expect.stringMatching(/^Blocked/)]]);
    });

    test.each([
      ["cancelled", cancelTasks],
      ["overtaken by another edit", () => perform((arena) => smooth(arena, { fluxons: [0] }))],
    ])("says that it did not finish when it is %s", async (_, interrupt) => {
      await openWithSlowClock("warn", 600);
      lift();
      interrupt();
      await vi.waitFor(() =>
        expect(noticeTexts()).toContain('"Move fluxon 9000" was made, but not checked for crossings.'),
      );
    });
  });
});
