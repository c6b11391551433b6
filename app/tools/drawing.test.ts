import { afterEach, describe, expect, test } from "vitest";
import { ARCH, LOW, ONE_LOOP, path, SUN, TWO_LOOPS } from "../../e2e/support/loops.ts";
import { arenaToJson } from "../../src/export/json.ts";
import { EDIT_COMMANDS } from "../commands/edit-commands.ts";
import { SELECT_COMMANDS } from "../commands/select-commands.ts";
import { currentLens } from "../scene/camera/camera.ts";
import { currentArena } from "../store/document.ts";
import { useSketch, useTool } from "../store/tool.ts";
import { indexOf, setUpAppWithoutBrowser } from "../testing/app-without-browser.ts";
import {
  click,
  fluxonsNow,
  near,
  openInView,
  pointerAt,
  positionOf,
  readout,
  selectLabels,
  typeMotion,
} from "../testing/tools-without-browser.ts";
import { neighborsOf } from "./click-tools.ts";
import { drawTool, finishDrawing, placeNextPoint } from "./draw-tool.ts";

setUpAppWithoutBrowser();
afterEach(() => useTool.setState(useTool.getInitialState()));

const newest = () => fluxonsNow().at(-1);
const allNear = (points) => points.map((point) => near(point, 6));

describe("the drawing tool", () => {
  test("seen from the side, the boundary's line takes the feet; Backspace takes back a point", async () => {
    await openInView(ONE_LOOP);
    useTool.setState({ tool: "draw" });
    const points = path("-1 0 0, 0 0 1, 1 0 0");
    click(...points, [1, 0, 0.8]);
    expect(["Backspace", "Enter", "Backspace"].map(drawTool.key)).toEqual([true, true, true]);
    expect(fluxonsNow()[1].points).toEqual(allNear(points));
  });

  test("draws an open fluxon and a plasmoid, and Esc drops a half-drawn one", async () => {
    await openInView(ONE_LOOP);
    useTool.setState({ tool: "draw", drawing: "open" });
    click(ARCH[0], [-2, 0, 1]);
    SELECT_COMMANDS.backOut.run();
    expect(useSketch.getState().path).toEqual([]);
    click(ARCH[6], [2, 0, 1.5]);
    finishDrawing();
    useTool.setState({ drawing: "plasmoid" });
    const ring = path("-0.5 0 0.5, 0.5 0 0.5, 0 0 1.2");
    click(...ring, ring[0]);
    const [, open, plasmoid] = fluxonsNow();
    expect([open.from, open.to, plasmoid.from, plasmoid.to]).toEqual([-1, 12, -3, -4]);
    expect([open.points[1], ...plasmoid.points.slice(1, -1)]).toEqual(allNear([[2, 0, 1.5], ...ring]));
  });

  test("Undo takes back a point, and leaves the arena alone", async () => {
    await openInView(ONE_LOOP);
    selectLabels("vertex", 1013);
    typeMotion("move", [..."z0.1", "Enter"]);
    useTool.setState({ tool: "draw" });
    click(ARCH[0], [-1, 0, 0.5], [0, 0, 1]);
    EDIT_COMMANDS.undo.run();
    click(ARCH.at(-1));
    expect([newest().points.length, positionOf("vertex", 1013)]).toEqual([3, [0, 0, 2.1]]);
  });

  test("each point keeps the last one's depth unless that is set, by number, arrow key or wheel", async () => {
    await openInView(ONE_LOOP);
    useTool.setState({ tool: "draw" });
    click(ARCH[0]);
    drawTool.hover(pointerAt([-1, 0, 1]));
    placeNextPoint(null, 0.5);
    expect(readout()).toBe("Height 1, 0.5 behind the last point");
    click([-1, 0, 1], [0, 0, 1]);
    drawTool.key("ArrowDown");
    drawTool.roll(-2);
    click([1, 0, 1], ARCH.at(-1));
    expect(newest().points.slice(1, -1)).toEqual(allNear(path("-1 0.5 1, 0 0.5 1, 1 0.2 1")));
  });

  test.each([
    ["a plane", ONE_LOOP, "slanted", "-1 0 0.75, 1 -1 0.75, 0 1 0.75", 0.75],
    ["the Sun", SUN, "front", "0 -1.5 0, 0.9 -1.2 0, 0 -1.2 0.9", 0.5],
  ])("points at a set height above %s lie under the pointer", async (_, text, side, ring, height) => {
    await openInView(text, side);
    useTool.setState({ tool: "draw", drawing: "plasmoid" });
    placeNextPoint(height);
    click(...path(ring));
    finishDrawing();
    expect(newest().points.slice(1, -1)).toEqual(allNear(path(ring)));
  });

  test("a set height holds where no point under the pointer has it", async () => {
    await openInView(ONE_LOOP);
    useTool.setState({ tool: "draw", drawing: "plasmoid" });
    placeNextPoint(2);
    click([1, 0, 0.5]);
    const [point] = useSketch.getState().path;
    expect([point[2], currentLens().project(point)[0]]).toEqual(near([2, pointerAt([1, 0, 0]).pixel[0]]));
  });
});

describe("the other tools", () => {
  test("a concentration gets the flux asked for", async () => {
    await openInView(ONE_LOOP, "top");
    useTool.setState({ tool: "concentration", newFlux: -2.5 });
    click([1, 1, 0]);
    expect(arenaToJson(currentArena()).concentrations[2]).toMatchObject({ flux: -2.5, position: near([1, 1, 0], 6) });
  });

  test("insert, reattach and link act on what is clicked", async () => {
    await openInView(TWO_LOOPS);
    useTool.setState({ tool: "insert" });
    click([0.5, 0, 1.75]);
    expect(fluxonsNow()[0].points[4]).toEqual(near([0.5, 0, 1.75], 6));
    useTool.setState({ tool: "reattach" });
    click([1.75, 0, 0.5], LOW[4]);
    expect(fluxonsNow()[0].to).toBe(14);
    useTool.setState({ tool: "link" });
    const linksAfterClicks = () => click(ARCH[3], LOW[2]) ?? neighborsOf(currentArena(), indexOf("vertex", 1013));
    expect([linksAfterClicks(), linksAfterClicks()]).toEqual([[indexOf("vertex", 1022)], []]);
  });

  test("the ruler snaps to vertices", async () => {
    await openInView(TWO_LOOPS);
    useTool.setState({ tool: "measure" });
    click([-2.02, 0, 0], [0.02, 0, 0.75]);
    expect(readout()).toBe("Distance 2.3584953\nΔx 2   Δy 1   Δz 0.75");
  });
});
