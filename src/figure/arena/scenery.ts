import { range } from "d3-array";
import { rgb } from "d3-color";
import type { Settings, Surface } from "../../arena/settings.ts";
import { add, distance, lerp, normalize, scale, subtract, tangentsOf } from "../../arena/vector.ts";
import type { Box } from "../../geometry/extent.ts";
import { Graticule } from "../annotations/graticule.ts";
import { fitsIn, sidesAround } from "../annotations/label-room.ts";
import { isSun, type Sun } from "../camera/sight.ts";
import { group, type PathShape, polylines, type Shape } from "../drawing/drawing.ts";
import type { Sheet } from "../drawing/page.ts";
import { type Cutter, isSeenFromOutside } from "../lines/cutter.ts";
import { PALETTES, SUN_SHADES } from "../marks/style.ts";
import { cylinderWires, planeGrid } from "../marks/wires.ts";
import type { Plan } from "./plan.ts";

type Sphere = Pick<Sun, "center" | "radius">;

/** Where there is no boundary, heights are taken from here, and a map lies here. */
export const FLOOR: Surface = { type: "plane", origin: [0, 0, 0], normal: [0, 0, 1] };

const CIRCLE_STEPS = 180;
const SUN_RINGS = 16;

/** A circle round the middle of a sphere's disc, as a polygon on the page. At 1 it is the limb. Null if it is not all in front of the eye. */
export function circleOnSphere(cutter: Cutter, sphere: Sphere, share: number, steps = CIRCLE_STEPS): number[] | null {
  const { lens } = cutter;
  const { center, radius } = sphere;
  if (!isSeenFromOutside(lens, sphere)) return null;
  const toEye = lens.isOrthographic ? lens.back : normalize(subtract(lens.camera.eye, center));
  const angle = share * (lens.isOrthographic ? Math.PI / 2 : Math.acos(radius / distance(lens.camera.eye, center)));
  const middle = add(center, scale(toEye, radius * Math.cos(angle)));
  const [u, v] = tangentsOf(toEye).map((tangent) => scale(tangent, radius * Math.sin(angle)));
  const points = range(steps).map((step) => {
    const around = (2 * Math.PI * step) / steps;
    return cutter.project(add(middle, add(scale(u, Math.cos(around)), scale(v, Math.sin(around)))));
  });
  return points.includes(null) ? null : (points.flat() as number[]);
}

const guideOf = (sheet: Sheet): string => PALETTES[sheet.isDark ? "dark" : "light"].guide;

function guides(sheet: Sheet, lines: number[][], opacity: number, closed = false): PathShape {
  return { kind: "path", lines, closed, stroke: guideOf(sheet), lineWidth: 0.6 * sheet.ruleWidth, opacity };
}

/** A disc that darkens towards its limb. */
function sunDisc(sheet: Sheet, cutter: Cutter, sun: Sun): Shape[] {
  const { shade, lit } = SUN_SHADES[sheet.isDark ? "dark" : "light"];
  return range(SUN_RINGS).flatMap((ring) => {
    const light = (ring + 0.5) / SUN_RINGS;
    const circle = circleOnSphere(cutter, sun, Math.acos(ring / SUN_RINGS) / (Math.PI / 2), ring ? 72 : CIRCLE_STEPS);
    const fill = rgb(...scale(lerp(shade, lit, 0.35 + 0.65 * light), 255)).formatHex();
    return circle ? [{ kind: "path", lines: [circle], closed: true, fill }] : [];
  });
}

function outlineOf(sheet: Sheet, cutter: Cutter, sphere: Sphere): Shape[] {
  const limb = circleOnSphere(cutter, sphere, 1);
  return limb
    ? [{ ...polylines([limb], { stroke: guideOf(sheet), lineWidth: 0.8 * sheet.ruleWidth }), closed: true }]
    : [];
}

/** Whether a plane is a face of the box, whose own grid then stands for it. */
function isFaceOf({ origin, normal }: Extract<Surface, { type: "plane" }>, box: Box): boolean {
  const axis = normal.findIndex((part) => part !== 0);
  return normal.findLastIndex((part) => part !== 0) === axis && [box.min[axis], box.max[axis]].includes(origin[axis]);
}

function wiresOf(plan: Plan, cutter: Cutter, surface: Surface): Shape[] {
  const { sheet, limits, axes } = plan;
  if (surface.type === "cylinder") return [guides(sheet, cutter.linesOf(cylinderWires(surface, limits)), 0.55)];
  if (surface.type === "plane")
    return axes === "box" && isFaceOf(surface, limits)
      ? []
      : [guides(sheet, cutter.linesOf(planeGrid(surface, limits).wires), 0.35)];
  const graticule = axes === "graticule" || !isSun(surface) ? new Graticule(sheet, cutter, surface).lines() : [];
  const onMap = plan.mapImage && isSun(surface) ? { stroke: "#ffffff" } : {};
  return [{ ...guides(sheet, graticule, 0.55), ...onMap }, ...outlineOf(sheet, cutter, surface)];
}

/** What lies under the fluxons: the Sun, the map, the boundaries and the open sphere. */
export function drawScenery(plan: Plan, cutter: Cutter, settings: Settings): Shape {
  const { sheet, show, mapImage, plot } = plan;
  const surfaces = show.boundaries ? [settings.boundary, settings.secondBoundary].filter((one) => one !== null) : [];
  const suns = surfaces.filter(isSun).sort((a, b) => cutter.depthOf(b.center) - cutter.depthOf(a.center));
  const shapes: Shape[] = [
    ...suns.flatMap((sun) => sunDisc(sheet, cutter, sun)),
    ...(mapImage ? [mapImage] : []),
    ...surfaces.flatMap((surface) => wiresOf(plan, cutter, surface)),
  ];
  // Part of a distant sphere would only be a stray line.
  const open = show.openSphere && settings.openSphere ? circleOnSphere(cutter, settings.openSphere, 1) : null;
  if (open?.every((x, i) => i % 2 === 1 || fitsIn(plot, sidesAround([x, open[i + 1]], 0, 0))))
    shapes.push({ ...guides(sheet, [open], 0.8, true), dash: [4 * sheet.ruleWidth, 4 * sheet.ruleWidth] });
  return group("boundaries", shapes);
}
