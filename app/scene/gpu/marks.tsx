import { type JSX, useEffect, useLayoutEffect, useMemo } from "react";
import { type BufferGeometry, DoubleSide, type IUniform, Mesh, Points, ShaderMaterial, Vector3, Vector4 } from "three";
import { subtract } from "../../../src/arena/vector.ts";
import { useView } from "../../store/view.ts";
import { PROGRESSIVE_LAYER, useStage } from "../stage.ts";
import { MarkList } from "./mark-list.ts";
import type { PointTexture } from "./point-texture.ts";
import { ARROW_FRAGMENT, ARROW_VERTEX, DOT_FRAGMENT, DOT_VERTEX, LINE_FRAGMENT, LINE_VERTEX } from "./shaders.ts";

const SHAPES = {
  lines: { vertexShader: LINE_VERTEX, fragmentShader: LINE_FRAGMENT, corners: 3 },
  arrows: { vertexShader: ARROW_VERTEX, fragmentShader: ARROW_FRAGMENT, corners: 3 },
  dots: { vertexShader: DOT_VERTEX, fragmentShader: DOT_FRAGMENT, corners: 1 },
};

/** What is drawn when. Translucent things write no depth, so they go before the fluxons. */
export const ORDER = { sun: 0, fill: 1, guides: 2, links: 3, fluxons: 4, marks: 5 };

interface MarksProps {
  shape: keyof typeof SHAPES;
  points: PointTexture;
  /** Two point indices for each mark. */
  pairs: Int32Array;
  /** In CSS pixels. */
  size: number;
  order: number;
  opacity?: number;
  shading?: number;
  leastGap?: number;
  /** Drawn in the theme's quiet colour, whatever the points' paint. */
  quiet?: boolean;
  /** Part of the scenery: drawn whole in every frame, and never clipped. */
  scenery?: boolean;
  /** Pairs in a row are joined end to end, and may be merged where that does not show. */
  merges?: boolean;
}

export function useDisposal(resource: { dispose: () => void }): void {
  useEffect(() => () => resource.dispose(), [resource]);
}

/** Lines, arrowheads or dots between the points of a texture, in one draw call. */
export function Marks(props: MarksProps): JSX.Element {
  const { shape, points, pairs, size, order, opacity = 1, shading = 0, leastGap = 0, quiet, scenery, merges } = props;
  const stage = useStage();
  const clip = useView((view) => (scenery ? null : view.clip));
  const { corners, vertexShader, fragmentShader } = SHAPES[shape];
  const list = useMemo(() => new MarkList(pairs, corners, merges ? points : null), [pairs, corners, merges, points]);
  const material = useMemo(
    () =>
      new ShaderMaterial({ vertexShader, fragmentShader, transparent: true, side: DoubleSide, forceSinglePass: true }),
    [vertexShader, fragmentShader],
  );
  const object = useMemo<Mesh | Points>(
    () => (shape === "dots" ? new Points<BufferGeometry>(undefined, material) : new Mesh(undefined, material)),
    [shape, material],
  );
  useDisposal(list);
  useDisposal(material);

  useLayoutEffect(() => {
    const corner = (which: "min" | "max"): IUniform => ({
      value: clip ? new Vector3(...subtract(clip[which], points.origin)) : new Vector3(),
    });
    Object.assign(material.uniforms, stage.uniforms, {
      points: { value: points.texture },
      size: { value: size },
      opacity: { value: opacity },
      shading: { value: shading },
      leastGap: { value: leastGap },
      tint: quiet ? stage.uniforms.guide : { value: new Vector4(0, 0, 0, 0) },
      clipping: { value: clip !== null },
      clipMin: corner("min"),
      clipMax: corner("max"),
    });
    material.depthWrite = opacity === 1;
    object.layers.set(scenery ? 0 : PROGRESSIVE_LAYER);
    const drawable = { object, list, cornersPerItem: corners, items: 0 };
    if (scenery) object.geometry = list.levelFor(null).geometry;
    else stage.progressive.add(drawable);
    stage.redraw();
    return () => {
      stage.progressive.delete(drawable);
      stage.redraw();
    };
  }, [stage, object, material, list, points, corners, size, opacity, shading, leastGap, quiet, scenery, clip]);

  return <primitive object={object} position={points.origin} renderOrder={order} frustumCulled={false} />;
}
