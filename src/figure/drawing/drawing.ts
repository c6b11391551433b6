/**
 * A picture as plain data, which the writers turn into SVG, PDF or PNG. Lengths are in points (1/72 inch), from the
 * top left corner with y downwards. Colours are CSS colours without alpha. Later shapes cover earlier ones.
 */
export interface Drawing {
  width: number;
  height: number;
  /** Null is transparent. */
  background: string | null;
  /** For the file's metadata. It is not drawn. */
  title?: string;
  shapes: Shape[];
}

export type Shape = PathShape | DotsShape | TextShape | ImageShape | GroupShape;
export type Point = [x: number, y: number];

export interface Rect {
  left: number;
  top: number;
  width: number;
  height: number;
}

export interface Paint {
  fill?: string;
  stroke?: string;
  lineWidth?: number;
  /** Line ends are round unless this is set. */
  flatEnds?: boolean;
  dash?: number[];
  opacity?: number;
}

export interface PathShape extends Paint {
  kind: "path";
  /** Polylines, each as x0, y0, x1, y1, … */
  lines: number[][];
  closed?: boolean;
}

export interface DotsShape extends Paint {
  kind: "dots";
  /** x0, y0, x1, y1, … */
  centres: number[];
  radius: number;
}

/** One line of text. It is never read as markup, but superscript digits (10⁻³) and ☉ are typeset. */
export interface TextShape {
  kind: "text";
  text: string;
  at: Point;
  size: number;
  fill: string;
  /** Which part of the line lies at `at`: by default its start, on the baseline. */
  anchor?: "start" | "middle" | "end";
  baseline?: "top" | "middle" | "bottom";
  /** Degrees clockwise about `at`. */
  angle?: number;
}

/** Red, green, blue and alpha bytes for each pixel, from the top left. */
export interface Raster {
  width: number;
  height: number;
  data: Uint8Array | Uint8ClampedArray;
}

export interface ImageShape {
  kind: "image";
  image: Raster;
  frame: Rect;
}

export interface GroupShape {
  kind: "group";
  /** Names the layer in a drawing program. */
  name?: string;
  /** A polygon, as x0, y0, x1, y1, …, outside which nothing shows. */
  clip?: number[];
  shapes: Shape[];
}

function outlineOf({ left, top, width, height }: Rect): number[] {
  return [left, top, left + width, top, left + width, top + height, left, top + height];
}

export const rectangle = (rect: Rect, paint: Paint): PathShape => ({
  kind: "path",
  lines: [outlineOf(rect)],
  closed: true,
  ...paint,
});

export const polylines = (lines: number[][], paint: Paint): PathShape => ({ kind: "path", lines, ...paint });

export const group = (name: string, shapes: Shape[], clip?: Rect): GroupShape => ({
  kind: "group",
  name,
  shapes,
  clip: clip && outlineOf(clip),
});

/** Every shape that is not a group, in the order of painting. */
export function leavesOf(shapes: Shape[]): Exclude<Shape, GroupShape>[] {
  return shapes.flatMap((shape) => (shape.kind === "group" ? leavesOf(shape.shapes) : shape));
}
