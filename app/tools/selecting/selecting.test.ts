import { polygonContains } from "d3-polygon";
import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { ARCH, FLOOR, LOW, loopRows, ONE_LOOP, path, SUN, TWO_LOOPS } from "../../../e2e/support/loops.ts";
import { SELECT_COMMANDS } from "../../commands/select-commands.ts";
import { cancelTasks, useNotices } from "../../store/page/notices.ts";
import { usePreferences } from "../../store/page/preferences.ts";
import { selectedCount, selectNothing } from "../../store/selection.ts";
import { useTool } from "../../store/tool.ts";
import { useView } from "../../store/view.ts";
import { setUpAppWithoutBrowser } from "../../testing/app-without-browser.ts";
import { click, drag, openInView, selectedLabels, selectLabels } from "../../testing/tools-without-browser.ts";
import { Outline } from "./outline.ts";

setUpAppWithoutBrowser();
afterEach(() => useTool.setState(useTool.getInitialState()));

const run = (...ids) => {
  for (const id of ids) SELECT_COMMANDS[id].run();
};

/** Nine upright fluxons, two pixels apart, that lean away only at the top. */
const CLUSTER =
  FLOOR +
  Array.from({ length: 9 }, (_, i) => {
    const [x, y] = [0.025 * (i % 3), 0.025 * Math.floor(i / 3)];
    return loopRows(101 + i, 11 + 2 * i, path(`${x} ${y} 0, ${x} ${y} 1, ${x} ${y} 2, ${x + 3} ${y} 0`));
  }).join("");

describe("a cluster of footpoints under its own bundle", () => {
  test("a click takes the nearest footpoint, not a vertex above it, unless the dots are hidden", async () => {
    await openInView(CLUSTER, "top");
    click([0.025, 0.025, 0]);
    expect([selectedLabels("concentration"), selectedCount()]).toEqual([[19], 1]);
    selectNothing();
    usePreferences.setState({ concentrations: false });
    click([0.025, 0.025, 0]);
    expect(selectedLabels("vertex")).toHaveLength(1);
  });

  test.each(["vertex", "concentration"])("a box takes them all, when picking by %s", async (target) => {
    await openInView(CLUSTER, "top");
    useTool.setState({ tool: "box", target });
    drag(path("-0.3 -0.3 0, 0.3 0.3 0"));
    expect(selectedLabels("concentration")).toHaveLength(9);
  });

  test("a vertex a few pixels from its footpoint can still be clicked", async () => {
    await openInView(FLOOR + loopRows(101, 11, path("0 0 0, 0 0 0.08, 2 0 0")));
    click([0, 0, 0.08]);
    expect(selectedLabels("vertex")).toEqual([1011]);
  });
});

describe("box and lasso", () => {
  test("take what they enclose, of the kind being picked; Shift adds and Ctrl removes", async () => {
    await openInView(TWO_LOOPS);
    useTool.setState({ tool: "box" });
    drag(path("-1.2 0 2.2, 1.2 0 1.2"));
    expect(selectedLabels("vertex")).toEqual([1012, 1013, 1014]);
    drag(path("-1.2 0 0.3, 0.2 0 0.9"), { shiftKey: true });
    drag(path("0.8 0 1.7, 1.2 0 1.3"), { ctrlKey: true });
    expect(selectedLabels("vertex")).toEqual([1012, 1013, 1021, 1022]);
    useTool.setState({ target: "fluxon" });
    drag(path("-1.9 0 0.7, -0.6 0 0.3"));
    expect([selectedLabels("fluxon"), selectedCount()]).toEqual([[101, 102], 2]);
    useTool.setState({ target: "concentration" });
    drag(path("-2.2 0 1.8, 1.4 0 -0.3"));
    expect([selectedLabels("concentration"), selectedCount()]).toEqual([[11, 13, 14], 3]);
  });

  const BEHIND =
    ONE_LOOP +
    loopRows(
      102,
      13,
      ARCH.map(([x, , z]) => [x, 1, z]),
    );
  test.each([
    ["another fluxon", BEHIND, "-1.2 0 2.2, 1.2 0 1.2", 3, 6],
    ["the Sun", `${SUN}NEW 14 0 1 0 1\n`, "-0.8 0 0.15, 0.8 0 -0.2", 2, 3],
  ])("leave out what %s hides, unless they select through", async (_, text, corners, seen, all) => {
    await openInView(text);
    useTool.setState({ tool: "box" });
    drag(path(corners));
    expect(selectedCount()).toBe(seen);
    usePreferences.setState({ selectThrough: true });
    drag(path(corners));
    expect(selectedCount()).toBe(all);
  });

  test("find a long fluxel in perspective only where the clip box leaves it", async () => {
    await openInView(FLOOR + loopRows(101, 11, path("0 -3 0, 0 -3 1, 0 900 1, 0 900 0")), "slanted");
    useTool.setState({ tool: "box", target: "fluxon" });
    useView.setState({ clip: { min: [-9, 0, 0], max: [9, 1, 9] } });
    const boxAbout = (y) =>
      drag([
        [-0.1, y - 0.1, 0.9],
        [0.1, y + 0.1, 1.1],
      ]);
    expect([-0.6, 0.5, 1.8].map((y) => boxAbout(y) ?? selectedCount())).toEqual([0, 1, 0]);
  });

  test("in a large arena show progress, and can be cancelled", async () => {
    const span = Array.from({ length: 60_000 }, (_, i) => [i / 20_000 - 1.5, 0, 1]);
    await openInView(FLOOR + loopRows(9000, 11, [[-2, 0, 0], ...span, [2, 0, 0]]));
    useTool.setState({ tool: "box" });
    const corners = path("-0.500025 0 0.5, 0.499975 0 1.5");
    drag(corners);
    expect(useNotices.getState().tasks).toMatchObject([{ label: "Selecting" }]);
    await vi.waitFor(() => expect(selectedCount()).toBe(20_000), 20_000);
    drag(corners, { ctrlKey: true });
    cancelTasks();
    await new Promise((resume) => setTimeout(resume, 200));
    expect(selectedCount()).toBe(20_000);
  });

  test("an outline holds the same points as d3 finds in its polygon", () => {
    const coordinate = fc.integer({ min: -300, max: 300 }).map((n) => n / 7);
    const pixel = fc.tuple(coordinate, coordinate);
    const property = fc.property(fc.array(pixel, { minLength: 1, maxLength: 12 }), pixel, (corners, [x, y]) => {
      const point = [x + 0.01 * Math.SQRT2, y + 0.01];
      expect(new Outline(corners).holds(...point)).toBe(polygonContains(corners, point));
    });
    fc.assert(property, { seed: 3, numRuns: 500 });
  });
});

test("all, invert, grow, shrink, whole fluxons and footpoints", async () => {
  await openInView(TWO_LOOPS);
  run("selectAll");
  expect(selectedCount()).toBe(12);
  selectLabels("vertex", 1013);
  const counts = ["grow", "shrink", "invert", "wholeFluxons", "footpoints", "backOut"].map(
    (id) => run(id) ?? selectedCount(),
  );
  expect(counts).toEqual([3, 1, 11, 2, 4, 0]);
  useView.setState({ clip: { min: [-9, -9, 1.2], max: [9, 9, 9] } });
  run("selectAll");
  expect([selectedLabels("vertex"), selectedCount()]).toEqual([[1012, 1013, 1014], 3]);
});

test("stepping goes along a fluxon, onto its footpoint and back", async () => {
  await openInView(TWO_LOOPS);
  selectLabels("vertex", 1014);
  const labelAfter = (id) => run(id) ?? [...selectedLabels("vertex"), ...selectedLabels("concentration")];
  expect(["nextVertex", "nextVertex", "nextVertex", "previousVertex"].flatMap(labelAfter)).toEqual([
    1015, 12, 12, 1015,
  ]);
  run("addPrevious", "addPrevious");
  expect(selectedLabels("vertex")).toEqual([1013, 1014, 1015]);
});

test("what is hidden cannot be picked, and leaves the selection so that Delete spares it", async () => {
  await openInView(TWO_LOOPS);
  selectLabels("fluxon", 101);
  run("hide");
  click(ARCH[2]);
  expect(selectedCount()).toBe(0);
  click(LOW[1]);
  expect(selectedLabels("vertex")).toEqual([1021]);

  await openInView(SUN);
  selectLabels("fluxon", 101, 103);
  useView.setState({ hiddenKinds: ["closed"] });
  expect(selectedLabels("fluxon")).toEqual([103]);
});
