import { type JSX, useEffect, useRef } from "react";
import type { Arena } from "../../../src/arena/arena.ts";
import { fluxonKind, liveRows, verticesOf } from "../../../src/arena/query.ts";
import { add, cross, dot, normalize, pointAt, scale, subtract, type Vec3 } from "../../../src/arena/vector.ts";
import { divergingRamp, polarityColours, sourceToSink } from "../../../src/figure/colouring/colours.ts";
import { ballAround, dataBox } from "../../../src/geometry/extent.ts";
import { paintMap } from "../../../src/sun/map/picture.ts";
import type { ShownMap } from "../../../src/sun/map/settings.ts";
import { usePreferences } from "../../store/page/preferences.ts";

const TO_EYE = normalize([0.45, -1, 0.45]);
const RIGHT = normalize(cross([0, 0, 1], TO_EYE));
const UP = cross(TO_EYE, RIGHT);
const SHADES = 24;
/** Fluxels are painted in this many layers, from the faint far one to the near one. */
const LAYERS = 10;
/** However far a corona reaches, its Sun's radius is at least this share of the picture's height. */
const SMALLEST_SUN = { plain: 0.15, withMap: 0.28 };

interface Fluxel {
  from: Vec3;
  to: Vec3;
  shade: number;
}

function fluxelsOf(arena: Arena, seen: (point: Vec3) => Vec3): Fluxel[] {
  return liveRows(arena.fluxons).flatMap((fluxon) => {
    const kind = fluxonKind(arena, fluxon);
    const path = verticesOf(arena, fluxon).map((vertex) => seen(pointAt(arena.vertices.position, vertex)));
    const shadeAt = (index: number): number => Math.floor(SHADES * sourceToSink(kind, index / (path.length - 1)));
    return path.slice(1).map((to, index) => ({ from: path[index], to, shade: shadeAt(index) }));
  });
}

/** Paints the Sun in the middle of the canvas, with a radius in pixels. */
function paintSun(context: CanvasRenderingContext2D, radius: number, map: ShownMap | undefined): void {
  context.fillStyle = "#c9ab72";
  context.beginPath();
  context.arc(0, 0, radius, 0, 2 * Math.PI);
  if (map) {
    const side = 2 * Math.ceil(radius) + 2;
    const pointSeenAt = (column: number, row: number): Vec3 => {
      const [x, y] = [(column - side / 2) / radius, (side / 2 - row) / radius];
      return add(add(scale(RIGHT, x), scale(UP, y)), scale(TO_EYE, Math.sqrt(Math.max(0, 1 - x * x - y * y))));
    };
    const { pixels } = paintMap(
      map,
      { type: "sphere", center: [0, 0, 0], radius: 1, inside: false },
      [side, side],
      pointSeenAt,
    );
    const disc = new OffscreenCanvas(side, side);
    disc.getContext("2d")?.putImageData(new ImageData(pixels, side), 0, 0);
    context.save();
    context.clip();
    context.drawImage(disc, -side / 2, -side / 2);
    context.restore();
  } else context.fill();
}

/** A painter's sketch, back to front, so that the start screen needs neither three nor WebGL. */
function sketch(context: CanvasRenderingContext2D, arena: Arena, map: ShownMap | undefined, swapped: boolean): void {
  const { width, height } = context.canvas;
  const { boundary } = arena.settings;
  const sun = boundary?.type === "sphere" ? boundary : null;
  const { center } = sun ?? ballAround(dataBox(arena));
  const fluxels = fluxelsOf(
    arena,
    (point) => [RIGHT, UP, TO_EYE].map((axis) => dot(subtract(point, center), axis)) as Vec3,
  );
  fluxels.sort((a, b) => a.to[2] - b.to[2]);
  const reachOf = ([x, y]: Vec3): number => Math.max(Math.abs(x) / width, Math.abs(y) / height);
  const reach = fluxels.reduce((most, { from, to }) => Math.max(most, reachOf(from), reachOf(to)), 0);
  const zoom = Math.max(0.44 / reach, sun ? (SMALLEST_SUN[map ? "withMap" : "plain"] * height) / sun.radius : 0);
  const { positive, negative } = polarityColours(swapped);
  const ramp = divergingRamp(positive, negative);
  const isHidden = ([x, y, depth]: Vec3): boolean => sun !== null && depth < 0 && Math.hypot(x, y) < sun.radius;

  context.reset();
  context.translate(width / 2, height / 2);
  if (sun) paintSun(context, zoom * sun.radius, map);
  context.lineWidth = arena.fluxons.count > 150 && !map ? 1.3 : 1.8;
  for (let layer = 0; layer < LAYERS; layer++) {
    const paths = Array.from({ length: SHADES }, () => new Path2D());
    const [first, end] = [layer, layer + 1].map((edge) => Math.floor((edge * fluxels.length) / LAYERS));
    for (const { from, to, shade } of fluxels.slice(first, end)) {
      if (isHidden(from) || isHidden(to)) continue;
      paths[shade].moveTo(zoom * from[0], -zoom * from[1]);
      paths[shade].lineTo(zoom * to[0], -zoom * to[1]);
    }
    context.globalAlpha = 0.35 + (0.65 * layer) / (LAYERS - 1);
    for (const [shade, path] of paths.entries()) {
      context.strokeStyle = ramp(shade / (SHADES - 1));
      context.stroke(path);
    }
  }
}

interface ThumbnailProps {
  /** Null leaves the picture empty. */
  arena: Arena | null;
  map?: ShownMap;
  width: number;
  height: number;
}

export function Thumbnail({ arena, map, width, height }: ThumbnailProps): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const swapped = usePreferences(({ swapPolarity }) => swapPolarity);
  useEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (context && arena) sketch(context, arena, map, swapped);
  }, [arena, map, swapped]);
  return <canvas ref={canvas} className="thumbnail" width={2 * width} height={2 * height} />;
}
