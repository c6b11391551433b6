import { type JSX, useEffect, useLayoutEffect, useMemo } from "react";
import {
  type BufferGeometry,
  DoubleSide,
  type IUniform,
  Mesh,
  Points,
  ShaderMaterial,
  type Texture,
  Vector3,
  Vector4,
} from "three";
import { shallow } from "zustand/shallow";
import { subtract } from "../../../src/arena/vector.ts";
import type { Lens } from "../../../src/figure/camera/lens.ts";
import type { Batches } from "../../../src/figure/marks/draw-order.ts";
import { useView } from "../../store/view.ts";
import { type Drawable, useStage } from "../stage.ts";
import { MarkList } from "./mark-list.ts";
import { MOVING_FLAG, type PointTexture } from "./point-texture.ts";
import { ARROW_FRAGMENT, ARROW_VERTEX, DOT_FRAGMENT, DOT_VERTEX, LINE_FRAGMENT, LINE_VERTEX } from "./shaders.ts";

const SHAPES = {
  lines: { vertexShader: LINE_VERTEX, fragmentShader: LINE_FRAGMENT, corners: 3 },
  arrows: { vertexShader: ARROW_VERTEX, fragmentShader: ARROW_FRAGMENT, corners: 3 },
  dots: { vertexShader: DOT_VERTEX, fragmentShader: DOT_FRAGMENT, corners: 1 },
};

/** What is drawn when. Translucent things write no depth, so they go before the fluxons, unless they are to veil them. */
export const ORDER = { sun: 0, fill: 1, map: 2, guides: 3, links: 4, fluxons: 5, marks: 6, outskirts: 7 };

interface MarksProps {
  shape: keyof typeof SHAPES;
  points: PointTexture;
  batches: Batches;
  /** In CSS pixels. */
  size: number;
  order: number;
  opacity?: number;
  /** How much darker a mark is at its edge. */
  shading?: number;
  /** The share of their size that the marks have in a view. At 0 they are not drawn. */
  shareFor?: (lens: Lens) => number;
  /** Lines that turn translucent with their distance from the Sun. */
  fades?: boolean;
  /** The colours that stand for numbers. Light and distance leave marks with a ramp alone. */
  ramp?: Texture | null;
  /** Drawn in the theme's quiet colour, whatever the points' paint. */
  quiet?: boolean;
  /** Part of the scenery: drawn whole in every frame, and never clipped. */
  scenery?: boolean;
  /** Pairs in a row are joined end to end, and may be merged where that does not show. */
  merges?: boolean;
}

export function useDisposal(resource: { dispose: () => void } | null): void {
  useEffect(() => () => resource?.dispose(), [resource]);
}

/** Lines, arrowheads or dots between the points of a texture. */
export function Marks(props: MarksProps): JSX.Element {
  const {
    shape,
    points,
    batches,
    size,
    order,
    opacity = 1,
    shading = 0,
    shareFor,
    fades = false,
    ramp,
    quiet,
    scenery,
    merges,
  } = props;
  const stage = useStage();
  const clip = useView((view) => (scenery ? null : view.clip));
  const material = useMemo(() => {
    const { vertexShader, fragmentShader } = SHAPES[shape];
    return new ShaderMaterial({
      vertexShader,
      fragmentShader,
      transparent: true,
      side: DoubleSide,
      forceSinglePass: true,
    });
  }, [shape]);
  const list = useMemo(() => {
    const createObject = (): Mesh | Points =>
      shape === "dots" ? new Points<BufferGeometry>(undefined, material) : new Mesh(undefined, material);
    return new MarkList(batches, SHAPES[shape].corners, createObject, merges ? points : null);
  }, [batches, shape, material, merges, points]);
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
      ramp: { value: ramp },
      perFluxel: { value: false },
      tint: quiet ? stage.uniforms.guide : { value: new Vector4(0, 0, 0, 0) },
      clipMin: corner("min"),
      clipMax: corner("max"),
    });
    material.depthWrite = opacity === 1 && !fades;
    const drawable: Drawable = {
      points,
      marks: scenery ? 0 : batches.marks,
      show(lens, from, to, pixelLength) {
        const share = shareFor?.(lens) ?? 1;
        const defines = {
          HAS_RAMP: Boolean(ramp),
          CLIPS: clip !== null,
          FADES: fades,
          MOVES: points.mayHave(MOVING_FLAG),
        };
        if (!shallow(defines, material.defines)) Object.assign(material, { defines, needsUpdate: true });
        material.uniforms.perFluxel.value = points.isPerFluxel;
        material.uniforms.size.value = size * share;
        if (share === 0 || (scenery && from > 0)) list.show(0, 0, null);
        else list.show(from, scenery ? 1 : to, pixelLength);
      },
    };
    stage.drawables.add(drawable);
    stage.redraw();
    return () => {
      stage.drawables.delete(drawable);
      stage.redraw();
    };
  }, [stage, material, list, batches, points, size, opacity, shading, shareFor, fades, ramp, quiet, scenery, clip]);

  return <primitive object={list.group} position={points.origin} renderOrder={order} />;
}
