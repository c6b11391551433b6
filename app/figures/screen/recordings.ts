import { Vector3 } from "three";
import { showFrame } from "../../files/frames/show-frame.ts";
import { download, stemOf } from "../../files/saving/download.ts";
import { aim, currentPose, type Pose, rig, setPose } from "../../scene/camera/camera.ts";
import { currentEditor, useDocument } from "../../store/document.ts";
import { runTask } from "../../store/page/notices.ts";
import { stopPlaying, useSeries } from "../../store/series.ts";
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
    stopPlaying();
    try {
      for (let frame = 0; frame < count; frame++) {
        signal.throwIfAborted();
        // An unreadable frame is reported and left out.
        if (subject === "series" && !(await showFrame(frame))) continue;
        signal.throwIfAborted();
        turn(pose, subject === "turntable" ? (2 * Math.PI * frame) / count : 0);
        // The scene takes up a new arena on the next animation frame.
        await new Promise(requestAnimationFrame);
        await captureScreen(canvas, { ...capture, ...size }, signal);
        await video.addFrame();
        progress((frame + 1) / count);
      }
      download(`${name}${video.ending}`, await video.finish());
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
