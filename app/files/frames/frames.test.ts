import { range } from "d3-array";
import { afterEach, beforeEach, describe, expect, test, vi } from "vitest";
import { moveVertex, reattachEnd } from "../../../src/edit/operations.ts";
import { currentArena, currentEditor, fileSignal } from "../../store/document.ts";
import { perform, undo } from "../../store/history.ts";
import { usePreferences } from "../../store/page/preferences.ts";
import { unsavedFrames, useSeries } from "../../store/series.ts";
import { indexOf, noticeTexts, openTexts, setUpAppWithoutBrowser } from "../../testing/app-without-browser.ts";
import { frameOf, openFrames } from "../opening/open.ts";
import { togglePlaying } from "./playback.ts";
import { MOST_FRAMES_AHEAD } from "./read-ahead.ts";
import { seriesSubject } from "./series-subject.ts";
import { showFrame } from "./show-frame.ts";
import { followSummaries, summariseSeries, summaryOf } from "./summaries.ts";

setUpAppWithoutBrowser();

const loop = (height) => `NEW 5 -1 0 0 1\nNEW 6 1 0 0 -1\nNEW 9 1 1 0 -1\nLINE 7 5 6 1\nVERTEX 7 8 1 0 0 ${height}\n`;
const height = () => currentArena().vertices.position[3 * indexOf("vertex", 8) + 2];
const liftTo = (z) => perform((arena) => moveVertex(arena, indexOf("vertex", 8), [0, 0, z]));
const openSeries = (texts) => openTexts(Object.fromEntries(texts.map((text, i) => [`a${i + 1}.flux`, text])));
const series = () => useSeries.getState();
const control = () => ({ signal: fileSignal(), progress() {} });

/** Opens frames of the heights 1, 2, 3…, and returns the list of the indices that have been fetched. */
async function openCounted(count) {
  const fetched = [];
  const frames = range(count).map((index) => ({
    name: `a${index + 1}.flux`,
    frameInFile: 0,
    async fetch() {
      fetched.push(index);
      return new Blob([loop(index + 1)]);
    },
  }));
  await openFrames(frames);
  return fetched;
}

describe("going to a frame", () => {
  test("edits and their history stay with their frames", async () => {
    await openSeries([1, 2, 3].map(loop));
    liftTo(10);
    liftTo(11);
    await showFrame(2);
    liftTo(30);
    await showFrame(0);
    expect(height()).toBe(11);
    undo();
    await showFrame(1);
    expect(unsavedFrames().map(({ name }) => name)).toEqual(["a1.flux", "a3.flux"]);
    await showFrame(0);
    expect(height()).toBe(10);
  });

  test("a scrub reads only where it starts and ends", async () => {
    const fetched = await openCounted(10);
    const arrivals = await Promise.all([3, 4, 5, 6, 9].map(showFrame));
    expect(arrivals).toEqual([false, false, false, false, true]);
    expect(fetched).toEqual([0, 3, 9]);
  });

  test("unreadable frames are named and passed over", async () => {
    await openSeries(["", loop(2), "not an arena\n", loop(4), ""]);
    expect([height(), ...noticeTexts()]).toEqual([2, expect.stringContaining("Reading a1.flux failed.")]);
    await showFrame(2);
    expect([height(), ...noticeTexts()]).toEqual([4, expect.stringContaining("Reading a3.flux failed.")]);
    await showFrame(4);
    expect([height(), ...noticeTexts()]).toEqual([4, expect.stringContaining("Reading a5.flux failed.")]);
    expect(series()).toMatchObject({ shown: 3, wanted: 3 });
  });

  test("a step reads the next frame ahead, but never shows it once it has been replaced", async () => {
    const fetched = await openCounted(5);
    await showFrame(1);
    await showFrame(2);
    expect(fetched).toEqual([0, 1, 2, 3]);
    series().frames[3].fetch = async () => new Blob([loop(44)]);
    await showFrame(3);
    expect(height()).toBe(44);
  });
});

describe("playing", () => {
  beforeEach(() => {
    vi.stubGlobal("requestAnimationFrame", (callback) => setImmediate(callback));
    usePreferences.setState({ playbackRate: 1000 });
  });
  afterEach(() => vi.useRealTimers());

  /** Plays until so many frames have shown, and returns what `look` gave for each. */
  async function play(count, look = height) {
    const seen = [];
    const stop = useSeries.subscribe((now, before) => {
      if (now.shown !== before.shown && seen.push(look()) === count) useSeries.setState({ playing: false });
    });
    await togglePlaying();
    stop();
    return seen;
  }

  test("shows every frame in order and goes round, reading each once and only a few ahead", async () => {
    const fetched = await openCounted(12);
    const seen = await play(13, () => ({ height: height(), fetched: fetched.length }));
    expect(seen.map((frame) => frame.height)).toEqual([...range(2, 13), 1, 2]);
    const leads = seen.map((frame, shown) => frame.fetched - (shown + 2));
    expect(Math.max(...leads)).toBeGreaterThan(0);
    expect(Math.max(...leads)).toBeLessThan(MOST_FRAMES_AHEAD);
    expect(fetched.slice(0, 14)).toEqual([...range(12), 0, 1]);
  });

  test("shows edited frames with their edits, and passes over unreadable ones at both ends", async () => {
    await openSeries(["", loop(2), loop(3), ""]);
    liftTo(20);
    expect(await play(4)).toEqual([3, 20, 3, 20]);
  });

  test("keeps to the chosen rate", async () => {
    await openCounted(3);
    vi.useFakeTimers({ toFake: ["setTimeout", "performance"] });
    usePreferences.setState({ playbackRate: 5 });
    let times = null;
    void play(6, () => performance.now()).then((seen) => (times = seen));
    while (!times) {
      await new Promise(setImmediate);
      // The clock runs only while no frame is being read, so that the machine's speed does not count.
      if (series().wanted === series().shown) vi.advanceTimersByTime(1);
    }
    expect((times[5] - times[1]) / 4).toBeCloseTo(200, 0);
  });

  test("stops at an edit, on the edited frame", async () => {
    await openCounted(4);
    const playing = togglePlaying();
    liftTo(9);
    await playing;
    expect(series()).toMatchObject({ playing: false, shown: 0, wanted: 0 });
    expect([currentEditor().name, height()]).toEqual(["a1.flux", 9]);
  });
});

describe("summaries", () => {
  const points = () => series().frames.map((frame) => summaryOf(frame)?.point);
  const heights = () => points().map((point) => point?.summary.greatestHeight);
  const moves = () => points().map((point) => point?.change?.largestDisplacement);

  test("read each frame once, and compare nothing across an unreadable one", async () => {
    const fetched = await openCounted(5);
    series().frames[2].fetch = async () => new Blob(["Dear diary"]);
    await summariseSeries(control());
    await summariseSeries(control());
    expect(fetched).toEqual([0, 1, 3, 4]);
    expect(heights()).toEqual([1, 2, undefined, 4, 5]);
    expect(moves()).toEqual([undefined, 1, undefined, undefined, 1]);
    expect(summaryOf(series().frames[2]).failure).toMatch(/no FLUX arena/);
  });

  test("follow edits, on screen and off, their undo, and new frames", async () => {
    await openSeries([1, 2, 3].map(loop));
    const stop = followSummaries();
    const settle = (expected) => vi.waitFor(() => expect(moves()).toEqual([undefined, ...expected]), 10_000);
    await settle([1, 1]);
    await showFrame(1);
    liftTo(7);
    await settle([6, 4]);
    undo();
    await settle([1, 1]);
    useSeries.setState({ frames: [...series().frames, frameOf("a4.flux", new Blob([loop(8)]))] });
    await settle([1, 1, 5]);
    stop();
    perform((arena) => reattachEnd(arena, 0, "end", indexOf("concentration", 9)));
    await showFrame(0);
    await summariseSeries(control());
    expect(points().map(({ change }) => change?.reconnected)).toEqual([undefined, 1, 1, 0]);
  });

  test("give the camera all frames, within the clip box", async () => {
    await openSeries([1, 9, 3].map(loop));
    const top = async (clip) => Math.max(...(await seriesSubject(control(), clip)).points.map(([, , z]) => z));
    expect(await top()).toBe(9);
    expect(await top({ min: [-5, -5, 0], max: [5, 5, 4] })).toBe(4);
    expect(await seriesSubject(control(), { min: [7, 7, 7], max: [8, 8, 8] })).toBeNull();
  });
});
