import { Vector3 } from "three";
import { counted } from "../../../src/edit/wording.ts";
import { showFrame } from "../../files/frames/show-frame.ts";
import { download, stemOf } from "../../files/saving/download.ts";
import { aim, currentPose, type Pose, rig, setPose } from "../../scene/camera/camera.ts";
import { currentEditor, frameSignal, useDocument } from "../../store/document.ts";
import { notify, runTask } from "../../store/page/notices.ts";
import { type Frame, stopPlaying, useSeries } from "../../store/series.ts";
import { type CaptureOptions, captureScreen } from "./capture.ts";

export interface VideoOptions extends CaptureOptions {
  subject: "turntable" | "series";
  framesPerSecond: number;
  /** For one turn. */
  seconds: number;
}

export function saveScreenshot(options: CaptureOptions): Promise<unknown> {
  const name = stemOf(currentEditor().name);
  stopPlaying();
  return runTask("Taking the screenshot", async ({ signal }) => {
    const canvas = document.createElement("canvas");
    await captureScreen(canvas, options, signal);
    const png = await new Promise<Blob | null>((done) => canvas.toBlob(done));
    if (!png) throw new Error("The browser has too little memory for a picture of that size.");
    signal.throwIfAborted();
    download(`${name}.png`, png);
  });
}

function turn(from: Pose, angle: number): void {
  setPose(from);
  rig.eye.position
    .sub(rig.pivot)
    .applyAxisAngle(new Vector3(0, 0, 1), angle)
    .add(rig.pivot);
  aim();
}

/** Draws one frame of the series, and again if the user or a watched run shows another meanwhile. False if it would not show. */
async function drawFrame(frame: Frame, draw: () => Promise<void>, signal: AbortSignal): Promise<boolean> {
  for (;;) {
    stopPlaying();
    // A watched run may have brought or taken frames, and so changed the indices.
    const index = useSeries.getState().frames.indexOf(frame);
    const isShown = index >= 0 && (await showFrame(index));
    signal.throwIfAborted();
    if (!isShown) return false;
    const replaced = frameSignal();
    await draw();
    if (!replaced.aborted) return true;
  }
}

/** Each frame is drawn in full and then encoded, so the video is smooth however slow the drawing is. */
export function saveVideo({ subject, framesPerSecond, seconds, ...capture }: VideoOptions): Promise<unknown> {
  const name = stemOf(currentEditor().name);
  return runTask("Recording the video", async ({ signal, progress }) => {
    const { startVideo } = await import("./video-encoder.ts");
    // Encoders need even sizes.
    const size = { width: 2 * Math.round(capture.width / 2), height: 2 * Math.round(capture.height / 2) };
    const canvas = Object.assign(document.createElement("canvas"), size);
    const video = await startVideo(canvas, framesPerSecond);
    const pose = currentPose();
    const { frames, shown } = useSeries.getState();
    const count = subject === "series" ? frames.length : Math.max(1, Math.round(seconds * framesPerSecond));
    const { opening } = useDocument.getState();
    const drawTurnedBy = (angle: number): Promise<void> => {
      turn(pose, angle);
      return captureScreen(canvas, { ...capture, ...size }, signal);
    };
    let missing = 0;
    stopPlaying();
    try {
      for (let step = 0; step < count; step++) {
        signal.throwIfAborted();
        if (subject === "turntable") await drawTurnedBy((2 * Math.PI * step) / count);
        if (subject === "turntable" || (await drawFrame(frames[step], () => drawTurnedBy(0), signal)))
          await video.addFrame();
        else missing++;
        progress((step + 1) / count);
      }
      download(`${name}${video.ending}`, await video.finish());
      if (missing > 0) notify("warning", `The video lacks ${counted(missing, "frame")} of the series.`);
    } catch (error) {
      await video.cancel();
      throw error;
    } finally {
      if (useDocument.getState().opening === opening) {
        setPose(pose);
        await showFrame(shown);
      }
    }
  });
}
