import {
  type Dispatch,
  type JSX,
  type KeyboardEvent,
  type PointerEvent,
  type SetStateAction,
  useEffect,
  useMemo,
  useRef,
  useState,
} from "react";
import { pointAt } from "../../../src/arena/vector.ts";
import type { Pixel } from "../../../src/figure/camera/lens.ts";
import { drawFootpointMap, type FootpointMap } from "../../../src/sun/footpoints/map-drawing.ts";
import type { Mark } from "../../../src/sun/footpoints/marks.ts";
import { type MapWindow, middleOf, pixelOf, windowOf, zoomed } from "../../../src/sun/footpoints/plot.ts";
import { modeOf, select, useSelection } from "../../store/selection.ts";
import { useSketch } from "../../store/tool.ts";
import { showHover } from "../../tools/selecting/select-tools.ts";
import { pixelsBetween } from "../../tools/tool.ts";
import { useScreenSheet } from "../widgets/use-screen-sheet.ts";
import { paintHighlights, usePaintedMap } from "./map-painter.ts";
import { activeMark, marksAt, marksBetween, markTowards, selectMarks } from "./map-selection.ts";

const ARROWS: Record<string, Pixel> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const ZOOMS: Record<string, number> = { "+": 0.5, "=": 0.5, "-": 2 };

const pixelAt = ({ offsetX, offsetY }: MouseEvent): Pixel => [offsetX, offsetY];
const reachOf = ({ pointerType }: PointerEvent): number => (pointerType === "touch" ? 18 : 9);

function hoverOver({ arena, marks: { kind } }: FootpointMap, mark: Mark | undefined): void {
  if (!mark) return void showHover(null);
  const { index, isPositive } = mark;
  const point =
    kind === "concentration"
      ? pointAt(arena.concentrations.position, index)
      : pointAt(arena.vertices.position, arena.fluxons[isPositive ? "last" : "first"][index]);
  showHover({ item: { kind, index }, point, fluxel: null, vertex: null });
}

interface MapCanvasProps {
  subject: FootpointMap;
  /** Null shows the whole map. */
  window: MapWindow | null;
  setWindow: Dispatch<SetStateAction<MapWindow | null>>;
}

export function MapCanvas({ subject, window, setWindow }: MapCanvasProps): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const sheet = useScreenSheet(canvas);
  const [width, height] = [sheet.width, sheet.height].map((length) =>
    Math.max(1, Math.round(length * devicePixelRatio)),
  );
  const [box, setBox] = useState<[Pixel, Pixel] | null>(null);
  const { plot, drawing } = useMemo(() => drawFootpointMap(subject, sheet, window), [subject, sheet, window]);
  const ground = usePaintedMap(sheet.width > 0 ? drawing : null, width, height);
  // The rings follow these.
  useSelection();
  useSketch(({ hover }) => hover && `${hover.item.kind} ${hover.item.index}`);

  const zoom = (about: Pixel, factor: number, to?: Pixel): void =>
    setWindow((now) => zoomed(plot, now ?? windowOf(plot), about, factor, to));
  useEffect(() => {
    const context = canvas.current?.getContext("2d");
    if (!context) return;
    context.reset();
    context.drawImage(ground, 0, 0);
    context.scale(devicePixelRatio, devicePixelRatio);
    paintHighlights(context, { subject, plot, sheet }, box);
    // React's wheel listener is passive, so it cannot keep Ctrl and the wheel from zooming the page.
    const onWheel = (event: WheelEvent): void => {
      event.preventDefault();
      zoom(pixelAt(event), Math.exp(event.deltaY / 400));
    };
    context.canvas.addEventListener("wheel", onWheel, { passive: false });
    return () => context.canvas.removeEventListener("wheel", onWheel);
  });

  /** Where each pointer that is down last was. */
  const pressed = useRef(new Map<number, Pixel>()).current;
  function onPointerDown(event: PointerEvent): void {
    const pixel = pixelAt(event.nativeEvent);
    event.currentTarget.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pixel);
    setBox(event.button === 0 && pressed.size === 1 ? [pixel, pixel] : null);
  }
  function onPointerMove(event: PointerEvent): void {
    const [from, to] = [pressed.get(event.pointerId), pixelAt(event.nativeEvent)];
    hoverOver(subject, from ? undefined : marksAt(plot, to, reachOf(event))[0]);
    if (!from) return;
    pressed.set(event.pointerId, to);
    const other = [...pressed.values()].find((pixel) => pixel !== to);
    const pinch = other ? pixelsBetween(from, other) / Math.max(1, pixelsBetween(to, other)) : 1;
    if (box) setBox([box[0], to]);
    else zoom(from, pinch, to);
  }
  function release({ pointerId }: PointerEvent): void {
    pressed.delete(pointerId);
    setBox(null);
  }
  function onPointerUp(event: PointerEvent): void {
    release(event);
    if (!box) return;
    const [start, end, reach] = [box[0], pixelAt(event.nativeEvent), reachOf(event)];
    const isClick = pixelsBetween(start, end) < reach / 2;
    selectMarks(plot, isClick ? marksAt(plot, end, reach) : marksBetween(plot, start, end), modeOf(event));
  }
  function onKeyDown(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (event.key in ARROWS) {
      const mark = markTowards(plot, ARROWS[event.key]);
      if (mark) select({ [plot.kind]: [mark.index] }, modeOf(event));
    } else if (event.key in ZOOMS) {
      const active = activeMark(plot);
      zoom(active ? pixelOf(plot, active.at) : middleOf(plot), ZOOMS[event.key]);
    } else if (event.key === "Home") setWindow(null);
    else return;
    event.preventDefault();
  }
  const { xLabel, yLabel } = plot.projection;
  return (
    // biome-ignore lint/a11y/noInteractiveElementToNoninteractiveRole: it takes the arrow keys for itself
    <canvas
      ref={canvas}
      className="map"
      role="application"
      tabIndex={0}
      onKeyDown={onKeyDown}
      aria-label={`${drawing.title}, ${xLabel} against ${yLabel}. Arrow keys select, plus and minus zoom.`}
      width={width}
      height={height}
      onPointerDown={onPointerDown}
      onPointerMove={onPointerMove}
      onPointerUp={onPointerUp}
      onPointerCancel={release}
      onContextMenu={(event) => event.preventDefault()}
      onPointerLeave={() => showHover(null)}
      onDoubleClick={() => setWindow(null)}
    />
  );
}
