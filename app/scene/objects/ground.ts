import { create } from "zustand";
import { shallow } from "zustand/shallow";
import type { Arena } from "../../../src/arena/arena.ts";
import { add, type Vec3 } from "../../../src/arena/vector.ts";
import { type Change, patchOf } from "../../../src/edit/change.ts";
import { type Box, boxAround, extentOf, holdsPoint, mainPart } from "../../../src/geometry/extent.ts";
import { type MapPlacement, placeMap } from "../../../src/sun/map/placement.ts";
import { useComparison } from "../../store/comparison.ts";
import { perFile, useDocument } from "../../store/document.ts";
import { changeSettled } from "../../store/history.ts";
import { useMap, visibleMap } from "../../sun/map-store.ts";

/** The box that the grid of a plane or a cylinder covers. All panes share it. */
export const useGround = create<{ box: Box | null }>(() => ({ box: null }));

/** What the frames shown so far have covered. The grid never shrinks below it, so it holds still through a series. */
const covered = perFile(() => ({ box: null as Box | null }));

const unionOf = (...boxes: (Box | null | undefined)[]): Box =>
  boxAround(boxes.flatMap((box) => (box ? [box.min, box.max] : [])));

const isSameBox = (a: Box | null, b: Box | null): boolean => shallow(a?.min, b?.min) && shallow(a?.max, b?.max);

function show(box: Box): void {
  if (!isSameBox(box, useGround.getState().box)) useGround.setState({ box });
}

/** The corners of a flat map in an arena with no fluxons, where the map is all that there is to see. */
export function cornersOfBareMap(arena: Arena): Vec3[] {
  const shown = arena.fluxons.count === 0 && visibleMap(useMap.getState());
  const placement = shown && placeMap(shown, arena.settings.boundary);
  return placement && placement.type === "plane" ? cornersOfMap(placement) : [];
}

export const cornersOfMap = ({ corner, across, up }: Extract<MapPlacement, { type: "plane" }>): Vec3[] => [
  corner,
  add(corner, across),
  add(corner, add(across, up)),
  add(corner, up),
];

function coverArenas(): void {
  const arena = useDocument.getState().editor?.arena;
  const other = useComparison.getState().reference?.arena;
  if (!arena) return;
  const box = unionOf(covered().box, extentOf(arena), other && extentOf(other), boxAround(cornersOfBareMap(arena)));
  covered().box = box;
  show(box);
}

const hasGrid = ({ settings }: Arena): boolean =>
  [settings.boundary, settings.secondBoundary].some((surface) => surface && surface.type !== "sphere");

/** The grid grows with an edit that reaches beyond it, and shrinks again when that is undone. */
function coverEdit(change: Change): void {
  const arena = useDocument.getState().editor?.arena;
  const { box } = covered();
  if (!arena || !box || !hasGrid(arena)) return;
  const { count, position } = arena.vertices;
  const moved = patchOf(change, "vertices", "position")?.rows;
  const staysInside = moved?.every((vertex) => vertex >= count || holdsPoint(box, position, vertex));
  if (!staysInside || !isSameBox(box, useGround.getState().box)) show(unionOf(box, mainPart(arena).box));
}

/** Forgets the frames that were shown before this one. */
export function fitGround(): void {
  covered().box = null;
  coverArenas();
}

/** Keeps the grid under the arena. Returns the function that stops it. */
export function followGround(): () => void {
  coverArenas();
  const stops = [
    useDocument.subscribe((now, before) => now.editor !== before.editor && coverArenas()),
    useComparison.subscribe((now, before) => now.reference !== before.reference && coverArenas()),
    changeSettled.listen(coverEdit),
  ];
  return () => {
    for (const stop of stops) stop();
  };
}
