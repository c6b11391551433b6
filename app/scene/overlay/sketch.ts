import type { Arena } from "../../../src/arena/arena.ts";
import { add, distance, lerp, type Vec3 } from "../../../src/arena/vector.ts";
import { AXIS_COLOURS } from "../../store/page/theme.ts";
import { rounded } from "../../store/page/wording.ts";
import { useSketch, useTool } from "../../store/tool.ts";
import { drawDropLines, drawTracks } from "./drop-lines.ts";
import type { Pen } from "./pen.ts";

const GUIDE_STEPS = 40;
const GUIDE_STEP_PIXELS = 100;

/** What the gesture in hand shows: a path, a ruler, a box or lasso, the line of an axis lock. */
export function drawSketch(pen: Pen, arena: Arena): void {
  const { path, cursor, outline, guide } = useSketch.getState();
  const { palette, lens } = pen;
  if (guide) {
    const step = GUIDE_STEP_PIXELS * lens.pixelLength(guide.through);
    // In short pieces, so that the part behind the camera drops out.
    const points = Array.from({ length: 2 * GUIDE_STEPS + 1 }, (_, i) => {
      const offset: Vec3 = [0, 0, 0];
      offset[guide.axis] = (i - GUIDE_STEPS) * step;
      return add(guide.through, offset);
    });
    pen.lines([points], AXIS_COLOURS[guide.axis], 1);
  }
  if (useTool.getState().tool === "draw") {
    const points = cursor ? [...path, cursor] : path;
    drawTracks(pen, arena, [points]);
    drawDropLines(pen, arena, points);
  }
  pen.lines([path], palette.selection, 2);
  if (cursor) {
    pen.lines([[...path.slice(-1), cursor]], palette.selection, 1.5, [5, 5]);
    pen.dots([cursor], 4, null, palette.selection, 1.5);
  }
  pen.dots(path, 4, palette.selection, palette.ground);

  const [start, end = cursor] = path;
  const middle = useTool.getState().tool === "measure" && start && end && lens.project(lerp(start, end, 0.5));
  if (middle && end) pen.text(rounded(distance(start, end), 6), [middle[0], middle[1] - 12], "center", 650);

  if (outline.length > 0) pen.polygon(outline, `${palette.selection}1f`, palette.selection);
}
