import { type JSX, useEffect, useRef } from "react";
import type { Arena } from "../../../src/arena/arena.ts";
import { fluxonKind, liveRows, verticesOf } from "../../../src/arena/query.ts";
import { cross, dot, norm, normalize, pointAt, subtract, type Vec3 } from "../../../src/arena/vector.ts";
import { divergingRamp, polarityColours, sourceToSink } from "../../../src/figure/colouring/colours.ts";
import { ballAround, dataBox } from "../../../src/geometry/extent.ts";
import { usePreferences } from "../../store/preferences.ts";

const TO_EYE = normalize([0.45, -1, 0.45]);
const RIGHT = normalize(cross([0, 0, 1], TO_EYE));
const UP = cross(TO_EYE, RIGHT);
const SHADES = 24;

/** A painter's sketch, back to front, so that the start screen needs neither three nor WebGL. */
function sketch(canvas: HTMLCanvasElement, arena: Arena, swapped: boolean): void {
  const context = canvas.getContext("2d");
  if (!context) return;
  const { width, height } = canvas;
  const { center } = ballAround(dataBox(arena));
  const seen = (point: Vec3): Vec3 => [RIGHT, UP, TO_EYE].map((axis) => dot(subtract(point, center), axis)) as Vec3;
  const rows = liveRows(arena.fluxons);
  const paths = rows.map((fluxon) => verticesOf(arena, fluxon).map((v) => seen(pointAt(arena.vertices.position, v))));
  const reach = paths.flat().reduce((most, [x, y]) => Math.max(most, Math.abs(x) / width, Math.abs(y) / height), 0);
  const zoom = 0.44 / reach;
  const { positive, negative } = polarityColours(swapped);
  const ramp = divergingRamp(positive, negative);
  const shades = Array.from({ length: SHADES }, (_, i) => ramp(i / (SHADES - 1)));
  const { boundary } = arena.settings;
  const sun = boundary?.type === "sphere" ? { center: seen(boundary.center), radius: boundary.radius } : null;
  const isHidden = (point: Vec3): boolean =>
    sun !== null &&
    point[2] < sun.center[2] &&
    norm([point[0] - sun.center[0], point[1] - sun.center[1], 0]) < sun.radius;

  context.reset();
  context.setTransform(zoom, 0, 0, -zoom, width / 2, height / 2);
  if (sun) {
    context.fillStyle = "#c9ab72";
    context.arc(sun.center[0], sun.center[1], sun.radius, 0, 2 * Math.PI);
    context.fill();
  }
  const fluxels = paths.flatMap((path, n) =>
    path
      .slice(1)
      .map((to, i) => ({ from: path[i], to, along: sourceToSink(fluxonKind(arena, rows[n]), i / (path.length - 1)) })),
  );
  fluxels.sort((a, b) => a.to[2] - b.to[2]);
  context.lineWidth = (paths.length > 150 ? 1.3 : 2) / zoom;
  fluxels.forEach(({ from, to, along }, rank) => {
    if (isHidden(from) || isHidden(to)) return;
    context.globalAlpha = 0.35 + (0.65 * rank) / fluxels.length;
    context.strokeStyle = shades[Math.floor(along * SHADES)];
    context.beginPath();
    context.moveTo(from[0], from[1]);
    context.lineTo(to[0], to[1]);
    context.stroke();
  });
}

export function Thumbnail({ arena, width, height }: { arena: Arena; width: number; height: number }): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const swapped = usePreferences(({ swapPolarity }) => swapPolarity);
  useEffect(() => {
    if (canvas.current) sketch(canvas.current, arena, swapped);
  }, [arena, swapped]);
  return <canvas ref={canvas} className="thumbnail" width={2 * width} height={2 * height} />;
}
