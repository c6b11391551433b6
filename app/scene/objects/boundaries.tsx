import { type JSX, useMemo, useRef } from "react";
import { DataTexture, LinearFilter, LinearMipmapLinearFilter, RepeatWrapping } from "three";
import { isSameSetting, type Surface } from "../../../src/arena/settings.ts";
import { distance, type Vec3 } from "../../../src/arena/vector.ts";
import type { Lens } from "../../../src/figure/camera/lens.ts";
import { isSun } from "../../../src/figure/camera/sight.ts";
import { inBatches } from "../../../src/figure/marks/draw-order.ts";
import { boxWires, cylinderWires, planeGrid, sphereWires, type Wires } from "../../../src/figure/marks/wires.ts";
import { type Box, extentOf } from "../../../src/geometry/extent.ts";
import { mapPicture } from "../../../src/sun/map/picture.ts";
import { placeMap } from "../../../src/sun/map/placement.ts";
import type { ShownMap } from "../../../src/sun/map/settings.ts";
import type { Appearance } from "../../store/appearance.ts";
import { usePreferences } from "../../store/page/preferences.ts";
import { useView } from "../../store/view.ts";
import { useMap, visibleMap } from "../../sun/map-store.ts";
import { Marks, ORDER, useDisposal } from "../gpu/marks.tsx";
import { PointTexture } from "../gpu/point-texture.ts";
import { cornersOfMap, useGround } from "./ground.ts";
import { FlatMap, Plane } from "./plane.tsx";
import { Sun } from "./sun.tsx";

type Shown = Pick<Appearance, "arena" | "visibility">;

interface GuidesProps {
  wires: Wires;
  opacity: number;
  shareFor?: (lens: Lens) => number;
}

function Guides({ wires, ...look }: GuidesProps): JSX.Element {
  const { points, batches } = useMemo(() => {
    const position = wires.flat(2);
    const made = new PointTexture(position.length / 3, wires[0]?.[0] ?? [0, 0, 0]);
    const ends: number[] = [];
    let point = 0;
    for (const wire of wires) {
      for (let i = 0; i < wire.length; i++, point++) {
        made.place(point, position);
        if (i > 0) ends.push(point - 1, point);
      }
    }
    return { points: made, batches: inBatches(Int32Array.from(ends)) };
  }, [wires]);
  useDisposal(points);
  return (
    <Marks shape="lines" points={points} batches={batches} size={1} order={ORDER.guides} {...look} quiet scenery />
  );
}

function sketch(surface: Surface, box: Box): { wires: Wires; corners?: Vec3[] } {
  if (surface.type === "plane") return planeGrid(surface, box);
  if (surface.type === "cylinder") return { wires: cylinderWires(surface, box) };
  // The grid's chords must clear the solid sphere.
  return { wires: sphereWires(surface.center, surface.radius * (surface.inside ? 0.999 : 1.002), 30) };
}

function Boundary({ surface, isFloor, ...shown }: Shown & { surface: Surface; isFloor: boolean }): JSX.Element {
  const box = useSteady(
    useGround((ground) => (surface.type === "sphere" ? NO_BOX : ground.box)) ?? extentOf(shown.arena),
  );
  const { wires, corners } = useMemo(() => sketch(surface, box), [surface, box]);
  return (
    <>
      {corners && <Plane {...shown} corners={corners} isFloor={isFloor} />}
      <Guides wires={wires} opacity={corners ? 0.26 : isSun(surface) ? 0.32 : 0.55} />
    </>
  );
}

const NO_BOX: Box = { min: [0, 0, 0], max: [0, 0, 0] };

/** Each frame of a series has its own settings object. Keeping an equal one saves building its wires again. */
function useSteady<T>(setting: T): T {
  const kept = useRef(setting);
  if (!isSameSetting(kept.current, setting)) kept.current = setting;
  return kept.current;
}

function textureOf(shown: ShownMap, wraps: boolean): DataTexture {
  const { pixels, width, height } = mapPicture(shown);
  const texture = new DataTexture(new Uint8Array(pixels.buffer), width, height);
  if (wraps) texture.wrapS = RepeatWrapping;
  return Object.assign(texture, {
    magFilter: LinearFilter,
    minFilter: LinearMipmapLinearFilter,
    generateMipmaps: true,
    needsUpdate: true,
  });
}

/** The first boundary's solid part: the Sun, and the magnetogram if there is one. */
function Photosphere({ surface }: { surface: Surface | null }): JSX.Element | null {
  const shown = useMap(visibleMap);
  const map = useMemo(() => {
    const placement = shown && placeMap(shown, surface);
    if (!shown || !placement) return null;
    const picture = textureOf(shown, placement.type === "sphere" && placement.isGlobal);
    if (placement.type === "sphere") return { picture, grid: placement };
    return { picture, corners: cornersOfMap(placement) };
  }, [shown, surface]);
  useDisposal(map?.picture ?? null);
  if (map?.corners) return <FlatMap corners={map.corners} picture={map.picture} />;
  return surface?.type === "sphere" && (map || !surface.inside) ? <Sun sphere={surface} map={map} /> : null;
}

/** Both boundaries, the open sphere and the clip box. */
export function Boundaries(shown: Shown): JSX.Element {
  const { settings } = shown.arena;
  const boundary = useSteady(settings.boundary);
  const second = useSteady(settings.secondBoundary);
  const openSphere = useSteady(settings.openSphere);
  const showBoundaries = usePreferences((preferences) => preferences.boundaries);
  const showOpenSphere = usePreferences((preferences) => preferences.openSphere);
  const clip = useView((view) => view.clip);
  const open = useMemo(() => {
    if (!openSphere) return null;
    const { center, radius } = openSphere;
    // From deep inside, its wires would only be stray lines across the picture.
    const shareFor = ({ camera }: Lens): number => (distance(camera.eye, center) < 0.25 * radius ? 0 : 1);
    return { wires: sphereWires(center, radius, 45), shareFor };
  }, [openSphere]);
  const clipWires = useMemo(() => clip && boxWires(clip), [clip]);
  return (
    <>
      {showBoundaries && (
        <>
          <Photosphere surface={boundary} />
          {boundary && <Boundary {...shown} surface={boundary} isFloor />}
          {isSun(second) && <Sun sphere={second} map={null} />}
          {second && <Boundary {...shown} surface={second} isFloor={false} />}
        </>
      )}
      {showOpenSphere && open && <Guides {...open} opacity={0.2} />}
      {clipWires && <Guides wires={clipWires} opacity={0.7} />}
    </>
  );
}
