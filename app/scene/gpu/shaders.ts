import { RAMP_STEPS } from "../../../src/figure/colouring/colouring.ts";
import { LIGHT } from "../../../src/figure/marks/style.ts";
import { MOVING_FLAG, ON_RAMP_FLAG, SELECTED_FLAG, SIZE_SHIFT, TEXTURE_WIDTH_BITS } from "./point-texture.ts";

export const glslVector = (values: number[]): string => `vec${values.length}(${values.join(", ")})`;

/** Open fluxons begin to fade at this share of the radius of a wide corona's main part. */
export const OUTSKIRTS_START = 0.72;

const RAMP = /* glsl */ `
  #ifdef HAS_RAMP
    uniform sampler2D ramp;
    vec3 onRamp(float step) { return texelFetch(ramp, ivec2(clamp(step, 0.0, ${RAMP_STEPS - 1}.0) + 0.5, 0), 0).rgb; }
  #endif
`;

/**
 * Lengths on screen are in device pixels; `pixelScale` converts from CSS pixels. No varying is `flat`, since Apple's
 * GPUs emulate that slowly. A software renderer pays even for branches that are not taken, so the ramp, the clip box,
 * fading and a previewed motion are compiled in only while they are needed.
 */
const POINTS = /* glsl */ `${RAMP}
  uniform highp usampler2D points;
  uniform vec2 halfViewport;
  uniform float pixelScale;
  uniform float size;
  uniform vec3 ground;
  uniform vec4 selection;
  uniform vec4 tint;
  uniform vec4 depthCue;
  uniform float outskirts;
  uniform bool perFluxel;
  uniform mat4 motion;
  uniform vec3 clipMin;
  uniform vec3 clipMax;
  in ivec2 pair;

  const vec4 NOT_DRAWN = vec4(2.0, 2.0, 2.0, 1.0);

  uvec4 fetch(int point) {
    return texelFetch(points, ivec2(point & ${(1 << TEXTURE_WIDTH_BITS) - 1}, point >> ${TEXTURE_WIDTH_BITS}), 0);
  }
  vec3 positionOf(uvec4 texel) {
    vec3 position = uintBitsToFloat(texel.xyz);
    #ifdef MOVES
      if ((texel.w & ${MOVING_FLAG}u) != 0u) position = (motion * vec4(position, 1.0)).xyz;
    #endif
    return position;
  }
  bool isFinite(float value) { return (floatBitsToUint(value) & 0x7f800000u) != 0x7f800000u; }
  bool isSelected(uvec4 texel) { return selection.a > 0.0 && (texel.w & ${SELECTED_FLAG}u) != 0u; }
  bool isClipped(vec3 point) {
    #ifdef CLIPS
      return point != clamp(point, clipMin, clipMax);
    #else
      return false;
    #endif
  }
  // The matrices are mostly zeros, and these leave them out.
  vec3 viewOf(vec3 point) { return mat4x3(modelViewMatrix) * vec4(point, 1.0); }
  vec4 clipOf(vec3 view) {
    vec4 clip = projectionMatrix[2] * view.z + projectionMatrix[3];
    return vec4(clip.xy + view.xy * vec2(projectionMatrix[0].x, projectionMatrix[1].y), clip.zw);
  }
  uvec4 fetchEnd(uvec4 from) {
    uvec4 to = fetch(pair.y);
    if (perFluxel) to.w = (to.w & ${MOVING_FLAG}u) | (from.w & ~${MOVING_FLAG}u);
    return to;
  }

  vec3 paintOf(uvec4 texel) {
    vec3 paint = vec3((ivec3(int(texel.w)) >> ivec3(0, 8, 16)) & 255) * (1.0 / 255.0);
    #ifdef HAS_RAMP
      if ((texel.w & ${ON_RAMP_FLAG}u) != 0u) paint = onRamp(float(texel.w & 255u));
    #endif
    return isSelected(texel) ? selection.rgb : mix(paint, tint.rgb, tint.a);
  }
  bool runsOnRamp(uvec4 from, uvec4 to) { return (from.w & to.w & ${ON_RAMP_FLAG}u) != 0u && !isSelected(from | to); }
  // From 0 in front of the pivot to 1 behind it.
  float remoteness(float viewZ) { return clamp((-viewZ - depthCue.x) * depthCue.y, 0.0, 1.0); }
  // How solid an open fluxon is out here, where it fades to let a wide corona's loops stand out.
  float presence(vec3 point) { return clamp(1.0 + 1.15 * (${OUTSKIRTS_START} - length(point * outskirts)), 0.2, 1.0); }
  vec3 faded(vec3 colour, float remote) {
    #ifdef HAS_RAMP
      return colour;
    #else
      return mix(colour, ground, depthCue.z * remote);
    #endif
  }

  // Towards the eye by some pixels' worth, so that a mark is not buried in the line or surface that it sits on.
  vec4 lifted(vec3 view, float pixels) {
    vec4 clip = clipOf(view);
    float lift = pixels * clip.w / (projectionMatrix[1][1] * halfViewport.y);
    vec4 nearer = clipOf(vec3(view.xy, view.z + lift));
    return vec4(clip.xy, nearer.z / nearer.w * clip.w, clip.w);
  }
`;

/**
 * A fluxel is one triangle round a capsule, which the fragment shader cuts out. A software renderer spends its time
 * setting up primitives, so one triangle costs much less than a quad's two; and round ends join without mitres.
 */
export const LINE_VERTEX = /* glsl */ `${POINTS}
  // From the capsule's middle: along it, across it, and its half length. All are in units of its radius.
  out vec3 local;
  // On a ramp, red is the step and green is negative.
  out vec3 colour;
  #ifdef FADES
    out float solidity;
  #endif

  // Narrows span to where the distances, linear from a to b, are all positive. If there is no such part, its end
  // comes before its start.
  vec2 cut(vec2 span, vec4 a, vec4 b) {
    vec4 enter = max(-a, 0.0) / max(b - a, 1e-30);
    vec4 fromEnd = max(-b, 0.0) / max(a - b, 1e-30);
    vec4 most = max(vec4(enter.xy, fromEnd.xy), vec4(enter.zw, fromEnd.zw));
    return vec2(max(span.x, max(most.x, most.y)), min(span.y, 1.0 - max(most.z, most.w)));
  }
  vec4 sides(vec4 clip) { return 1.5 * clip.w + vec4(clip.xy, -clip.xy); }

  void main() {
    uvec4 from = fetch(pair.x), to = fetchEnd(from);
    vec3 p = positionOf(from), q = positionOf(to);
    vec3 viewP = viewOf(p), viewQ = viewOf(q);
    vec4 uncut = clipOf(viewP), b = clipOf(viewQ);

    // A huge triangle would lose precision, so what lies far off screen or behind the eye is cut away first.
    vec2 ahead = vec2(uncut.z + uncut.w, b.z + b.w);
    vec2 behind = max(-ahead, 0.0) / max(ahead.yx - ahead, 1e-30);
    vec2 span = cut(vec2(behind.x, 1.0 - behind.y), sides(uncut), sides(b));
    #ifdef CLIPS
      span = cut(span, vec4(p - clipMin, 1.0), vec4(q - clipMin, 1.0));
      span = cut(span, vec4(clipMax - p, 1.0), vec4(clipMax - q, 1.0));
    #endif
    vec4 a = mix(uncut, b, span.x);
    b = mix(uncut, b, span.y);

    vec3 start = a.xyz * (1.0 / a.w), end = b.xyz * (1.0 / b.w);
    vec2 run = (end.xy - start.xy) * halfViewport + 1e-6;
    vec2 along = run * inversesqrt(dot(run, run));
    float halfLength = 0.5 * dot(run, along);
    // Nearer lines are wider, which tells depth without touching their colour.
    float remoteP = remoteness(viewP.z), remoteQ = remoteness(viewQ.z);
    float cued = depthCue.w * (1.0 - tint.a);
    float radius = 0.5 * size * pixelScale * (1.0 + cued * (0.2 - 0.225 * (remoteP + remoteQ))) + 0.5;
    // Two corners flank the start, and the third lies as far beyond the end as the end is from the start.
    float corner = float(gl_VertexID % 3);
    float t = corner * (corner - 1.0);
    vec2 offset = vec2((2.0 * t - 1.0) * (halfLength + max(0.3, radius - 1.0)), (4.0 * corner - 2.0 - 3.0 * t) * radius);
    local = vec3(offset, halfLength) * (1.0 / radius);
    vec3 first, last;
    #ifdef HAS_RAMP
      first = vec3(from.w & 255u, -1e3, 0.0);
      last = vec3(to.w & 255u, -1e3, 0.0);
      if (!runsOnRamp(from, to)) {
        first = paintOf(from);
        last = paintOf(to);
      }
    #else
      // A thread is brightest where it runs across the light.
      vec3 tangent = viewQ - viewP;
      float towardsLight = dot(tangent, ${glslVector(LIGHT)});
      float light = 1.0 - cued * 0.34 * towardsLight * towardsLight / (dot(tangent, tangent) + 1e-30);
      first = faded(light * paintOf(from), remoteP);
      last = faded(light * paintOf(to), remoteQ);
    #endif
    #ifdef FADES
      solidity = mix(presence(mix(p, q, span.x)), presence(mix(p, q, span.y)), t);
    #endif
    colour = mix(first, last, mix(span.x, span.y, t));
    vec2 pixel = 0.5 * (start.xy + end.xy) + (along * offset.x + vec2(-along.y, along.x) * offset.y) / halfViewport;
    gl_Position = span.x <= span.y && isFinite(halfLength) ? vec4(pixel, mix(start.z, end.z, t), 1.0) : NOT_DRAWN;
  }
`;

export const LINE_FRAGMENT = /* glsl */ `${RAMP}
  uniform float opacity;
  uniform float shading;
  uniform float size;
  uniform float pixelScale;
  in vec3 local;
  in vec3 colour;
  #ifdef FADES
    in float solidity;
  #endif

  void main() {
    // Translucent lines get square ends: round ones would overlap and show as beads.
    float beyond = max(abs(local.x) - local.z, 0.0) * (opacity < 1.0 ? 1e3 : 1.0);
    #ifdef FADES
      beyond *= 1e3;
    #endif
    float across = abs(local.y);
    if (across * across + beyond * beyond > 1.0) discard;
    // Shading and edge go by the distance from the axis alone, so that joints leave no seam.
    float cover = min((1.0 - across) * (0.5 * size * pixelScale + 0.5), 1.0);
    vec3 core = colour;
    #ifdef HAS_RAMP
      if (colour.g < -100.0) core = onRamp(colour.r);
    #endif
    #ifdef FADES
      cover *= solidity;
    #endif
    // The core keeps its colour, and the dark edge shows which of two lines is in front.
    gl_FragColor = vec4(core * (1.0 - shading * max(across * across - 0.2, 0.0)), opacity * cover);
  }
`;

/** A dot at a pair's first point. */
export const DOT_VERTEX = /* glsl */ `${POINTS}
  out vec4 disc;

  void main() {
    uvec4 point = fetch(pair.x);
    vec3 view = viewOf(positionOf(point));
    float diameter = size * pixelScale;
    #ifndef HAS_RAMP
      diameter += 0.5 * float(point.w >> ${SIZE_SHIFT}) * pixelScale;
    #endif
    gl_Position = lifted(view, 2.0 * diameter);
    gl_PointSize = diameter + 1.0;
    disc = vec4(faded(paintOf(point), remoteness(view.z)), 0.5 * gl_PointSize);
    if (diameter < 1.0 || !isFinite(gl_Position.x) || isClipped(positionOf(point))) gl_Position = NOT_DRAWN;
  }
`;

export const DOT_FRAGMENT = /* glsl */ `
  uniform float shading;
  in vec4 disc;

  void main() {
    vec2 offset = 2.0 * gl_PointCoord - 1.0;
    float cover = (1.0 - length(offset)) * disc.a;
    if (cover <= 0.0) discard;
    vec2 fromLight = offset + 0.3;
    gl_FragColor = vec4(disc.rgb * (1.0 + shading * (0.36 - dot(fromLight, fromLight))), min(cover, 1.0));
  }
`;

/** An arrowhead in the middle of a fluxel, pointing along it. */
export const ARROW_VERTEX = /* glsl */ `${POINTS}
  out vec2 local;
  out vec4 head;

  void main() {
    uvec4 from = fetch(pair.x), to = fetchEnd(from);
    if (perFluxel) to.w = (to.w & ${MOVING_FLAG}u) | (from.w & ~${MOVING_FLAG}u);
    vec3 middle = 0.5 * (positionOf(from) + positionOf(to));
    vec3 view = viewOf(middle);
    float extent = size * pixelScale;
    vec4 clip = lifted(view, extent);
    vec4 step = projectionMatrix * (modelViewMatrix * vec4(positionOf(to) - positionOf(from), 0.0));
    vec2 along = normalize((step.xy - clip.xy / clip.w * step.w) / clip.w * halfViewport + 1e-15);
    int corner = gl_VertexID % 3;
    local = extent * (corner == 2 ? vec2(0.9, 0.0) : vec2(-0.7, corner == 0 ? -0.65 : 0.65));
    vec3 paint = mix(paintOf(from), paintOf(to), 0.5);
    #ifdef HAS_RAMP
      if (runsOnRamp(from, to)) paint = onRamp(0.5 * float((from.w & 255u) + (to.w & 255u)));
    #endif
    head = vec4(faded(paint, remoteness(view.z)), extent);
    vec2 offset = along * local.x + vec2(-along.y, along.x) * local.y;
    gl_Position = clip + vec4(offset / halfViewport * clip.w, 0.0, 0.0);
    // An arrowhead would stand out from a line that has faded.
    if (!isFinite(gl_Position.x) || isClipped(middle) || presence(middle) < 0.6) gl_Position = NOT_DRAWN;
  }
`;

export const ARROW_FRAGMENT = /* glsl */ `
  uniform float shading;
  in vec2 local;
  in vec4 head;

  void main() {
    float flank = 0.37 * (0.6 * head.a - local.x) - 0.93 * abs(local.y);
    float notch = local.x + 0.35 * head.a + 0.4 * abs(local.y);
    float cover = min(flank, notch) + 0.5;
    if (cover <= 0.0) discard;
    gl_FragColor = vec4(head.rgb * (1.0 - shading * abs(local.y) / head.a), min(cover, 1.0));
  }
`;
