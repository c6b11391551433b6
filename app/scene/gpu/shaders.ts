import { TEXTURE_WIDTH_BITS } from "./point-texture.ts";

/** Lengths on screen are in device pixels; `pixelScale` converts from CSS pixels. */
const POINTS = /* glsl */ `
  uniform highp usampler2D points;
  uniform vec2 halfViewport;
  uniform float pixelScale;
  uniform float size;
  uniform vec3 ground;
  uniform vec4 selection;
  uniform vec4 tint;
  uniform vec3 fog;
  uniform bool clipping;
  uniform vec3 clipMin;
  uniform vec3 clipMax;
  in ivec2 pair;

  const vec4 NOT_DRAWN = vec4(2.0, 2.0, 2.0, 1.0);

  uvec4 fetch(int point) {
    return texelFetch(points, ivec2(point & ${(1 << TEXTURE_WIDTH_BITS) - 1}, point >> ${TEXTURE_WIDTH_BITS}), 0);
  }
  vec3 placeOf(uvec4 texel) { return uintBitsToFloat(texel.xyz); }
  bool isFinite(float value) { return (floatBitsToUint(value) & 0x7f800000u) != 0x7f800000u; }
  bool isSelected(uvec4 texel) { return selection.a > 0.0 && (texel.w & 0x1000000u) != 0u; }
  bool isClipped(vec3 place) { return clipping && place != clamp(place, clipMin, clipMax); }

  vec3 paintOf(uvec4 texel) {
    vec3 paint = vec3((ivec3(int(texel.w)) >> ivec3(0, 8, 16)) & 255) * (1.0 / 255.0);
    return isSelected(texel) ? selection.rgb : mix(paint, tint.rgb, tint.a);
  }
  vec3 fogged(vec3 colour, float viewZ) {
    return mix(colour, ground, fog.z * clamp((-viewZ - fog.x) * fog.y, 0.0, 1.0));
  }
  vec2 toPixels(vec4 clip) { return clip.xy / clip.w * halfViewport; }

  // Towards the eye by some pixels' worth, so that a mark is not buried in the line or surface that it sits on.
  vec4 lifted(vec4 view, float pixels) {
    vec4 clip = projectionMatrix * view;
    float lift = pixels * clip.w / (projectionMatrix[1][1] * halfViewport.y);
    vec4 nearer = projectionMatrix * vec4(view.xy, view.z + lift, 1.0);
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
  out vec3 colour;

  // Narrows span to where the distances, linear from a to b, are all positive.
  vec2 cut(vec2 span, vec4 a, vec4 b) {
    vec4 t = a / (a - b + 1e-30);
    vec4 enter = mix(vec4(0.0), t, lessThan(a, vec4(0.0)));
    vec4 leave = mix(vec4(1.0), t, lessThan(b, vec4(0.0)));
    if (any(lessThan(max(a, b), vec4(0.0)))) return vec2(1.0, 0.0);
    return vec2(max(max(span.x, enter.x), max(max(enter.y, enter.z), enter.w)),
                min(min(span.y, leave.x), min(min(leave.y, leave.z), leave.w)));
  }
  vec4 sides(vec4 clip) { return 1.5 * clip.w + vec4(clip.xy, -clip.xy); }

  void main() {
    uvec4 from = fetch(pair.x), to = fetch(pair.y);
    vec3 p = placeOf(from), q = placeOf(to);
    vec4 viewP = modelViewMatrix * vec4(p, 1.0), viewQ = modelViewMatrix * vec4(q, 1.0);
    vec4 a = projectionMatrix * viewP, b = projectionMatrix * viewQ;

    vec2 span = vec2(0.0, 1.0);
    // A huge triangle would lose precision, so what lies far off screen or behind the eye is cut away first.
    vec2 reach = max(abs(a.xy) - 1.5 * a.w, abs(b.xy) - 1.5 * b.w);
    if (clipping || max(max(reach.x, reach.y), -min(a.z + a.w, b.z + b.w)) > 0.0) {
      span = cut(cut(span, sides(a), sides(b)), vec4(a.z + a.w), vec4(b.z + b.w));
      if (clipping) span = cut(span, vec4(p - clipMin, 1.0), vec4(q - clipMin, 1.0));
      if (clipping) span = cut(span, vec4(clipMax - p, 1.0), vec4(clipMax - q, 1.0));
      vec4 cutStart = mix(a, b, span.x);
      b = mix(a, b, span.y);
      a = cutStart;
    }

    vec3 start = a.xyz * (1.0 / a.w), end = b.xyz * (1.0 / b.w);
    vec2 run = (end.xy - start.xy) * halfViewport + 1e-6;
    vec2 along = run * inversesqrt(dot(run, run));
    float halfLength = 0.5 * dot(run, along);
    float radius = 0.5 * size * pixelScale + 0.5;
    // Two corners flank the start, and the third lies as far beyond the end as the end is from the start.
    float corner = float(gl_VertexID % 3);
    float t = corner * (corner - 1.0);
    vec2 offset = vec2((2.0 * t - 1.0) * (halfLength + max(0.3, radius - 1.0)), (4.0 * corner - 2.0 - 3.0 * t) * radius);
    local = vec3(offset, halfLength) * (1.0 / radius);
    colour = mix(fogged(paintOf(from), viewP.z), fogged(paintOf(to), viewQ.z), mix(span.x, span.y, t));
    vec2 place = 0.5 * (start.xy + end.xy) + (along * offset.x + vec2(-along.y, along.x) * offset.y) / halfViewport;
    gl_Position = span.x <= span.y && isFinite(halfLength) ? vec4(place, mix(start.z, end.z, t), 1.0) : NOT_DRAWN;
  }
`;

export const LINE_FRAGMENT = /* glsl */ `
  uniform float opacity;
  uniform float shading;
  uniform float size;
  uniform float pixelScale;
  in vec3 local;
  in vec3 colour;

  void main() {
    // Translucent lines get square ends: round ones would overlap and show as beads.
    float beyond = max(abs(local.x) - local.z, 0.0) * (opacity < 1.0 ? 1e3 : 1.0);
    float across = abs(local.y);
    if (across * across + beyond * beyond > 1.0) discard;
    // Shading and edge go by the distance from the axis alone, so that joints leave no seam.
    float cover = min((1.0 - across) * (0.5 * size * pixelScale + 0.5), 1.0);
    gl_FragColor = vec4(colour * (1.0 - shading * across * across), opacity * cover);
  }
`;

/** A dot at a pair's first point. With `leastGap`, it shrinks away as the second point comes that close on screen. */
export const DOT_VERTEX = /* glsl */ `${POINTS}
  uniform float leastGap;
  flat out vec4 disc;

  void main() {
    uvec4 point = fetch(pair.x);
    vec4 view = modelViewMatrix * vec4(placeOf(point), 1.0);
    float diameter = (size + 0.5 * float(point.w >> 25)) * pixelScale;
    gl_Position = lifted(view, 2.0 * diameter);
    if (leastGap > 0.0) {
      vec3 step = placeOf(fetch(pair.y)) - placeOf(point);
      float gap = length(step) * projectionMatrix[1][1] * halfViewport.y / gl_Position.w / pixelScale;
      diameter *= smoothstep(0.5 * leastGap, leastGap, gap);
    }
    gl_PointSize = diameter + 1.0;
    disc = vec4(fogged(paintOf(point), view.z), 0.5 * gl_PointSize);
    if (diameter < 1.0 || !isFinite(gl_Position.x) || isClipped(placeOf(point))) gl_Position = NOT_DRAWN;
  }
`;

export const DOT_FRAGMENT = /* glsl */ `
  uniform float shading;
  flat in vec4 disc;

  void main() {
    vec2 offset = 2.0 * gl_PointCoord - 1.0;
    float cover = (1.0 - length(offset)) * disc.a;
    if (cover <= 0.0) discard;
    vec2 fromLight = offset + 0.3;
    gl_FragColor = vec4(disc.rgb * (1.12 - shading * dot(fromLight, fromLight)), min(cover, 1.0));
  }
`;

/** An arrowhead in the middle of a fluxel, pointing along it. */
export const ARROW_VERTEX = /* glsl */ `${POINTS}
  out vec2 local;
  flat out vec4 head;

  void main() {
    uvec4 from = fetch(pair.x), to = fetch(pair.y);
    vec3 middle = 0.5 * (placeOf(from) + placeOf(to));
    vec4 view = modelViewMatrix * vec4(middle, 1.0);
    float extent = size * pixelScale;
    vec4 clip = lifted(view, extent);
    vec4 step = projectionMatrix * modelViewMatrix * vec4(placeOf(to) - placeOf(from), 0.0);
    vec2 along = normalize((step.xy - clip.xy / clip.w * step.w) / clip.w * halfViewport + 1e-15);
    int corner = gl_VertexID % 3;
    local = extent * (corner == 2 ? vec2(0.9, 0.0) : vec2(-0.7, corner == 0 ? -0.65 : 0.65));
    head = vec4(fogged(mix(paintOf(from), paintOf(to), 0.5), view.z), extent);
    vec2 offset = along * local.x + vec2(-along.y, along.x) * local.y;
    gl_Position = clip + vec4(offset / halfViewport * clip.w, 0.0, 0.0);
    if (!isFinite(gl_Position.x) || isClipped(middle)) gl_Position = NOT_DRAWN;
  }
`;

export const ARROW_FRAGMENT = /* glsl */ `
  uniform float shading;
  in vec2 local;
  flat in vec4 head;

  void main() {
    float flank = 0.37 * (0.6 * head.a - local.x) - 0.93 * abs(local.y);
    float notch = local.x + 0.35 * head.a + 0.4 * abs(local.y);
    float cover = min(flank, notch) + 0.5;
    if (cover <= 0.0) discard;
    gl_FragColor = vec4(head.rgb * (1.0 - shading * abs(local.y) / head.a), min(cover, 1.0));
  }
`;
