import { type Arena, NONE } from "../../../src/arena/arena.ts";
import { isOpenCode } from "../../../src/arena/query.ts";
import { verticalAt } from "../../../src/arena/surface.ts";
import { add, distance, dot, scale, subtract, type Vec3 } from "../../../src/arena/vector.ts";
import { distanceOf, lookingFrom, sideOf, type Viewpoint } from "../../../src/figure/camera/camera.ts";
import { cameraOn, firstSide, framed } from "../../../src/figure/camera/framing.ts";
import { isSun } from "../../../src/figure/camera/sight.ts";
import {
  ballSubject,
  boxSubject,
  joinSubjects,
  type Subject,
  type SubjectOptions,
  subjectOf,
} from "../../../src/figure/camera/subject.ts";
import { planeGrid } from "../../../src/figure/marks/wires.ts";
import {
  type Box,
  ballAround,
  emptyBox,
  extentOf,
  holdsPoint,
  includePoint,
  isEmptyBox,
  mainPartOf,
  remeasureExtent,
  sizeOf,
  wideCoronaOf,
} from "../../../src/geometry/extent.ts";
import { useAppearance } from "../../store/appearance.ts";
import { currentArena, perFile, useDocument } from "../../store/document.ts";
import { usePreferences } from "../../store/page/preferences.ts";
import { type Selected, selectedCount, useSelection } from "../../store/selection.ts";
import { useView } from "../../store/view.ts";
import { useMap } from "../../sun/map-store.ts";
import { cornersOfBareMap, fitGround, useGround } from "../objects/ground.ts";
import {
  currentCamera,
  currentPose,
  isOrthographic,
  type Pose,
  pivotDistance,
  rig,
  setPose,
  viewDirection,
} from "./camera.ts";
import { paneRoom } from "./room.ts";

/** The labelled grid is taken into the picture if that shrinks the fluxons by no more than this factor. */
const GRID_COST = 1.6;

/** A viewpoint may be asked for before the view has mounted, and so before the arena is first framed. */
const firstView = perFile(() => ({ isSet: false, viewpoint: null as Viewpoint | null }));

export const lookFrom = (side: Vec3): void => setPose(lookingFrom(currentCamera(), side));

/** Round a sphere, this spot of it comes to the middle of the picture. Elsewhere the pivot stays. */
export function lookFromViewpoint(viewpoint: Viewpoint): void {
  if (!firstView().isSet) firstView().viewpoint = viewpoint;
  const { boundary } = currentArena().settings;
  const { eye, pivot } = currentPose();
  const center = boundary?.type === "sphere" ? boundary.center : pivot;
  const away = Math.max(distance(eye, center), isSun(boundary) ? 1.2 * boundary.radius : 0);
  setPose({ eye: add(center, scale(sideOf(viewpoint), away)), pivot: center });
}

/** Centres a point and orbits round it from now on. */
export function setPivot(point: Vec3): void {
  const away = isOrthographic() ? pivotDistance() : distance(currentPose().eye, point);
  setPose({ eye: subtract(point, scale(viewDirection(), away)), pivot: point });
}

/** Slides the pivot to the depth of a point without changing the picture, so that zooming homes in on that point. */
export function focusDepthOn(point: Vec3): void {
  const { eye, pivot } = currentPose();
  const shift = scale(viewDirection(), dot(subtract(point, pivot), viewDirection()));
  setPose({ eye: isOrthographic() ? add(eye, shift) : eye, pivot: add(pivot, shift) });
}

export const frameSubject = (subject: Subject): void => setPose(framed(currentCamera(), subject, paneRoom()));

function frameWithGrid(arena: Arena, subject: Subject): void {
  const { boundary } = arena.settings;
  const room = paneRoom();
  const map = cornersOfBareMap(arena);
  const close = framed(currentCamera(), map.length > 0 ? { points: map, leastRadius: 0 } : subject, room);
  const { box } = useGround.getState();
  const corners =
    box && boundary?.type === "plane" && usePreferences.getState().boundaries ? planeGrid(boundary, box).corners : [];
  const wide =
    corners.length > 0 ? framed(close, { ...subject, points: [...subject.points, ...map, ...corners] }, room) : close;
  setPose(distanceOf(wide) <= GRID_COST * distanceOf(close) ? wide : close);
}

/** What shows of the open arena, and of the one that it is compared with. */
function shownSubject(scope: SubjectOptions["scope"]): Subject {
  const { appearance, reference } = useAppearance.getState();
  const { clip } = useView.getState();
  const shown = [appearance, reference].filter((one) => one !== null);
  return joinSubjects(
    shown.map(({ arena, visibility }) => subjectOf(arena, { scope, shows: visibility.showsVertex, clip })),
  );
}

/** Frames the main part of what shows: of a wide corona, the Sun and its loops. */
export function frameAll(): void {
  const arena = currentArena();
  remeasureExtent(arena);
  measureScene(arena);
  fitGround();
  frameWithGrid(arena, shownSubject("main"));
}

export const frameEverything = (): void => frameSubject(shownSubject("everything"));

export function frameOpenSphere(): void {
  const { openSphere } = currentArena().settings;
  if (openSphere) frameSubject(ballSubject(openSphere.center, openSphere.radius));
}

/** The box round what is selected inside `clip`. An open fluxon counts only as far as it runs within `reach`. */
function selectionBox(
  { vertices, fluxons, concentrations }: Arena,
  selected: Selected,
  clip: Box | null,
  reach: Box | null,
): Box {
  const box = emptyBox();
  const include = (position: Float64Array, index: number): void => {
    if (!clip || holdsPoint(clip, position, index)) includePoint(box, position, index);
  };
  for (const vertex of selected.vertex) include(vertices.position, vertex);
  for (const index of selected.concentration) include(concentrations.position, index);
  for (const fluxon of selected.fluxon) {
    const limit = isOpenCode(fluxons.from[fluxon]) || isOpenCode(fluxons.to[fluxon]) ? reach : null;
    for (let vertex = fluxons.first[fluxon]; vertex !== NONE; vertex = vertices.next[vertex]) {
      if (!limit || holdsPoint(limit, vertices.position, vertex)) include(vertices.position, vertex);
    }
  }
  return box;
}

export function frameSelection(): void {
  if (selectedCount() === 0) {
    frameAll();
    return;
  }
  const arena = currentArena();
  const selected = useSelection.getState();
  const near = selectionBox(arena, selected, useView.getState().clip, extentOf(arena));
  const box = isEmptyBox(near) ? selectionBox(arena, selected, null, null) : near;
  if (isEmptyBox(box)) return;
  const { center, radius } = ballAround(box);
  const { boundary } = arena.settings;
  // The Sun would hide a thing on its far side.
  if (isSun(boundary) && radius < boundary.radius) {
    const up = verticalAt(boundary, center);
    if (dot(up, viewDirection()) > -0.2) lookFrom(up);
  }
  frameSubject({ ...boxSubject(box), pivot: center, leastRadius: radius > 0 ? 0 : sizeOf(arena) / 20 });
}

function measureScene(arena: Arena): void {
  const { box, whole } = mainPartOf(arena);
  const { center, radius } = ballAround(box);
  const { openSphere, boundary, secondBoundary } = arena.settings;
  const spheres = [openSphere, boundary, secondBoundary].flatMap((s) => (s && "radius" in s ? [s] : []));
  const reaches = [...spheres, ballAround(whole)].map((ball) => distance(ball.center, center) + ball.radius || 0);
  rig.dataRadius = radius || 1;
  rig.coronaRadius = wideCoronaOf(arena)?.radius ?? 0;
  rig.sceneRadius = Math.max(3 * rig.dataRadius, ...reaches);
}

/** A map that comes to an empty arena is all there is to see, so it is framed. Returns the function that stops that. */
export const frameBareMaps = (): (() => void) =>
  useMap.subscribe(({ shown }, before) => {
    const arena = useDocument.getState().editor?.arena;
    if (!arena || shown?.map === before.shown?.map || cornersOfBareMap(arena).length === 0) return;
    frameAll();
  });

/** The file that has just opened shows from this pose, in place of a fitted one. */
export function restorePose(pose: Pose): void {
  firstView().isSet = true;
  setPose(pose);
}

/** Frames an arena when it is first shown. The camera holds still from one frame of a series to the next. */
export function setFirstCamera(arena: Arena): void {
  measureScene(arena);
  if (firstView().isSet) return;
  restorePose(cameraOn(firstSide(arena), "perspective"));
  frameWithGrid(arena, subjectOf(arena, { main: mainPartOf(arena), clip: useView.getState().clip }));
  const { viewpoint } = firstView();
  if (viewpoint) lookFromViewpoint(viewpoint);
}
