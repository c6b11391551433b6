import { useEffect, useLayoutEffect, useMemo } from "react";
import { type Arena, NONE } from "../../../src/arena/arena.ts";
import { verticesOf } from "../../../src/arena/query.ts";
import { onlyMoves, patchOf } from "../../../src/edit/change.ts";
import type { Colouring } from "../../../src/figure/colouring/colouring.ts";
import { ballAround, extentOf } from "../../../src/geometry/extent.ts";
import { fluxonsRecoloured } from "../../store/appearance.ts";
import { useDocument } from "../../store/document.ts";
import { arenaChanged } from "../../store/history.ts";
import { type Selected, useSelection } from "../../store/selection.ts";
import { type Stage, useStage } from "../stage.ts";
import { useDisposal } from "./marks.tsx";
import { PointTexture, SELECTED_FLAG } from "./point-texture.ts";

const MOST_OUTLINED_VERTICES = 4000;

/**
 * A small selection is outlined on the overlay, where it shows through a dense bundle and costs no redraw.
 * A large one is painted into the scene.
 */
export function isLargeSelection({ vertices, fluxons }: Arena, selected: Selected): boolean {
  let count = selected.vertex.size + selected.concentration.size;
  for (const fluxon of selected.fluxon) {
    for (let v = fluxons.first[fluxon]; v !== NONE && count <= MOST_OUTLINED_VERTICES; v = vertices.next[v]) count++;
  }
  return count > MOST_OUTLINED_VERTICES;
}

/** The selection if the scene has to paint it, else null. */
export function usePaintedSelection(arena: Arena): Selected | null {
  const isOpen = useDocument(({ editor }) => editor?.arena === arena);
  return useSelection((selected) => (isOpen && isLargeSelection(arena, selected) ? selected : null));
}

function followMoves(
  stage: Stage,
  points: PointTexture,
  arena: Arena,
  table: "vertices" | "concentrations",
): () => void {
  return arenaChanged.listen((change) => {
    // Any other change ends in a new texture.
    const moved = onlyMoves(change) && patchOf(change, table, "position");
    if (!moved || useDocument.getState().editor?.arena !== arena) return;
    stage.editing = true;
    for (const index of moved.rows) points.place(index, arena[table].position);
    points.send();
    stage.redraw();
  });
}

/** A table's positions on the GPU. A drag rewrites the texels that it moves, without React. */
export function usePositions(arena: Arena, table: "vertices" | "concentrations", structure: number): PointTexture {
  const stage = useStage();
  // biome-ignore lint/correctness/useExhaustiveDependencies: the arena changes in place, and `structure` says when
  const points = useMemo(() => {
    const { count, position } = arena[table];
    const made = new PointTexture(count, ballAround(extentOf(arena)).center);
    for (let index = 0; index < count; index++) made.place(index, position);
    return made;
  }, [arena, table, structure]);
  useDisposal(points);
  useLayoutEffect(() => followMoves(stage, points, arena, table), [stage, points, arena, table]);
  return points;
}

export function useVertexPaint(points: PointTexture, arena: Arena, colouring: Colouring | null): void {
  const stage = useStage();
  const selected = usePaintedSelection(arena);
  const paint = useMemo(
    () =>
      (vertex: number): void => {
        const fluxon = arena.vertices.fluxon[vertex];
        if (!colouring || fluxon === NONE) return;
        const isSelected = selected?.fluxon.has(fluxon) || selected?.vertex.has(vertex);
        points.paint(vertex, colouring.colourOf(vertex) | (isSelected ? SELECTED_FLAG : 0));
      },
    [points, arena, colouring, selected],
  );
  useLayoutEffect(() => {
    points.expectFullRewrite();
    for (let vertex = 0; vertex < arena.vertices.count; vertex++) paint(vertex);
    points.send();
    stage.redraw();
  }, [stage, points, arena, paint]);
  useEffect(
    () =>
      fluxonsRecoloured.listen((fluxons) => {
        if (useDocument.getState().editor?.arena !== arena) return;
        for (const fluxon of fluxons) verticesOf(arena, fluxon).forEach(paint);
        points.send();
        stage.redraw();
      }),
    [stage, points, arena, paint],
  );
}
