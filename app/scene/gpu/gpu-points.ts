import { useLayoutEffect, useMemo } from "react";
import { DataTexture, Matrix3, Matrix4, Vector3 } from "three";
import { type Arena, NONE } from "../../../src/arena/arena.ts";
import { verticesOf } from "../../../src/arena/query.ts";
import { add, subtract, type Vec3 } from "../../../src/arena/vector.ts";
import { onlyMoves, patchOf } from "../../../src/edit/change.ts";
import { type Colouring, OFF_RAMP, RAMP_STEPS } from "../../../src/figure/colouring/colouring.ts";
import { packColour } from "../../../src/figure/colouring/colours.ts";
import { ballAround, extentOf } from "../../../src/geometry/extent.ts";
import { fluxonsRecoloured } from "../../store/appearance.ts";
import { useDocument } from "../../store/document.ts";
import { arenaChanged } from "../../store/history.ts";
import { type Selected, useSelection } from "../../store/selection.ts";
import { type MotionPreview, useSketch } from "../../store/tool.ts";
import { type Stage, useChore, useStage } from "../stage.ts";
import { useDisposal } from "./marks.tsx";
import { MOVING_FLAG, ON_RAMP_FLAG, PointTexture, SELECTED_FLAG } from "./point-texture.ts";

type Table = "vertices" | "concentrations";

const MOST_OUTLINED_VERTICES = 4000;
/** An edit of more points than this rewrites the whole texture, in steps. */
const MOST_WRITTEN_AT_ONCE = 50_000;

const isOpenArena = (arena: Arena): boolean => useDocument.getState().editor?.arena === arena;

/**
 * A small selection is outlined on the overlay, where it shows through a dense bundle and costs no redraw.
 * A large one is painted into the scene.
 */
export function isLargeSelection({ vertices, fluxons }: Arena, selected: Selected): boolean {
  let count = selected.vertex.size + selected.concentration.size;
  for (const fluxon of selected.fluxon) {
    if (count > MOST_OUTLINED_VERTICES) break;
    for (let v = fluxons.first[fluxon]; v !== NONE && count <= MOST_OUTLINED_VERTICES; v = vertices.next[v]) count++;
  }
  return count > MOST_OUTLINED_VERTICES;
}

/** A test of whether a vertex is selected, by itself or with its fluxon. */
export function vertexTest({ vertices, fluxons }: Arena, selected: Selected): (vertex: number) => boolean {
  const whole = new Uint8Array(fluxons.count);
  for (const fluxon of selected.fluxon) whole[fluxon] = 1;
  const hasVertices = selected.vertex.size > 0;
  return (vertex) => whole[vertices.fluxon[vertex]] === 1 || (hasVertices && selected.vertex.has(vertex));
}

function useSelectionFlags(points: PointTexture, arena: Arena, table: Table): void {
  const selected = useSelection((state) => (isOpenArena(arena) && isLargeSelection(arena, state) ? state : null));
  useChore(
    useMemo(() => {
      const isSelected =
        selected && (table === "vertices" ? vertexTest(arena, selected) : (i: number) => selected.concentration.has(i));
      return () => points.flag(SELECTED_FLAG, isSelected);
    }, [points, arena, table, selected]),
  );
}

/** The previewed motion, for points that are measured from `origin`. */
export function motionMatrix({ linear, pivot, offset }: MotionPreview, origin: Vec3): Matrix4 {
  const turn = new Matrix3().fromArray(linear).transpose();
  const center = subtract(pivot, origin);
  const turned = new Vector3(...center).applyMatrix3(turn).toArray();
  return new Matrix4().setFromMatrix3(turn).setPosition(...subtract(add(center, offset), turned));
}

/** A large drag flags its points once. After that, a step changes one uniform. */
function usePreview(points: PointTexture, arena: Arena, table: Table): void {
  const stage = useStage();
  const moving = useSketch(({ preview }) => (preview && isOpenArena(arena) ? preview[table] : null));
  useChore(useMemo(() => () => points.flag(MOVING_FLAG, moving && ((point) => moving[point])), [points, moving]));
  useLayoutEffect(() => {
    if (!moving) return;
    const follow = (): void => {
      const { preview } = useSketch.getState();
      if (preview) stage.uniforms.motion.value = motionMatrix(preview, points.origin);
      stage.editing = true;
      stage.redraw();
    };
    follow();
    return useSketch.subscribe((now, before) => now.preview !== before.preview && follow());
  }, [stage, points, moving]);
}

/** A table's positions on the GPU, with the selection. A drag rewrites the texels that it moves, without React. */
export function usePoints(arena: Arena, table: Table, structure: number): PointTexture {
  // biome-ignore lint/correctness/useExhaustiveDependencies: the arena changes in place, and `structure` says when
  const points = useMemo(
    () => new PointTexture(arena[table].count, ballAround(extentOf(arena)).center),
    [arena, table, structure],
  );
  useDisposal(points);
  const stage = useStage();
  useLayoutEffect(() => {
    const rewrite = (): Generator<void> => {
      const { position } = arena[table];
      return points.rewrite((point) => points.place(point, position));
    };
    const stopListening = arenaChanged.listen((change) => {
      // Any other change ends in a new texture.
      const moved = onlyMoves(change) && isOpenArena(arena) && patchOf(change, table, "position")?.rows;
      if (!moved) return;
      stage.editing = true;
      if (moved.length > MOST_WRITTEN_AT_ONCE) stage.schedule(rewrite);
      else writeNow(stage, moved, (point) => points.place(point, arena[table].position));
    });
    stage.schedule(rewrite);
    return () => {
      stopListening();
      stage.cancel(rewrite);
    };
  }, [stage, points, arena, table]);
  useSelectionFlags(points, arena, table);
  usePreview(points, arena, table);
  return points;
}

function writeNow(stage: Stage, changed: Iterable<number>, write: (point: number) => void): void {
  for (const point of changed) write(point);
  stage.redraw();
}

/** The legend's bar as a texture, if the colours stand for numbers. A bar with words at its ends stands for none. */
function rampTextureOf(colouring: Colouring | null): DataTexture | null {
  const ramp = colouring?.legend.ramp;
  if (!ramp || ramp.ends) return null;
  const colours = new Uint32Array(RAMP_STEPS).map((_, step) => packColour(ramp.colour(step / (RAMP_STEPS - 1))));
  return Object.assign(new DataTexture(new Uint8Array(colours.buffer), RAMP_STEPS, 1), { needsUpdate: true });
}

/**
 * Colours the vertices. Where colours stand for numbers, a vertex holds its step along the ramp, which is returned:
 * a fluxel then runs through the ramp's own colours, and not straight from one end's colour to the other's.
 */
export function useVertexPaint(points: PointTexture, arena: Arena, colouring: Colouring | null): DataTexture | null {
  const stage = useStage();
  const ramp = useMemo(() => rampTextureOf(colouring), [colouring]);
  useDisposal(ramp);
  useLayoutEffect(() => {
    if (!colouring) return;
    const paint = (vertex: number): void => {
      if (arena.vertices.fluxon[vertex] === NONE) return;
      const step = ramp ? colouring.stepOf(vertex) : OFF_RAMP;
      points.paint(vertex, step === OFF_RAMP ? colouring.colourOf(vertex) : ON_RAMP_FLAG | step);
    };
    points.isPerFluxel = colouring.isPerFluxel;
    const rewrite = (): Generator<void> => points.rewrite(paint);
    const stopListening = fluxonsRecoloured.listen((fluxons) => {
      if (!isOpenArena(arena)) return;
      if (fluxons.size * (points.count / arena.fluxons.count) > MOST_WRITTEN_AT_ONCE) stage.schedule(rewrite);
      else
        writeNow(
          stage,
          [...fluxons].flatMap((fluxon) => verticesOf(arena, fluxon)),
          paint,
        );
    });
    stage.schedule(rewrite);
    return () => {
      stopListening();
      stage.cancel(rewrite);
    };
  }, [stage, points, arena, colouring, ramp]);
  return ramp;
}
