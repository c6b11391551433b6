import { cameraMoved, currentPose, type Pose } from "../../scene/camera/camera.ts";

const REST_MS = 300;

/** Tells the camera's pose now, and again whenever it has come to rest. */
export function followCamera(tell: (pose: Pose) => void, until: AbortSignal): void {
  if (until.aborted) return;
  let timer: ReturnType<typeof setTimeout> | undefined;
  const stop = cameraMoved.listen(() => {
    clearTimeout(timer);
    timer = setTimeout(() => tell(currentPose()), REST_MS);
  });
  until.addEventListener("abort", () => {
    stop();
    clearTimeout(timer);
  });
  tell(currentPose());
}
