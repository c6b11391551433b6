import { type JSX, useCallback, useLayoutEffect, useMemo } from "react";
import {
  BufferAttribute,
  BufferGeometry,
  DataTexture,
  DoubleSide,
  LinearFilter,
  RedFormat,
  ShaderMaterial,
  type Texture,
} from "three";
import { subtract, type Vec3 } from "../../../src/arena/vector.ts";
import type { Appearance } from "../../store/appearance.ts";
import { arenaChanged } from "../../store/history.ts";
import { usePreferences } from "../../store/page/preferences.ts";
import { useView } from "../../store/view.ts";
import { ORDER, useDisposal } from "../gpu/marks.tsx";
import { SURFACE_LAYER, useChore, useStage } from "../stage.ts";
import { castShadow, SHADOW_SIZE } from "./shadow.ts";

const VERTEX = /* glsl */ `
  out vec2 spot;

  void main() {
    spot = uv;
    gl_Position = projectionMatrix * (modelViewMatrix * vec4(position, 1.0));
  }
`;

/** A faint sheet under the picture's shadow. On a dark ground it is lighter, to leave the shadow something to darken. */
const SHADOWED = /* glsl */ `
  uniform sampler2D picture;
  uniform vec3 ground;
  uniform vec4 guide;
  in vec2 spot;

  void main() {
    float shadow = texture(picture, spot).r;
    gl_FragColor = ground.g < 0.5 ? vec4(guide.rgb * (1.0 - shadow) * (1.0 - shadow), 0.17 + 0.3 * shadow)
                                  : vec4(guide.rgb, 0.07 + 0.55 * shadow);
  }
`;

const PICTURED = /* glsl */ `
  uniform sampler2D picture;
  in vec2 spot;

  void main() { gl_FragColor = texture(picture, spot); }
`;

interface SheetProps {
  /** In order round the rectangle, from the picture's first texel. */
  corners: Vec3[];
  picture: Texture;
  fragmentShader: string;
  order: number;
}

/** A rectangle that hides nothing, so that a fluxon which dips below the boundary still shows. */
function Sheet({ corners, picture, fragmentShader, order }: SheetProps): JSX.Element {
  const stage = useStage();
  const geometry = useMemo(() => {
    const position = new Float32Array(corners.flatMap((corner) => subtract(corner, corners[0])));
    return new BufferGeometry()
      .setAttribute("position", new BufferAttribute(position, 3))
      .setAttribute("uv", new BufferAttribute(Float32Array.of(0, 0, 1, 0, 1, 1, 0, 1), 2))
      .setIndex([0, 1, 2, 0, 2, 3]);
  }, [corners]);
  const material = useMemo(() => {
    const { ground, guide } = stage.uniforms;
    const drawing = { transparent: true, depthWrite: false, side: DoubleSide, forceSinglePass: true };
    return new ShaderMaterial({
      vertexShader: VERTEX,
      fragmentShader,
      uniforms: { ground, guide, picture: { value: null } },
      ...drawing,
    });
  }, [stage, fragmentShader]);
  useDisposal(geometry);
  useDisposal(material);
  useLayoutEffect(() => {
    material.uniforms.picture.value = picture;
    stage.redraw();
    return () => stage.redraw();
  });
  return (
    <mesh
      geometry={geometry}
      material={material}
      position={corners[0]}
      renderOrder={order}
      layers={SURFACE_LAYER}
      frustumCulled={false}
    />
  );
}

/** A magnetogram that lies flat. */
export function FlatMap({ corners, picture }: Pick<SheetProps, "corners" | "picture">): JSX.Element {
  return <Sheet corners={corners} picture={picture} fragmentShader={PICTURED} order={ORDER.map} />;
}

interface PlaneProps extends Pick<Appearance, "arena" | "visibility"> {
  corners: Vec3[];
  /** Only the first boundary takes the shadow. */
  isFloor: boolean;
}

/** A plane boundary, with the shadow of the fluxons above it. */
export function Plane({ arena, visibility, corners, isFloor }: PlaneProps): JSX.Element {
  const stage = useStage();
  const clip = useView((view) => view.clip);
  const hasShadow = usePreferences(({ depthCue }) => depthCue) && isFloor;
  const picture = useMemo(() => {
    const texture = new DataTexture(null, SHADOW_SIZE, SHADOW_SIZE, RedFormat);
    return Object.assign(texture, { magFilter: LinearFilter, minFilter: LinearFilter });
  }, []);
  useDisposal(picture);
  const cast = useCallback(
    function* (): Generator<void> {
      picture.image.data = hasShadow
        ? castShadow(arena, visibility.showsFluxel, corners, clip)
        : new Uint8Array(SHADOW_SIZE ** 2);
      picture.needsUpdate = true;
      yield;
    },
    [picture, hasShadow, arena, visibility, corners, clip],
  );
  useChore(cast);
  useLayoutEffect(() => arenaChanged.listen(() => stage.schedule(cast)), [stage, cast]);
  return <Sheet corners={corners} picture={picture} fragmentShader={SHADOWED} order={ORDER.fill} />;
}
