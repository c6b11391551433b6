import type { Arena } from "../../../src/arena/arena.ts";
import type { Vec3 } from "../../../src/arena/vector.ts";
import { isBehindSun, sunsOf } from "../../../src/figure/camera/sight.ts";
import { holdsPoint } from "../../../src/geometry/extent.ts";
import { usePreferences } from "../../store/page/preferences.ts";
import { useView } from "../../store/view.ts";
import { currentLens } from "./camera.ts";

/** A test of whether a point is inside the clip box and, unless `through`, not behind the Sun. */
export function createSight(arena: Arena, through = false): (point: Vec3) => boolean {
  const { clip } = useView.getState();
  const lens = currentLens();
  const suns = usePreferences.getState().boundaries && !through ? sunsOf(arena.settings) : [];
  return (point) => (!clip || holdsPoint(clip, point, 0)) && !suns.some((sun) => isBehindSun(lens, sun, point));
}
