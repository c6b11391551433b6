// What the figure dialog takes from the screen.

import { withoutLinks } from "../../src/arena/arena.ts";
import { frameName } from "../../src/figure/arena/frame-name.ts";
import { paintInSteps } from "../../src/figure/arena/painted-arena.ts";
import { distanceOf } from "../../src/figure/camera/camera.ts";
import { framed } from "../../src/figure/camera/framing.ts";
import { withFieldUnit } from "../../src/figure/view/field-unit.ts";
import type { FigureView } from "../../src/figure/view/figure-view.ts";
import { fitted } from "../../src/figure/view/view-parts.ts";
import { mainPartOf } from "../../src/geometry/extent.ts";
import { currentCamera, currentLens } from "../scene/camera/camera.ts";
import { paneRoom } from "../scene/camera/room.ts";
import { coloursReady, currentAppearance } from "../store/appearance.ts";
import { currentEditor, useDocument } from "../store/document.ts";
import { shownFrame, useSeries } from "../store/series.ts";
import { hidesAnything, useView } from "../store/view.ts";
import { useMap, visibleMap } from "../sun/map-store.ts";
import { copyInSlices } from "../worker/copy-in-slices.ts";
import { workInSlices } from "../worker/work-in-slices.ts";
import { subjectOnScreen, viewOnScreen } from "./views/screen-view.ts";
import type { Picture } from "./writing/jobs.ts";

/** The camera counts as showing the whole arena from up to this many times as far as it must. */
const LOOSEST_FIT = 1.8;

/** The file that the arena on screen came from, and its frame there, from 1, if the file has several. */
export function sourceOnScreen(): { file: string; frame: number | null } {
  const { frames, shown } = useSeries.getState();
  const { frameInFile } = shownFrame();
  const file = frameInFile > 0 ? (frames[shown - frameInFile] ?? frames[shown]).name : currentEditor().name;
  return { file, frame: currentEditor().document.frameCount > 1 || frameInFile > 0 ? frameInFile + 1 : null };
}

/** Whether the user has left the whole arena in view, rather than zoomed in or far out. */
function showsWholeArena(): boolean {
  const subject = subjectOnScreen(hidesAnything(useView.getState()) ? undefined : mainPartOf(currentEditor().arena));
  const [camera, lens] = [currentCamera(), currentLens()];
  const isClose = distanceOf(camera) < LOOSEST_FIT * distanceOf(framed(camera, subject, paneRoom()));
  return isClose && subject.points.every((point) => lens.holds(point));
}

/** The view that a figure starts from. A whole arena is fitted anew, since the page has another shape than the screen. */
export function firstFigureView(): FigureView {
  const view = viewOnScreen();
  return showsWholeArena() ? { ...view, camera: fitted(view.camera) } : view;
}

/** The view with the colour range that is on screen, which may have been fitted to an earlier frame. */
export function withScreenRange(view: FigureView): FigureView {
  const { colouring, values } = currentAppearance();
  const { legend, hasValues } = colouring;
  const range = legend.ramp && !legend.ramp.ends && hasValues ? legend.ramp.range : null;
  return withFieldUnit({ ...view, colouring: { ...view.colouring, range } }, values.gaussPerUnit);
}

/** A copy of the arena in the colours that it has on screen, made without pausing the page. */
export async function pictureOf(view: FigureView, signal: AbortSignal): Promise<Picture> {
  if (!(await coloursReady())) throw new Error("The values to colour by were not computed.");
  const { editor, revision } = useDocument.getState();
  const { arena, colouring, visibility } = currentAppearance();
  const { file, frame } = sourceOnScreen();
  const steps = paintInSteps({ arena: withoutLinks(arena), name: frameName(file, frame) }, colouring, visibility);
  const painted = await workInSlices(steps, { signal });
  const map = visibleMap(useMap.getState());
  const { copy, buffers } = await copyInSlices({ painted, map }, signal);
  const now = useDocument.getState();
  if (now.editor !== editor || now.revision !== revision) return pictureOf(view, signal);
  return { ...copy, view, buffers };
}
