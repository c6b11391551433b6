import { type JSX, useLayoutEffect, useMemo } from "react";
import { BackSide, ShaderMaterial } from "three";
import type { Sun as SunSurface } from "../camera/sight.ts";
import { ORDER, useDisposal } from "../gpu/marks.tsx";
import { useStage } from "../stage.ts";

/** The mesh is coarse and a little too large; each pixel finds its own point on the true sphere. */
const OVERSIZE = 1.04;

const VERTEX = /* glsl */ `
  out vec3 view;
  flat out vec4 ball;

  void main() {
    view = (modelViewMatrix * vec4(position, 1.0)).xyz;
    ball = vec4(modelViewMatrix[3].xyz, length(modelViewMatrix[0].xyz));
    gl_Position = projectionMatrix * vec4(view, 1.0);
    gl_Position.z = 0.0;
  }
`;

const FRAGMENT = /* glsl */ `
  uniform mat4 projectionMatrix;
  uniform vec3 ground;
  uniform vec2 halfViewport;
  in vec3 view;
  flat in vec4 ball;

  void main() {
    bool parallel = projectionMatrix[3][3] == 1.0;
    vec3 origin = parallel ? vec3(view.xy, 0.0) : vec3(0.0);
    vec3 direction = parallel ? vec3(0.0, 0.0, -1.0) : normalize(view);
    vec3 closest = (origin - ball.xyz + direction * dot(ball.xyz - origin, direction)) / ball.w;
    float off = length(closest);
    float facing = sqrt(max(0.0, 1.0 - off * off));
    vec3 normal = closest - direction * facing;
    // A hair below the surface, so that fluxons which lie on it still show.
    vec4 clip = projectionMatrix * vec4(ball.xyz + 0.9997 * ball.w * normal, 1.0);
    float pixel = clip.w / (projectionMatrix[1][1] * halfViewport.y * ball.w);
    float cover = (1.0 - off) / pixel + 0.5;
    if (cover <= 0.0 || clip.w <= 0.0) discard;
    float light = 0.5 * facing + 0.5 * max(0.0, dot(normal, vec3(-0.4, 0.5, 0.77)));
    vec3 shade = ground.g < 0.5 ? mix(vec3(0.36, 0.19, 0.08), vec3(0.86, 0.70, 0.42), light)
                                : mix(vec3(0.80, 0.68, 0.48), vec3(1.0, 0.96, 0.85), light);
    gl_FragColor = vec4(shade, min(cover, 1.0));
    gl_FragDepth = 0.5 + 0.5 * clip.z / clip.w;
  }
`;

/** A solid, shaded sphere that hides its far side. */
export function Sun({ center, radius }: SunSurface): JSX.Element {
  const stage = useStage();
  const material = useMemo(() => {
    const { ground, halfViewport } = stage.uniforms;
    // Back faces still cover the sphere when the camera is nearer than the mesh.
    const options = { vertexShader: VERTEX, fragmentShader: FRAGMENT, transparent: true, side: BackSide };
    return new ShaderMaterial({ ...options, uniforms: { ground, halfViewport } });
  }, [stage]);
  useDisposal(material);
  useLayoutEffect(() => stage.redraw());
  return (
    <mesh material={material} position={center} scale={radius} renderOrder={ORDER.sun} frustumCulled={false}>
      <icosahedronGeometry args={[OVERSIZE, 2]} />
    </mesh>
  );
}
