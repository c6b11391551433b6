import { expect, test, vi } from "vitest";
import { viewpointOf } from "../../../src/figure/camera/camera.ts";
import { currentArena } from "../../store/document.ts";
import { openTexts, setUpAppWithoutBrowser } from "../../testing/app-without-browser.ts";
import { currentPose, resizePane } from "./camera.ts";
import { lookFromViewpoint, setFirstCamera } from "./framing.ts";

setUpAppWithoutBrowser();

test("a viewpoint that is asked for before the view has mounted outlasts the first framing", async () => {
  await openTexts({ "sun.flux": "GLOBAL BOUNDARY SPHERE 0 0 0 1 0 0\n" });
  lookFromViewpoint({ longitude: 35, latitude: -20 });
  vi.stubGlobal("document", { querySelectorAll: () => [] });
  resizePane({ width: 800, height: 600 });
  setFirstCamera(currentArena());
  expect(viewpointOf(currentPose().eye)).toEqual({ longitude: expect.closeTo(35), latitude: expect.closeTo(-20) });
});
