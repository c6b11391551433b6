import { type JSX, useEffect, useRef } from "react";
import { useAppearance } from "../../store/appearance.ts";
import { useCrossings } from "../../store/guard.ts";
import { arenaChanged, changeSettled } from "../../store/history.ts";
import { usePreferences } from "../../store/page/preferences.ts";
import { currentPalette, useTheme } from "../../store/page/theme.ts";
import { useSelection } from "../../store/selection.ts";
import { useSketch, useTool } from "../../store/tool.ts";
import { useView } from "../../store/view.ts";
import { useMap } from "../../sun/map-store.ts";
import { cameraMoved, currentLens, rig } from "../camera/camera.ts";
import { coveredParts } from "../camera/room.ts";
import { useGround } from "../objects/ground.ts";
import { drawAnnotations } from "./annotations.ts";
import { drawCells } from "./cells.ts";
import { drawCrossings, drawHover, drawSelection } from "./highlights.ts";
import { Pen } from "./pen.ts";
import { drawGridLabels } from "./scale.ts";
import { drawSketch } from "./sketch.ts";

function paint(canvas: HTMLCanvasElement): void {
  const { appearance } = useAppearance.getState();
  const context = canvas.getContext("2d");
  if (!context || !appearance) return;
  const [width, height] = [rig.size.width, rig.size.height].map((length) => Math.round(length * devicePixelRatio));
  if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, width, height);
  const pen = new Pen(context, currentLens(), currentPalette());
  const { hover } = useSketch.getState();
  const { boundaries, scale, legend } = usePreferences.getState();
  if (boundaries && scale)
    drawGridLabels(pen, appearance.arena.settings.boundary, useGround.getState().box, coveredParts());
  drawCells(pen, appearance);
  drawSelection(pen, appearance);
  drawCrossings(pen, appearance);
  if (hover) drawHover(pen, appearance, hover);
  drawSketch(pen, appearance.arena);
  drawAnnotations(pen, appearance, legend);
}

/** Highlights, labels and the legend, on a canvas of their own, so that hovering never redraws the scene. */
export function Overlay(): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  useEffect(() => {
    let request = 0;
    const repaint = (): void => {
      request ||= requestAnimationFrame(() => {
        request = 0;
        if (canvas.current) paint(canvas.current);
      });
    };
    const stops = [
      ...[cameraMoved, arenaChanged, changeSettled].map((signal) => signal.listen(repaint)),
      ...[
        useAppearance,
        useSelection,
        useSketch,
        useCrossings,
        usePreferences,
        useTheme,
        useView,
        useGround,
        useMap,
        useTool,
      ].map((store) => store.subscribe(repaint)),
    ];
    repaint();
    void document.fonts.ready.then(repaint);
    return () => {
      for (const stop of stops) stop();
      cancelAnimationFrame(request);
    };
  }, []);
  return <canvas ref={canvas} className="overlay" />;
}
