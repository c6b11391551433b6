import { type JSX, useLayoutEffect, useMemo } from "react";
import { BackSide, Matrix3, ShaderMaterial, type Texture, Vector4 } from "three";
import type { Sun as Sphere } from "../../../src/figure/camera/sight.ts";
import { LIGHT, SUN_SHADES } from "../../../src/figure/marks/style.ts";
import type { MapGrid } from "../../../src/sun/map/magnetogram.ts";
import { ORDER, useDisposal } from "../gpu/marks.tsx";
import { glslVector } from "../gpu/shaders.ts";
import { SURFACE_LAYER, useStage } from "../stage.ts";

/** The mesh is coarse and a little too large; each pixel finds its own point on the true sphere. */
const OVERSIZE = 1.04;

const VERTEX = /* glsl */ `
  out vec3 view;

  void main() {
    view = (modelViewMatrix * vec4(position, 1.0)).xyz;
    gl_Position = projectionMatrix * vec4(view, 1.0);
    gl_Position.z = 0.0;
  }
`;

const shadeOf = ({ shade, lit }: (typeof SUN_SHADES)["dark"]): string =>
  `mix(${glslVector(shade)}, ${glslVector(lit)}, light)`;

/** The same lookup as `mapPointUnder`. The map's grey stands for a number, so no light falls on it. */
const MAP = /* glsl */ `
  uniform sampler2D picture;
  uniform mat3 mapAxes;
  // Left, bottom, width and height.
  uniform vec4 mapEdges;
  uniform bool evenInSine;
  uniform float texelsPerRadian;

  vec3 withMap(vec3 bare, vec3 direction, float radiansPerPixel) {
    vec3 local = direction * mapAxes;
    float sine = clamp(local.z, -1.0, 1.0);
    vec2 spot = vec2(mod(atan(local.y, local.x) - mapEdges.x, ${2 * Math.PI}), (evenInSine ? sine : asin(sine)) - mapEdges.y) / mapEdges.zw;
    // The level is worked out here, since the GPU's own choice would draw a line where the longitude wraps.
    vec3 grey = textureLod(picture, spot, log2(texelsPerRadian * radiansPerPixel) + 0.5).rgb;
    return max(abs(spot.x - 0.5), abs(spot.y - 0.5)) <= 0.5001 ? grey : bare;
  }
`;

const fragmentFor = (hasMap: boolean): string => /* glsl */ `
  uniform mat4 projectionMatrix;
  uniform mat4 modelViewMatrix;
  uniform vec3 ground;
  uniform vec2 halfViewport;
  // 1 for the near side, and -1 for the far wall of a sphere that holds its fluxons inside.
  uniform float side;
  in vec3 view;
  ${hasMap ? MAP : ""}

  void main() {
    vec3 center = modelViewMatrix[3].xyz;
    float radius = length(modelViewMatrix[0].xyz);
    bool parallel = projectionMatrix[3][3] == 1.0;
    vec3 origin = parallel ? vec3(view.xy, 0.0) : vec3(0.0);
    vec3 direction = parallel ? vec3(0.0, 0.0, -1.0) : normalize(view);
    vec3 closest = (origin - center + direction * dot(center - origin, direction)) / radius;
    float off = length(closest);
    float facing = sqrt(max(0.0, 1.0 - off * off));
    vec3 outward = closest - side * direction * facing;
    // A hair below the surface, so that fluxons which lie on it still show.
    vec4 clip = projectionMatrix * vec4(center + (1.0 - 0.0003 * side) * radius * outward, 1.0);
    float pixel = clip.w / (projectionMatrix[1][1] * halfViewport.y * radius);
    float cover = (1.0 - off) / pixel + 0.5;
    if (cover <= 0.0 || clip.w <= 0.0) discard;
    float light = 0.5 * facing + 0.5 * max(0.0, dot(side * outward, ${glslVector(LIGHT)}));
    vec3 colour = ground.g < 0.5 ? ${shadeOf(SUN_SHADES.dark)} : ${shadeOf(SUN_SHADES.light)};
    ${hasMap ? "colour = withMap(colour, outward * mat3(modelViewMatrix) / radius, pixel * inversesqrt(facing + 0.01));" : ""}
    gl_FragColor = vec4(colour, min(cover, 1.0));
    gl_FragDepth = 0.5 + 0.5 * clip.z / clip.w;
  }
`;

interface SunProps {
  sphere: Sphere;
  map: { grid: MapGrid; picture: Texture<{ width: number }> } | null;
}

/** A solid sphere that hides its far side, shaded or with a magnetogram on it. */
export function Sun({ sphere: { center, radius, inside }, map }: SunProps): JSX.Element {
  const stage = useStage();
  const material = useMemo(() => {
    const { ground, halfViewport } = stage.uniforms;
    const mapUniforms = map && {
      picture: { value: map.picture },
      mapAxes: { value: new Matrix3().fromArray(map.grid.axes.flat()) },
      mapEdges: { value: new Vector4(map.grid.left, map.grid.bottom, map.grid.width, map.grid.height) },
      evenInSine: { value: map.grid.spacing === "sine" },
      texelsPerRadian: { value: map.picture.image.width / map.grid.width },
    };
    const uniforms = { ground, halfViewport, side: { value: inside ? -1 : 1 }, ...mapUniforms };
    // Back faces still cover the sphere when the camera is nearer than the mesh.
    return new ShaderMaterial({
      vertexShader: VERTEX,
      fragmentShader: fragmentFor(map !== null),
      uniforms,
      transparent: true,
      side: BackSide,
    });
  }, [stage, inside, map]);
  useDisposal(material);
  useLayoutEffect(() => {
    stage.redraw();
    return () => stage.redraw();
  });
  return (
    <mesh
      material={material}
      position={center}
      scale={radius}
      renderOrder={ORDER.sun}
      layers={SURFACE_LAYER}
      frustumCulled={false}
    >
      <icosahedronGeometry args={[OVERSIZE, 2]} />
    </mesh>
  );
}
