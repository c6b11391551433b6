import { greatest, range, sum } from "d3-array";
import { add, dot, scale, type Vec3 } from "../../arena/vector.ts";
import { RADIANS_PER_DEGREE, sideOf } from "../camera/camera.ts";
import { isSun, type Sun } from "../camera/sight.ts";
import type { Sheet } from "../drawing/page.ts";
import type { Cutter } from "../lines/cutter.ts";
import type { LabelsOverLines } from "./label-room.ts";

/** In degrees. */
const LINE_STEPS = [2, 5, 10, 15, 30];
/** In font sizes: the least room for a cell of the grid, where the sphere faces the eye. */
const LEAST_CELL = 4.4;
/** Labels keep off the limb, where the lines crowd. This is the least cosine of the angle from the line of sight. */
const LEAST_FACING = 0.3;

const latitudeText = (latitude: number): string => `${Math.abs(latitude)}°${latitude > 0 ? "N" : "S"}`;

/** Meridians and parallels on a sphere, as close as its size on the page allows. */
export class Graticule {
  private readonly cutter: Cutter;
  private readonly sphere: Sun;
  /** The length of one degree on the page, in font sizes. */
  private readonly degree: number;
  private readonly step: number;

  constructor(sheet: Sheet, cutter: Cutter, sphere: Sun) {
    this.cutter = cutter;
    this.sphere = sphere;
    this.degree =
      (RADIANS_PER_DEGREE * sphere.radius) / cutter.lens.pixelLength(cutter.lens.camera.pivot) / sheet.fontSize;
    this.step = LINE_STEPS.find((step) => step * this.degree >= LEAST_CELL) ?? 30;
  }

  lines(): number[][] {
    const { step } = this;
    const chord = step < 10 ? 1 : 2;
    const meridians = range(0, 360, step).map((longitude) => range(-90, 91, chord).map((y) => this.at(longitude, y)));
    const parallels = range(step - 90, 90, step).map((latitude) =>
      range(0, 361, chord).map((x) => this.at(x, latitude)),
    );
    return this.cutter.linesOf([...meridians, ...parallels]);
  }

  /** Longitudes along the parallel that shows best, and latitudes along such a meridian. */
  addLabels(labels: LabelsOverLines): void {
    const { step, degree } = this;
    if (90 * degree < LEAST_CELL) return;
    const stride = step * degree >= LEAST_CELL ? step : 60 * degree >= LEAST_CELL ? 60 : 90;
    const longitudes = range(0, 360, stride);
    const latitudes = range(step - 90, 90, step).filter(
      (latitude) => 2 * step * degree >= LEAST_CELL || latitude % 60 === 0,
    );
    // Meridians stand farthest apart at the equator.
    const merit = (latitude: number): number =>
      Math.cos(latitude * RADIANS_PER_DEGREE) ** 4 * sum(longitudes, (longitude) => this.facing(longitude, latitude));
    const parallel = greatest(range(step - 90, 90, step), merit) ?? 0;
    const meridian = greatest(range(0, 360, step), (x) => sum(latitudes, (y) => this.facing(x, y))) ?? 0;
    const put = (text: string, longitude: number, latitude: number): void => {
      const at = this.facing(longitude, latitude) > 0 && this.cutter.project(this.at(longitude, latitude));
      if (at) labels.add(text, at);
    };
    for (const longitude of longitudes) put(`${longitude}°`, longitude, parallel);
    for (const latitude of latitudes) if (latitude !== 0) put(latitudeText(latitude), meridian, latitude);
  }

  private at(longitude: number, latitude: number): Vec3 {
    return add(this.sphere.center, scale(sideOf({ longitude, latitude }), this.sphere.radius));
  }

  /** 1 where the surface faces the eye, and 0 near the limb or out of sight. A hollow sphere shows its far side. */
  private facing(longitude: number, latitude: number): number {
    const point = this.at(longitude, latitude);
    const away = dot(sideOf({ longitude, latitude }), this.cutter.lens.rayTo(point).direction);
    const cosine = isSun(this.sphere) ? -away : away;
    return cosine > LEAST_FACING && this.cutter.lens.holds(point) ? cosine : 0;
  }
}
