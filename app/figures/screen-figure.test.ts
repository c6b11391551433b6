import { expect, test } from "vitest";
import { moveVertex } from "../../src/edit/operations.ts";
import { showFrame } from "../files/frames/show-frame.ts";
import { colourByLinking } from "../store/comparison.ts";
import { perform, undo } from "../store/history.ts";
import { useView } from "../store/view.ts";
import { CROSSED_LOOPS, indexOf, openTexts, setUpAppWithoutBrowser } from "../testing/app-without-browser.ts";
import { pictureOf } from "./screen-figure.ts";
import { viewOnScreen } from "./views/screen-view.ts";

setUpAppWithoutBrowser();

test("a figure made straight after an edit or a change of frame has the new colours by linking", async () => {
  await openTexts({ "under.flux": CROSSED_LOOPS, "over.flux": CROSSED_LOOPS.replace("0 0.1 1", "0 0.1 3") });
  colourByLinking(201);
  useView.setState({ range: [-1, 1] });
  const paintNow = async () =>
    (await pictureOf(viewOnScreen(), new AbortController().signal)).painted.paint[indexOf("vertex", 302)];
  const under = await paintNow();
  perform((arena) => moveVertex(arena, indexOf("vertex", 302), [0, 0.1, 3]));
  const over = await paintNow();
  expect(over).not.toBe(under);
  undo();
  expect(await paintNow()).toBe(under);
  await showFrame(1);
  expect(await paintNow()).toBe(over);
});
