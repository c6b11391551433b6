import { flushSync } from "@react-three/fiber";
import { Matrix4, Vector2 } from "three";
import type { Size } from "../../../src/figure/camera/lens.ts";
import { currentLens, currentPose, rig, setPose } from "../../scene/camera/camera.ts";
import { drawAnnotations } from "../../scene/overlay/annotations.ts";
import { Pen } from "../../scene/overlay/pen.ts";
import { type Shot, type Stage, stages } from "../../scene/stage.ts";
import { coloursReady, currentAppearance } from "../../store/appearance.ts";
import { useComparison } from "../../store/comparison.ts";
import { currentEditor } from "../../store/document.ts";
import { currentPalette, PALETTES, type ThemeName } from "../../store/page/theme.ts";

export interface CaptureOptions extends Size {
  ground: ThemeName | "transparent";
  legend: boolean;
}

/** Every WebGL implementation can draw a picture of this size, margins included. */
const TILE = 1536;
/** A dot is dropped whole when its centre leaves the canvas, so tiles overlap by this many CSS pixels. */
const OVERLAP = 16;
const NAME_TOP = 18;

const livePanes = (): Stage[] => stages.filter((stage) => stage !== undefined);

/** The size of what is on screen, both panes together. */
export const screenSize = (): Size => ({
  width: rig.size.width * Math.max(1, livePanes().length),
  height: rig.size.height,
});

/** Maps the part of a picture at `left`, `top` onto the whole of clip space. */
function cropTo(whole: Size, left: number, top: number, { width, height }: Size): Matrix4 {
  return new Matrix4()
    .makeScale(whole.width / width, whole.height / height, 1)
    .setPosition((whole.width - 2 * left - width) / width, (2 * top + height - whole.height) / height, 0);
}

async function drawTiles(
  stage: Stage,
  shot: Shot,
  size: Size,
  context: CanvasRenderingContext2D,
  beforeTile: () => void,
): Promise<void> {
  const { renderer } = stage;
  const margin = Math.min(256, Math.ceil(OVERLAP * shot.pixelScale));
  const tile = { width: Math.min(TILE, size.width), height: Math.min(TILE, size.height) };
  const padded = { width: tile.width + 2 * margin, height: tile.height + 2 * margin };
  for (let top = 0; top < size.height; top += TILE) {
    for (let left = 0; left < size.width; left += TILE) {
      await new Promise((resume) => setTimeout(resume));
      beforeTile();
      if (renderer.getContext().isContextLost()) throw new Error("The graphics context was lost. Try again.");
      const [onScreen, ratio] = [renderer.getSize(new Vector2()), renderer.getPixelRatio()];
      renderer.setDrawingBufferSize(padded.width, padded.height, 1);
      stage.draw({ ...shot, projection: cropTo(size, left - margin, top - margin, padded).multiply(shot.projection) });
      const [width, height] = [Math.min(TILE, size.width - left), Math.min(TILE, size.height - top)];
      context.drawImage(renderer.domElement, margin, margin, width, height, left, top, width, height);
      renderer.setDrawingBufferSize(onScreen.x, onScreen.y, ratio);
    }
  }
}

/** Draws what is on screen into `canvas` at full detail, with lines and text scaled to match. */
export async function captureScreen(
  canvas: HTMLCanvasElement,
  options: CaptureOptions,
  signal: AbortSignal,
): Promise<void> {
  if (!(await coloursReady())) throw new Error("The values to colour by were not computed.");
  // The scene has a React root of its own, which must have taken up the arena and these colours.
  flushSync(() => {});
  const panes = livePanes();
  const context = canvas.getContext("2d");
  if (!context || panes.length === 0) throw new Error("There is no picture to draw it from.");
  const size = { width: Math.floor(options.width / panes.length), height: options.height };
  const pixelScale = Math.min(size.width / rig.size.width, size.height / rig.size.height);
  const transparent = options.ground === "transparent";
  const palette = options.ground === "transparent" ? currentPalette() : PALETTES[options.ground];
  const lens = currentLens({ width: size.width / pixelScale, height: size.height / pixelScale });
  const projection = new Matrix4().fromArray(lens.projectionMatrix());
  const shot = { lens, projection, palette, pixelScale, transparent, showSelection: false };
  const pose = currentPose();
  // The page stays live between tiles, and a camera that moved would tear the picture.
  const holdStill = (): void => {
    signal.throwIfAborted();
    setPose(pose);
  };

  Object.assign(canvas, { width: options.width, height: options.height });
  context.fillStyle = transparent ? "transparent" : palette.ground;
  context.fillRect(0, 0, options.width, options.height);
  for (const [index, stage] of panes.entries()) {
    context.setTransform(1, 0, 0, 1, index * size.width, 0);
    stage.borrowed = true;
    try {
      await drawTiles(stage, shot, size, context, holdStill);
    } finally {
      stage.borrowed = false;
      stage.redraw();
    }
  }
  context.setTransform(pixelScale, 0, 0, pixelScale, 0, 0);
  const pen = new Pen(context, lens, palette);
  drawAnnotations(pen, currentAppearance(), options.legend);
  const { reference } = useComparison.getState();
  if (!reference || panes.length < 2 || !options.legend) return;
  for (const [index, { name }] of [currentEditor(), reference].entries())
    pen.text(name, [(index + 0.5) * lens.size.width, NAME_TOP], "center", 650);
}
