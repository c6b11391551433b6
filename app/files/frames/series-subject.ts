import { greatest } from "d3-array";
import { ballSubject, boxSubject, joinSubjects, type Subject } from "../../../src/figure/camera/subject.ts";
import { type Box, overlapOf } from "../../../src/geometry/extent.ts";
import type { TaskControl } from "../../store/page/notices.ts";
import { useSeries } from "../../store/series.ts";
import { pointOf, summariseSeries } from "./summaries.ts";

const isHollow = (box: Box): boolean => box.min.some((low, axis) => low > box.max[axis]);

/** What a camera must frame to show every frame of the series, within a clip box. Null if nothing lies in it. */
export async function seriesSubject(
  control: Omit<TaskControl, "cancel">,
  clip: Box | null = null,
): Promise<Subject | null> {
  await summariseSeries(control);
  const parts = useSeries.getState().frames.flatMap((frame) => pointOf(frame)?.summary.mainPart ?? []);
  const ball = clip ? undefined : greatest(parts, (part) => part.ball?.radius ?? 0)?.ball;
  const boxes = parts.filter((part) => !(ball && part.ball)).map(({ box }) => (clip ? overlapOf(box, clip) : box));
  const subjects = boxes.filter((box) => !isHollow(box)).map(boxSubject);
  if (ball) subjects.push(ballSubject(ball.center, ball.radius));
  return subjects.length > 0 ? joinSubjects(subjects) : null;
}
