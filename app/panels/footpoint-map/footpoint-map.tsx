import {
  type JSX,
  type KeyboardEvent,
  type MouseEvent,
  type PointerEvent,
  useCallback,
  useEffect,
  useMemo,
  useRef,
  useState,
} from "react";
import type { Arena } from "../../../src/arena/arena.ts";
import { pointAt } from "../../../src/arena/vector.ts";
import { patchOf } from "../../../src/edit/change.ts";
import type { Pixel } from "../../scene/camera/camera.ts";
import { currentAppearance, useAppearance } from "../../store/appearance.ts";
import { changeSettled } from "../../store/history.ts";
import { modeOf, select, useSelection } from "../../store/selection.ts";
import { useTheme } from "../../store/theme.ts";
import { useSketch } from "../../store/tool.ts";
import { showHover } from "../../tools/selecting/select-tools.ts";
import { pixelsBetween } from "../../tools/tool.ts";
import { useDerived } from "../widgets/use-editor.ts";
import { paintGround, paintMarks } from "./map-painter.ts";
import { type Footpoints, footpointsOf, middleOf, pixelOf, plotOf, type Window, zoomed } from "./map-plot.ts";
import { rowsAt, rowsBetween, rowTowards, selectFootpoints } from "./map-selection.ts";

const ARROWS: Record<string, Pixel> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const ZOOMS: Record<string, number> = { "+": 0.5, "=": 0.5, "-": 2 };

const pixelAt = ({ nativeEvent }: MouseEvent): Pixel => [nativeEvent.offsetX, nativeEvent.offsetY];
const reachOf = ({ pointerType }: PointerEvent): number => (pointerType === "touch" ? 18 : 9);

/** Most edits move no footpoint, and need not lay them all out again. */
function useFootpoints(): Footpoints {
  const [moves, setMoves] = useState(0);
  useEffect(
    () =>
      changeSettled.listen((change) => patchOf(change, "concentrations", "position") && setMoves((count) => count + 1)),
    [],
  );
  // biome-ignore lint/correctness/useExhaustiveDependencies: the arena changes in place, and `moves` says when
  const derive = useCallback((arena: Arena) => footpointsOf(arena), [moves]);
  return useDerived("structure", derive);
}

export function FootpointMap(): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [size, setSize] = useState({ width: 300, height: 150 });
  const [window, setWindow] = useState<Window | null>(null);
  const [box, setBox] = useState<[Pixel, Pixel] | null>(null);
  const footpoints = useFootpoints();
  const plot = useMemo(() => plotOf(footpoints, size, window), [footpoints, size, window]);
  const { appearance } = useAppearance();
  const theme = useTheme();
  // biome-ignore lint/correctness/useExhaustiveDependencies: the painter reads the theme
  const ground = useMemo(() => appearance && paintGround(plot, appearance, size), [plot, appearance, size, theme]);
  // The marks follow these.
  useSelection();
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
    if (!context || !appearance || !ground) return;
    context.reset();
    context.drawImage(ground, 0, 0);
    context.scale(devicePixelRatio, devicePixelRatio);
    paintMarks(context, plot, appearance, box);
  });

  /** Where each pointer that is down last was. */
  const pressed = useRef(new Map<number, Pixel>()).current;
  function onPointerDown(event: PointerEvent): void {
    event.currentTarget.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pixelAt(event));
    setBox(event.button === 0 && pressed.size === 1 ? [pixelAt(event), pixelAt(event)] : null);
  }
  function onPointerMove(event: PointerEvent): void {
    const [from, to] = [pressed.get(event.pointerId), pixelAt(event)];
    const [index] = from ? [] : rowsAt(plot, to, reachOf(event));
    const point = pointAt(currentAppearance().arena.concentrations.position, index);
    showHover(
      index === undefined ? null : { item: { kind: "concentration", index }, point, fluxel: null, vertex: null },
    );
    if (!from) return;
    pressed.set(event.pointerId, to);
    const other = [...pressed.values()].find((pixel) => pixel !== to);
    const pinch = other ? pixelsBetween(from, other) / Math.max(1, pixelsBetween(to, other)) : 1;
    if (box) setBox([box[0], to]);
    else setWindow((now) => zoomed(plotOf(plot, size, now), from, pinch, to));
  }
  function release({ pointerId }: PointerEvent): void {
    pressed.delete(pointerId);
    setBox(null);
  }
  function onPointerUp(event: PointerEvent): void {
    release(event);
    if (!box) return;
    const [start, end, reach] = [box[0], pixelAt(event), reachOf(event)];
    const isClick = pixelsBetween(start, end) < reach / 2;
    selectFootpoints(isClick ? rowsAt(plot, end, reach) : rowsBetween(plot, start, end), modeOf(event));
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
      onPointerCancel={release}
      onContextMenu={(event) => event.preventDefault()}
      onPointerLeave={() => showHover(null)}
      onWheel={(event) => setWindow(zoomed(plot, pixelAt(event), Math.exp(event.deltaY / 400)))}
      onDoubleClick={() => setWindow(null)}
    />
  );
}
