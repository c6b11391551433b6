import { createCanvas, loadImage } from "@napi-rs/canvas";
import { getDocument } from "pdfjs-dist/legacy/build/pdf.mjs";
import { PNG } from "pngjs";
import { nodePlatform } from "../cli/commands/render/node-platform.ts";
import { drawArena } from "../figure/arena/draw-arena.ts";
import { paintByView } from "../figure/arena/paint-by-view.ts";
import { planFigure } from "../figure/arena/plan.ts";
import { surveyOf } from "../figure/arena/survey.ts";
import { leavesOf } from "../figure/drawing/drawing.ts";
import { checkedView } from "../figure/view/view-file.ts";
import { writeDrawing } from "../figure/writers/formats.ts";
import { readFlux } from "../format/read.ts";

export const arenaFrom = (text: string) => readFlux(Buffer.from(text)).arena;

/** Nothing but the fluxons. */
export const BARE = {
  show: { arrows: false, concentrations: false, boundaries: false, openSphere: false, outlines: false },
  annotations: { axes: "none", triad: false, scaleBar: false, colourBar: "none" },
};

/** The figure of an arena, in a view of which only some fields are given. */
export function figureOf(arena, fields = {}, map = null) {
  const view = checkedView({ version: 1, ...fields });
  const painted = paintByView(arena, view, { name: "test.flux", gaussPerUnit: null, reference: null });
  const plan = planFigure(view, surveyOf(painted, view), map);
  const warnings = [...plan.warnings];
  return { plan, warnings, drawing: drawArena(painted, plan, { warn: (text) => warnings.push(text) }) };
}

function groupsNamed(shapes, name) {
  return shapes.flatMap((shape) => (shape.name === name ? [shape] : groupsNamed(shape.shapes ?? [], name)));
}

export const partOf = (drawing, name) => leavesOf(groupsNamed(drawing.shapes, name));
export const textsIn = (shapes) => leavesOf(shapes).filter(({ kind }) => kind === "text");

export const written = (drawing, format, dpi = 144, warn = () => {}) =>
  writeDrawing(drawing, format, dpi, nodePlatform(warn));

const openPdf = (bytes) => getDocument({ data: new Uint8Array(bytes), stopAtErrors: true }).promise;

/** A file's picture at `scale` pixels a point, as a reader that shares no code with the writers sees it. */
export async function pixelsOf(drawing, format, scale) {
  const bytes = await written(drawing, format, 72 * scale);
  if (format === "png") return PNG.sync.read(Buffer.from(bytes));
  if (format === "pdf") {
    const pdf = await openPdf(bytes);
    const page = await pdf.getPage(1);
    const viewport = page.getViewport({ scale });
    const { canvas, context } = pdf.canvasFactory.create(Math.round(viewport.width), Math.round(viewport.height));
    await page.render({ canvasContext: context, viewport }).promise;
    return context.getImageData(0, 0, canvas.width, canvas.height);
  }
  const [width, height] = [drawing.width, drawing.height].map((side) => Math.round(scale * side));
  const svg = Buffer.from(bytes)
    .toString()
    .replace(/width="[\d.]+pt" height="[\d.]+pt"/, `width="${width}" height="${height}"`);
  const context = createCanvas(width, height).getContext("2d");
  context.drawImage(await loadImage(Buffer.from(svg)), 0, 0);
  return context.getImageData(0, 0, width, height);
}

/** A PDF's size, title and texts by pdf.js. Each text has the point in the middle of its baseline, from the top left. */
export async function readPdf(bytes) {
  const pdf = await openPdf(bytes);
  const page = await pdf.getPage(1);
  const [, , width, height] = page.view;
  const { items } = await page.getTextContent();
  const texts = items
    .filter(({ str }) => str.trim())
    .map(({ str, transform, width: length }) => ({
      text: str,
      x: transform[4] + length / 2,
      y: height - transform[5],
    }));
  return { pages: pdf.numPages, width, height, texts, title: (await pdf.getMetadata()).info.Title };
}

/** The mean position of the pixels that pass a test of their red, green and blue. */
export function middleOf({ width, data }, test) {
  let [x, y, count] = [0, 0, 0];
  for (let pixel = 0; pixel < data.length / 4; pixel++) {
    if (!test(data[4 * pixel], data[4 * pixel + 1], data[4 * pixel + 2])) continue;
    x += (pixel % width) + 0.5;
    y += Math.floor(pixel / width) + 0.5;
    count++;
  }
  return [x / count, y / count];
}

function distanceToLine([x, y], line) {
  let nearest = Infinity;
  for (let i = 2; i < line.length; i += 2) {
    const [dx, dy] = [line[i] - line[i - 2], line[i + 1] - line[i - 1]];
    const t = Math.max(0, Math.min(1, ((x - line[i - 2]) * dx + (y - line[i - 1]) * dy) / (dx * dx + dy * dy) || 0));
    nearest = Math.min(nearest, Math.hypot(x - line[i - 2] - t * dx, y - line[i - 1] - t * dy));
  }
  return nearest;
}

/** The colour of the last line that is painted over a point. */
export function strokeAt(shapes, point) {
  const covers = ({ lines = [], lineWidth }) => lines.some((line) => distanceToLine(point, line) < lineWidth / 2);
  return shapes.findLast(covers)?.stroke;
}
