import { Vector3 } from "three";
import type { Arena } from "../../../src/arena/arena.ts";
import { fluxonKind, liveRows, verticesOf } from "../../../src/arena/query.ts";
import { verticalAt } from "../../../src/arena/surface.ts";
import {
  add,
  distance,
  dot,
  normalize,
  pointAt,
  scale,
  subtract,
  tangentsOf,
  type Vec3,
} from "../../../src/arena/vector.ts";
import type { Box } from "../../../src/geometry/extent.ts";
import {
  ballAround,
  cornersOf,
  dataBox,
  emptyBox,
  extentOf,
  includePoint,
  isEmptyBox,
  remeasureExtent,
  sizeOf,
} from "../../../src/geometry/extent.ts";
import { currentAppearance } from "../../store/appearance.ts";
import { perFile } from "../../store/document.ts";
import { selectedCount, useSelection } from "../../store/selection.ts";
import {
  aim,
  HALF_HEIGHT_PER_DISTANCE,
  isOrthographic,
  pivotDistance,
  rig,
  type Size,
  viewDirection,
} from "./camera.ts";

export interface Pose {
  eye: Vec3;
  pivot: Vec3;
}

const MARGIN = 1.22;
const MOST_SAMPLES = 5000;

export const currentPose = (): Pose => ({ eye: rig.eye.position.toArray(), pivot: rig.pivot.toArray() });

export function setPose({ eye, pivot }: Pose): void {
  rig.eye.position.fromArray(eye);
  rig.pivot.fromArray(pivot);
  aim();
}

/** Looks from this side. Straight down the z axis, x points right and y up. */
export function lookFrom(side: Vec3): void {
  const pivot = rig.pivot.toArray();
  const direction = normalize(side[0] === 0 && side[1] === 0 ? [0, -1e-5, side[2]] : side);
  setPose({ eye: add(pivot, scale(direction, pivotDistance())), pivot });
}

/** The scale goes by a pane's shorter side, so that what was in view stays so when the pane is split. */
export function resizePane(size: Size): void {
  const narrowness = ({ width, height }: Size): number => Math.min(1, width / height);
  const factor = narrowness(rig.size) / narrowness(size);
  if (factor !== 1) rig.eye.position.sub(rig.pivot).multiplyScalar(factor).add(rig.pivot);
  rig.size = size;
  aim();
}

/** Centres a point and orbits round it from now on. */
export function setPivot(point: Vec3): void {
  const away = isOrthographic() ? pivotDistance() : distance(rig.eye.position.toArray(), point);
  setPose({ eye: subtract(point, scale(viewDirection(), away)), pivot: point });
}

/** Slides the pivot to the depth of a point without changing the picture, so that zooming homes in on that point. */
export function focusDepthOn(point: Vec3): void {
  const { eye, pivot } = currentPose();
  const shift = scale(viewDirection(), dot(subtract(point, pivot), viewDirection()));
  setPose({ eye: isOrthographic() ? add(eye, shift) : eye, pivot: add(pivot, shift) });
}

/** Backs away from `center` until every point is in view. */
function frame(center: Vec3, points: Vec3[], leastRadius: number): void {
  const toView = rig.eye.quaternion.clone().invert();
  const aspect = rig.size.width / rig.size.height;
  let away = leastRadius / HALF_HEIGHT_PER_DISTANCE;
  for (const point of points) {
    const { x, y, z } = new Vector3(...subtract(point, center)).applyQuaternion(toView);
    const needed = (MARGIN * Math.max(Math.abs(x) / aspect, Math.abs(y))) / HALF_HEIGHT_PER_DISTANCE;
    if (Number.isFinite(needed)) away = Math.max(away, needed + (isOrthographic() ? 0 : z));
  }
  setPose({ eye: subtract(center, scale(viewDirection(), away)), pivot: center });
}

/** A box's corners stand far outside a round corona, so the fit goes by a sample of the vertices themselves. */
function samplePoints({ vertices }: Arena, box: Box, shows: (vertex: number) => boolean): Vec3[] {
  const points: Vec3[] = [];
  // A fractional stride cannot fall into step with fluxons of equal length.
  const stride = Math.max(1, (vertices.count / MOST_SAMPLES) * Math.SQRT1_2);
  for (let at = 0; at < vertices.count; at += stride) {
    const vertex = Math.floor(at);
    if (vertices.fluxon[vertex] < 0 || !shows(vertex)) continue;
    const clamp = (axis: number): number =>
      Math.min(box.max[axis], Math.max(box.min[axis], vertices.position[3 * vertex + axis]));
    points.push([clamp(0), clamp(1), clamp(2)]);
  }
  return points.length > 0 ? points : cornersOf(box);
}

function frameBox(arena: Arena, box: Box, shows: (vertex: number) => boolean): void {
  const { center, radius } = ballAround(box);
  frame(center, samplePoints(arena, box, shows), radius / 4 || 1);
}

export function frameAll(): void {
  const { arena, visibility } = currentAppearance();
  remeasureExtent(arena);
  measureScene(arena);
  frameBox(arena, dataBox(arena, visibility.showsVertex), visibility.showsVertex);
}

export function frameOpenSphere(): void {
  const { openSphere } = currentAppearance().arena.settings;
  if (openSphere)
    frame(openSphere.center, [], (MARGIN * openSphere.radius) / Math.min(1, rig.size.width / rig.size.height));
}

export function frameSelection(): void {
  const { arena } = currentAppearance();
  const selected = useSelection.getState();
  const box = emptyBox();
  for (const vertex of selected.vertex) includePoint(box, arena.vertices.position, vertex);
  for (const index of selected.concentration) includePoint(box, arena.concentrations.position, index);
  for (const fluxon of selected.fluxon) {
    for (const vertex of verticesOf(arena, fluxon)) includePoint(box, arena.vertices.position, vertex);
  }
  if (isEmptyBox(box)) {
    if (selectedCount() === 0) frameAll();
    return;
  }
  const { center, radius } = ballAround(box);
  const { boundary } = arena.settings;
  // The Sun would hide a thing on its far side.
  if (boundary?.type === "sphere" && !boundary.inside && radius < boundary.radius) {
    const up = verticalAt(boundary, center);
    if (dot(up, viewDirection()) > -0.2) lookFrom(up);
  }
  frame(center, cornersOf(box), radius > 0 ? 0 : sizeOf(arena) / 20);
}

function measureScene(arena: Arena): void {
  const { center, radius } = ballAround(extentOf(arena));
  const { openSphere, boundary, secondBoundary } = arena.settings;
  const spheres = [openSphere, boundary, secondBoundary].flatMap((s) => (s && "radius" in s ? [s] : []));
  rig.dataRadius = radius || 1;
  rig.sceneRadius = Math.max(3 * rig.dataRadius, ...spheres.map((s) => distance(s.center, center) + s.radius || 0));
}

/** From a little above, and across the way that the fluxons run, so that loops show their arch and clear the legend. */
function firstSide(arena: Arena): Vec3 {
  const { fluxons, vertices, settings } = arena;
  const { boundary } = settings;
  if (boundary?.type === "sphere") return [-0.4, -1, 0.3];
  const up = boundary?.type === "plane" ? normalize(boundary.normal) : ([0, 0, 1] as Vec3);
  const [u, v] = tangentsOf(up);
  const chords = liveRows(fluxons)
    .filter((fluxon) => fluxonKind(arena, fluxon) === "closed")
    .map((fluxon) =>
      subtract(pointAt(vertices.position, fluxons.last[fluxon]), pointAt(vertices.position, fluxons.first[fluxon])),
    );
  const run = (axis: Vec3): number => chords.reduce((sum, chord) => sum + (Math.abs(dot(chord, axis)) || 0), 0);
  const [along, across] = run(v) > 1.3 * run(u) ? [v, scale(u, -1)] : [u, v];
  return add(add(scale(along, -0.4), scale(across, -1)), scale(up, 0.5));
}

const firstCamera = perFile(() => ({ isSet: false }));

/** The file that has just opened shows from this pose, in place of a fitted one. */
export function restorePose(pose: Pose): void {
  firstCamera().isSet = true;
  setPose(pose);
}

/** Frames an arena when it is first shown. The camera holds still from one frame of a series to the next. */
export function setFirstCamera(arena: Arena): void {
  measureScene(arena);
  if (firstCamera().isSet) return;
  restorePose({ eye: firstSide(arena), pivot: [0, 0, 0] });
  frameBox(arena, extentOf(arena), () => true);
}
