import { type JSX, useEffect, useRef } from "react";
import { distance, type Vec3 } from "../../../src/arena/vector.ts";
import type { Pixel } from "../../../src/figure/camera/lens.ts";
import { meetPlane, meetSurface } from "../../../src/figure/camera/sight.ts";
import { printedNumber } from "../../../src/figure/drawing/ticks.ts";
import { fieldUnder } from "../../../src/sun/map/placement.ts";
import { useAppearance } from "../../store/appearance.ts";
import { perFrame } from "../../store/document.ts";
import { usePreferences } from "../../store/page/preferences.ts";
import { useSketch } from "../../store/tool.ts";
import { useMap, visibleMap } from "../../sun/map-store.ts";
import { cameraMoved, currentLens, rig } from "../camera/camera.ts";
import { legendBox } from "../overlay/legend.ts";
import { SCALE_BAR_HEIGHT } from "../overlay/scale.ts";
import { coordinatesOf } from "./coordinates.ts";

/** A plane is read out to this many times the distance to the pivot. Beyond that a pixel means too little. */
const FARTHEST = 5;

/** The mean of a map's realisations is worked out anew for each lookup that is made, so the last one is kept. */
const lookup = perFrame(() => ({ inputs: [] as unknown[], fieldAt: (_point: Vec3): number | null => null }));

function describeField(point: Vec3): string[] {
  const shown = visibleMap(useMap.getState());
  const boundary = useAppearance.getState().appearance?.arena.settings.boundary ?? null;
  if (!shown) return [];
  const known = lookup();
  if (known.inputs[0] !== shown || known.inputs[1] !== boundary) {
    Object.assign(known, { inputs: [shown, boundary], fieldAt: fieldUnder(shown, boundary) });
  }
  const field = known.fieldAt(point);
  return field === null ? [] : [Number.isNaN(field) ? "no data" : `B ${printedNumber(field, 3)} G`];
}

/** The coordinates of the fluxon or boundary at a pixel, with the magnetogram's field on the boundary. */
function describeAt(pixel: Pixel): string[] {
  const settings = useAppearance.getState().appearance?.arena.settings;
  if (!settings) return [];
  const { boundary } = settings;
  const lens = currentLens();
  const ray = lens.rayAt(pixel);
  const describe = (point: Vec3, round = boundary): string[] => coordinatesOf(point, round, lens.pixelLength(point));
  const { hover, readout } = useSketch.getState();
  // A tool that gives its own numbers needs no second set.
  if (readout) return [];
  if (hover)
    return [...describe(hover.point), ...(hover.item.kind === "concentration" ? describeField(hover.point) : [])];

  const met = boundary
    ? meetSurface(ray, boundary)
    : visibleMap(useMap.getState()) && meetPlane(ray, [0, 0, 0], [0, 0, 1]);
  const reach = FARTHEST * Math.max(lens.distance, rig.dataRadius);
  if (met && distance(met, lens.camera.pivot) < reach) return [...describe(met), ...describeField(met)];
  // In a flat view along an axis, the other two coordinates are known even in empty space.
  const along = lens.isOrthographic ? lens.back.findIndex((part) => Math.abs(part) > 1 - 1e-9) : -1;
  return along < 0 ? [] : describe(ray.origin, null).filter((_, axis) => axis !== along);
}

/** What is under the pointer, above the scale bar. It changes with each pointer event, so it goes round React. */
export function CursorReadout(): JSX.Element {
  const readout = useRef<HTMLParagraphElement>(null);
  useEffect(() => {
    const element = readout.current;
    const pane = element?.parentElement;
    if (!element || !pane) return;
    let pointer: PointerEvent | null = null;
    let request = 0;
    const write = (): void => {
      request = 0;
      const { left, top } = pane.getBoundingClientRect();
      const isShown = pointer?.buttons === 0 && usePreferences.getState().scale;
      element.textContent =
        pointer && isShown ? describeAt([pointer.clientX - left, pointer.clientY - top]).join(" · ") : "";
      element.style.bottom = `${rig.size.height - legendBox(rig.size).top + SCALE_BAR_HEIGHT}px`;
    };
    const update = (): void => {
      if (pointer || element.textContent) request ||= requestAnimationFrame(write);
    };
    const listening = new AbortController();
    for (const type of ["pointermove", "pointerup", "pointerleave"] as const) {
      const note = (event: PointerEvent): void => {
        pointer = type === "pointerleave" ? null : event;
        update();
      };
      pane.addEventListener(type, note, { signal: listening.signal });
    }
    const stops = [
      cameraMoved.listen(update),
      ...[useSketch, useAppearance, useMap].map((store) => store.subscribe(update)),
    ];
    return () => {
      listening.abort();
      for (const stop of stops) stop();
      cancelAnimationFrame(request);
    };
  }, []);
  return <p ref={readout} className="cursor-readout" />;
}
