import { least } from "d3-array";
import { type JSX, type KeyboardEvent, type MouseEvent, type PointerEvent, useEffect, useRef, useState } from "react";
import { pointAt } from "../../../src/arena/vector.ts";
import type { Pixel } from "../../scene/camera.ts";
import { currentAppearance, useAppearance } from "../../store/appearance.ts";
import { usePreferences } from "../../store/preferences.ts";
import { modeOf, relatedFluxons, select, useSelection } from "../../store/selection.ts";
import { useTheme } from "../../store/theme.ts";
import { useSketch, useTool } from "../../store/tool.ts";
import { showHover } from "../../tools/select-tools.ts";
import { pixelsBetween } from "../../tools/tool.ts";
import { useDerived } from "../widgets/use-work.ts";
import { paintMap } from "./map-painter.ts";
import { footpointsOf, middleOf, type Plot, pixelOf, plotOf, type Window, zoomed } from "./map-plot.ts";

const REACH = 9;
const ARROWS: Record<string, Pixel> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const ZOOMS: Record<string, number> = { "+": 0.5, "=": 0.5, "-": 2 };

const pixelAt = ({ nativeEvent }: MouseEvent): Pixel => [nativeEvent.offsetX, nativeEvent.offsetY];
const shownPoints = (plot: Plot): Plot["points"] =>
  plot.points.filter(({ row }) => currentAppearance().visibility.showsConcentration(row));

function rowsAt(plot: Plot, pixel: Pixel): number[] {
  const away = ({ at }: Plot["points"][number]): number => pixelsBetween(pixelOf(plot, at), pixel);
  const nearest = least(shownPoints(plot), away);
  return nearest && away(nearest) <= REACH ? [nearest.row] : [];
}

function rowsBetween(plot: Plot, a: Pixel, b: Pixel): number[] {
  const isWithin = (pixel: Pixel): boolean => pixel.every((value, axis) => (value - a[axis]) * (value - b[axis]) <= 0);
  return shownPoints(plot).flatMap(({ row, at }) => (isWithin(pixelOf(plot, at)) ? [row] : []));
}

/** The footpoint that lies nearest that way from the selected one, or with none selected, nearest the middle. */
function rowTowards(plot: Plot, [dx, dy]: Pixel): number | undefined {
  const { active } = useSelection.getState();
  const points = shownPoints(plot).map(({ row, at }) => ({ row, pixel: pixelOf(plot, at) }));
  const from = points.find(({ row }) => active?.kind === "concentration" && row === active.index)?.pixel;
  if (!from) return least(points, ({ pixel }) => pixelsBetween(pixel, middleOf(plot)))?.row;
  const ahead = ([x, y]: Pixel): number => (x - from[0]) * dx + (y - from[1]) * dy;
  const candidates = points.filter(({ pixel }) => ahead(pixel) > 0);
  return least(candidates, ({ pixel }) => pixelsBetween(pixel, from) ** 2 / ahead(pixel))?.row;
}

/** While fluxons are being picked, a footpoint stands for its fluxons. */
function selectFootpoints(rows: number[], event: MouseEvent): void {
  const footpoints = {
    vertex: new Set<number>(),
    fluxon: new Set<number>(),
    concentration: new Set(rows),
    active: null,
  };
  const picksFluxons = useTool.getState().target === "fluxon";
  select(
    picksFluxons ? { fluxon: relatedFluxons(currentAppearance().arena, footpoints) } : { concentration: rows },
    modeOf(event),
  );
}

export function FootpointMap(): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [size, setSize] = useState({ width: 300, height: 150 });
  const [window, setWindow] = useState<Window | null>(null);
  const [box, setBox] = useState<[Pixel, Pixel] | null>(null);
  const plot = plotOf(useDerived("revision", footpointsOf), size, window);
  const { appearance } = useAppearance();
  // The painter reads these too.
  useSelection();
  useTheme();
  usePreferences(({ swapPolarity }) => swapPolarity);
  useSketch(({ hover }) => hover && `${hover.item.kind} ${hover.item.index}`);

  useEffect(() => {
    const observer = new ResizeObserver(([{ contentRect }]) =>
      setSize({ width: contentRect.width, height: contentRect.height }),
    );
    if (canvas.current) observer.observe(canvas.current);
    return () => observer.disconnect();
  }, []);
  useEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context || !appearance) return;
    context.reset();
    context.scale(devicePixelRatio, devicePixelRatio);
    paintMap(context, plot, appearance, box);
  });

  function onPointerDown(event: PointerEvent): void {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    setBox([pixelAt(event), pixelAt(event)]);
  }
  function onPointerMove(event: PointerEvent): void {
    const [index] = box ? [] : rowsAt(plot, pixelAt(event));
    const point = pointAt(currentAppearance().arena.concentrations.position, index);
    showHover(
      index === undefined ? null : { item: { kind: "concentration", index }, point, fluxel: null, vertex: null },
    );
    if (box) setBox([box[0], pixelAt(event)]);
  }
  function onPointerUp(event: PointerEvent): void {
    if (!box) return;
    const [start, end] = [box[0], pixelAt(event)];
    selectFootpoints(pixelsBetween(start, end) < 4 ? rowsAt(plot, end) : rowsBetween(plot, start, end), event);
    setBox(null);
  }
  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key in ARROWS) {
      const row = rowTowards(plot, ARROWS[event.key]);
      if (row !== undefined) select({ concentration: [row] }, modeOf(event));
    } else if (event.key in ZOOMS) {
      const chosen = plot.points.find(({ row }) => useSelection.getState().concentration.has(row));
      setWindow(zoomed(plot, chosen ? pixelOf(plot, chosen.at) : middleOf(plot), ZOOMS[event.key]));
    } else if (event.key === "Home") setWindow(null);
    else return;
    event.preventDefault();
  }
  return (
    // biome-ignore lint/a11y/noInteractiveElementToNoninteractiveRole: it takes the arrow keys for itself
    <canvas
      ref={canvas}
      className="map"
      role="application"
      tabIndex={0}
      onKeyDown={onKeyDown}
      aria-label={`Footpoints, ${plot.projection.xLabel} against ${plot.projection.yLabel}. Arrow keys select, plus and minus zoom.`}
      width={Math.round(size.width * devicePixelRatio)}
      height={Math.round(size.height * devicePixelRatio)}
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onPointerUp={onPointerUp}
      onPointerCancel={() => setBox(null)}
      onPointerLeave={() => showHover(null)}
      onWheel={(event) => setWindow(zoomed(plot, pixelAt(event), Math.exp(event.deltaY / 400)))}
      onDoubleClick={() => setWindow(null)}
    />
  );
}
