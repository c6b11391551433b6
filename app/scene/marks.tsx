import { type JSX, useEffect, useLayoutEffect, useMemo } from "react";
import {
  BufferAttribute,
  BufferGeometry,
  DoubleSide,
  type IUniform,
  Layers,
  ShaderMaterial,
  Vector3,
  Vector4,
} from "three";
import { subtract } from "../../src/arena/vector.ts";
import { useView } from "../store/view.ts";
import type { PointTexture } from "./point-texture.ts";
import { ARROW_FRAGMENT, ARROW_VERTEX, DOT_FRAGMENT, DOT_VERTEX, LINE_FRAGMENT, LINE_VERTEX } from "./shaders.ts";
import { PROGRESSIVE_LAYER, useStage } from "./stage.ts";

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
}

function pairGeometry(pairs: Int32Array, corners: number): BufferGeometry {
  const repeated = new Int32Array(pairs.length * corners);
  for (let i = 0, at = 0; i < pairs.length; i += 2) {
    for (let corner = 0; corner < corners; corner++) {
      repeated[at++] = pairs[i];
      repeated[at++] = pairs[i + 1];
    }
  }
  const geometry = new BufferGeometry().setAttribute("pair", new BufferAttribute(repeated, 2));
  geometry.setDrawRange(0, repeated.length / 2);
  return geometry;
}

export function useDisposal(resource: { dispose: () => void }): void {
  useEffect(() => () => resource.dispose(), [resource]);
}

/** Lines, arrowheads or dots between the points of a texture, in one draw call. */
export function Marks(props: MarksProps): JSX.Element {
  const { shape, points, pairs, size, order, opacity = 1, shading = 0, leastGap = 0, quiet, scenery } = props;
  const stage = useStage();
  const clip = useView((view) => (scenery ? null : view.clip));
  const { corners, vertexShader, fragmentShader } = SHAPES[shape];
  const geometry = useMemo(() => pairGeometry(pairs, corners), [pairs, corners]);
  const material = useMemo(
    () =>
      new ShaderMaterial({ vertexShader, fragmentShader, transparent: true, side: DoubleSide, forceSinglePass: true }),
    [vertexShader, fragmentShader],
  );
  const layers = useMemo(() => {
    const own = new Layers();
    own.set(scenery ? 0 : PROGRESSIVE_LAYER);
    return own;
  }, [scenery]);
  useDisposal(geometry);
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
    const share = { geometry, items: pairs.length / 2, cornersPerItem: corners };
    if (!scenery) stage.progressive.add(share);
    stage.redraw();
    return () => {
      stage.progressive.delete(share);
      stage.redraw();
    };
  }, [stage, material, geometry, points, pairs, corners, size, opacity, shading, leastGap, quiet, scenery, clip]);

  const shared = { geometry, material, layers, position: points.origin, renderOrder: order, frustumCulled: false };
  return shape === "dots" ? <points {...shared} /> : <mesh {...shared} />;
}
