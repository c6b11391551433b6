import { type JSX, useMemo } from "react";
import { BufferGeometry, DoubleSide, ShaderMaterial, Vector3 } from "three";
import type { Arena } from "../../../src/arena/arena.ts";
import type { Surface } from "../../../src/arena/settings.ts";
import { subtract, type Vec3 } from "../../../src/arena/vector.ts";
import { boxWires, cylinderWires, planeGrid, sphereWires, type Wires } from "../../../src/figure/marks/wires.ts";
import type { Box } from "../../../src/geometry/extent.ts";
import { ballAround, extentOf } from "../../../src/geometry/extent.ts";
import { usePreferences } from "../../store/preferences.ts";
import { useView } from "../../store/view.ts";
import { isSun } from "../camera/sight.ts";
import { Marks, ORDER, useDisposal } from "../gpu/marks.tsx";
import { PointTexture } from "../gpu/point-texture.ts";
import { useStage } from "../stage.ts";
import { Sun } from "./sun.tsx";

function Guides({ wires, origin, opacity }: { wires: Wires; origin: Vec3; opacity: number }): JSX.Element {
  const { points, pairs } = useMemo(() => {
    const position = wires.flat(2);
    const made = new PointTexture(position.length / 3, origin);
    const ends: number[] = [];
    let point = 0;
    for (const wire of wires) {
      for (let i = 0; i < wire.length; i++, point++) {
        made.place(point, position);
        if (i > 0) ends.push(point - 1, point);
      }
    }
    return { points: made, pairs: Int32Array.from(ends) };
  }, [wires, origin]);
  useDisposal(points);
  return (
    <Marks shape="lines" points={points} pairs={pairs} size={1} order={ORDER.guides} opacity={opacity} quiet scenery />
  );
}

function PlaneFill({ corners }: { corners: Vec3[] }): JSX.Element {
  const { guide } = useStage().uniforms;
  const geometry = useMemo(() => {
    const points = corners.map((corner) => new Vector3(...subtract(corner, corners[0])));
    return new BufferGeometry().setFromPoints(points).setIndex([0, 1, 2, 0, 2, 3]);
  }, [corners]);
  const material = useMemo(() => {
    const fragmentShader = "uniform vec4 guide; void main() { gl_FragColor = vec4(guide.rgb, 0.07); }";
    const drawing = { transparent: true, depthWrite: false, side: DoubleSide, forceSinglePass: true };
    return new ShaderMaterial({ fragmentShader, uniforms: { guide }, ...drawing });
  }, [guide]);
  useDisposal(geometry);
  useDisposal(material);
  return <mesh geometry={geometry} material={material} position={corners[0]} renderOrder={ORDER.fill} />;
}

function sketch(surface: Surface, box: Box): { wires: Wires; corners?: Vec3[] } {
  if (surface.type === "plane") return planeGrid(surface, box);
  if (surface.type === "cylinder") return { wires: cylinderWires(surface, box) };
  // The grid's chords must clear the solid sphere.
  return { wires: sphereWires(surface.center, surface.radius * (surface.inside ? 1 : 1.002), 30) };
}

function Boundary({ surface, box, origin }: { surface: Surface; box: Box; origin: Vec3 }): JSX.Element {
  const { wires, corners } = useMemo(() => sketch(surface, box), [surface, box]);
  return (
    <>
      {isSun(surface) && <Sun {...surface} />}
      {corners && <PlaneFill corners={corners} />}
      <Guides wires={wires} origin={origin} opacity={corners || isSun(surface) ? 0.32 : 0.55} />
    </>
  );
}

/** Both boundaries, the open sphere and the clip box. */
export function Boundaries({ arena }: { arena: Arena }): JSX.Element {
  const { boundary, secondBoundary, openSphere } = arena.settings;
  const showBoundaries = usePreferences((preferences) => preferences.boundaries);
  const showOpenSphere = usePreferences((preferences) => preferences.openSphere);
  const clip = useView((view) => view.clip);
  const box = extentOf(arena);
  const origin = useMemo(() => ballAround(box).center, [box]);
  const openWires = useMemo(() => openSphere && sphereWires(openSphere.center, openSphere.radius, 45), [openSphere]);
  const clipWires = useMemo(() => clip && boxWires(clip), [clip]);
  return (
    <>
      {showBoundaries && boundary && <Boundary surface={boundary} box={box} origin={origin} />}
      {showBoundaries && secondBoundary && <Boundary surface={secondBoundary} box={box} origin={origin} />}
      {showOpenSphere && openWires && <Guides wires={openWires} origin={origin} opacity={0.2} />}
      {clipWires && <Guides wires={clipWires} origin={origin} opacity={0.7} />}
    </>
  );
}
