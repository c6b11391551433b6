import { expect, onTestFinished, test } from "vitest";
import { moveVertex } from "../../../src/edit/operations.ts";
import { LOOP } from "../../../src/testing/format-text.ts";
import { showFrame } from "../../files/frames/show-frame.ts";
import { perform, undo } from "../../store/history.ts";
import { indexOf, openTexts, setUpAppWithoutBrowser } from "../../testing/app-without-browser.ts";
import { followGround, useGround } from "./ground.ts";

setUpAppWithoutBrowser();

const SMALL = `GLOBAL BOUNDARY PLANE 0 0 0 0 0 1\n${LOOP}`;
const reach = () => useGround.getState().box.max[0];

test("the grid grows with an edit and shrinks with its undo, holds through a series, and starts afresh with a file", async () => {
  await openTexts({ "a.flux": SMALL, "b.flux": SMALL.replace("12 2 0", "12 7 0") });
  onTestFinished(followGround());
  expect(reach()).toBe(2);
  perform((arena) => moveVertex(arena, indexOf("vertex", 33), [5, 0, 1]));
  expect(reach()).toBe(5);
  undo();
  expect(reach()).toBe(2);
  await showFrame(1);
  await showFrame(0);
  expect(reach()).toBe(7);
  await openTexts({ "c.flux": SMALL });
  expect(reach()).toBe(2);
});
