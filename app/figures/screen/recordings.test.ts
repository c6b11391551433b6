import { expect, test, vi } from "vitest";
import { showFrame } from "../../files/frames/show-frame.ts";
import { currentEditor } from "../../store/document.ts";
import { CROSSED_LOOPS, noticeTexts, openTexts, setUpAppWithoutBrowser } from "../../testing/app-without-browser.ts";
import { captureScreen } from "./capture.ts";
import { saveVideo } from "./recordings.ts";

const { canvas, recorded } = vi.hoisted(() => ({ canvas: { shows: "" }, recorded: [] }));
vi.mock("./capture.ts", () => ({ captureScreen: vi.fn() }));
vi.mock("../../files/saving/download.ts", () => ({ download: () => {}, stemOf: String }));
vi.mock("./video-encoder.ts", () => ({
  startVideo: async () => ({ addFrame: async () => recorded.push(canvas.shows), finish: async () => new Blob() }),
}));
setUpAppWithoutBrowser();

test("a series video holds each frame once, though another is shown meanwhile, and tells what it lacks", async () => {
  await openTexts({ "0.flux": CROSSED_LOOPS, "1.flux": CROSSED_LOOPS, "2.flux": "", "3.flux": CROSSED_LOOPS });
  vi.stubGlobal("document", { createElement: () => canvas });
  let captures = 0;
  captureScreen.mockImplementation(async () => {
    if (++captures === 2) await showFrame(0);
    canvas.shows = currentEditor().name;
  });
  await saveVideo({ subject: "series", framesPerSecond: 10, width: 64, height: 64 });
  expect(recorded).toEqual(["0.flux", "1.flux", "3.flux"]);
  expect(noticeTexts()).toContain("The video lacks 1 frame of the series.");
});
