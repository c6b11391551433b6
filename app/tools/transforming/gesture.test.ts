import { expect, test, vi } from "vitest";
import { CROSSED_LOOPS, openTexts, setUpAppWithoutBrowser } from "../../testing/app-without-browser.ts";
import { startGesture, steerGesture } from "./gesture.ts";

setUpAppWithoutBrowser();

test("Ctrl+S finishes a gesture and goes on to Save, while other shortcuts do nothing", async () => {
  await openTexts({ "a.flux": CROSSED_LOOPS });
  const finish = vi.fn();
  startGesture({ move() {}, cancel() {}, finish });
  const isHeldBack = (key) => {
    const stopPropagation = vi.fn();
    const held = { ctrlKey: true, metaKey: false, altKey: false, shiftKey: false, getModifierState: () => false };
    steerGesture({ key, code: `Key${key.toUpperCase()}`, ...held, preventDefault() {}, stopPropagation });
    return stopPropagation.mock.calls.length > 0;
  };
  expect([isHeldBack("z"), finish.mock.calls.length]).toEqual([true, 0]);
  expect([isHeldBack("s"), finish.mock.calls.length]).toEqual([false, 1]);
});
