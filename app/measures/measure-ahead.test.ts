import { expect, test } from "vitest";
import { measure } from "../../src/analysis/measures/measures.ts";
import { moveVertex } from "../../src/edit/operations.ts";
import { documentOf } from "../../src/format/read.ts";
import { generate } from "../../src/generate/generators.ts";
import { openMade } from "../files/opening/open.ts";
import { currentAppearance } from "../store/appearance.ts";
import { createEditor, currentArena } from "../store/document.ts";
import { perform } from "../store/history.ts";
import { usePreferences } from "../store/page/preferences.ts";
import { setUpAppWithoutBrowser } from "../testing/app-without-browser.ts";

setUpAppWithoutBrowser();

test("what is measured ahead of a large arena's opening follows its edits", async () => {
  usePreferences.setState({ colourBy: "height", guard: "off" });
  const large = generate("rope", { fluxons: 600, vertices: 400 });
  await openMade("Making", async () => createEditor("large.flux", documentOf(large)));
  const vertex = currentArena().vertices.next[currentArena().fluxons.first[7]];
  expect(currentAppearance().colouring.valueAt(vertex)).toBe(measure(currentArena(), "height")[vertex]);
  perform((arena) => moveVertex(arena, vertex, [0, 0, 9]));
  expect(currentAppearance().colouring.valueAt(vertex)).toBe(9);
});
