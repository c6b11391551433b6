import { NONE } from "../../../src/arena/arena.ts";
import { startsFluxel } from "../../../src/arena/query.ts";
import { lerp, pointAt, type Vec3 } from "../../../src/arena/vector.ts";
import { boundedCells } from "../../../src/geometry/cells/cells.ts";
import type { Appearance } from "../../store/appearance.ts";
import { currentEditor, perFrame, useDocument } from "../../store/document.ts";
import { usePreferences } from "../../store/page/preferences.ts";
import { type Selected, useSelection } from "../../store/selection.ts";
import { useTool } from "../../store/tool.ts";
import { createSight } from "../camera/sight.ts";
import type { Pen } from "./pen.ts";

const MOST_CELLS = 600;

interface Found {
  selected: Selected | null;
  revision: number;
  cells: { fluxel: number; corners: Vec3[] }[];
  /** Whether the selection has more fluxels than are drawn. */
  isCut: boolean;
}

const found = perFrame<Found>(() => ({ selected: null, revision: -1, cells: [], isCut: false }));

function* selectedVertices({ arena: { fluxons, vertices } }: Appearance, selected: Selected): Generator<number> {
  yield* selected.vertex;
  for (const fluxon of selected.fluxon) {
    for (let vertex = fluxons.first[fluxon]; vertex !== NONE; vertex = vertices.next[vertex]) yield vertex;
  }
}

function cellsOfSelection(appearance: Appearance): Found {
  const [selected, { revision }, known] = [useSelection.getState(), useDocument.getState(), found()];
  if (known.selected === selected && known.revision === revision) return known;
  const fluxels: number[] = [];
  for (const vertex of selectedVertices(appearance, selected)) {
    if (startsFluxel(appearance.arena, vertex) && fluxels.push(vertex) > MOST_CELLS) break;
  }
  const cells = fluxels.length > 0 ? boundedCells(currentEditor().index, fluxels.slice(0, MOST_CELLS)) : [];
  return Object.assign(known, { selected, revision, cells, isCut: fluxels.length > MOST_CELLS });
}

/** The cross-section that belongs to each selected fluxel. It is left out during a drag, when it would be out of date. */
export function drawCells(pen: Pen, appearance: Appearance): void {
  if (!usePreferences.getState().cells || useTool.getState().transforming) return;
  const { arena, visibility } = appearance;
  const { position, next } = arena.vertices;
  const { selection } = pen.palette;
  const inSight = createSight(arena);
  const { cells, isCut } = cellsOfSelection(appearance);
  for (const { fluxel, corners } of cells) {
    const middle = lerp(pointAt(position, fluxel), pointAt(position, next[fluxel]), 0.5);
    const pixels = corners.map((corner) => pen.lens.project(corner));
    if (!visibility.showsFluxel(fluxel) || !inSight(middle) || !pixels.every((pixel) => pixel !== null)) continue;
    pen.polygon(pixels, `${selection}30`, selection);
  }
  if (isCut)
    pen.text(
      `Cells of the first ${MOST_CELLS} selected fluxels`,
      [pen.lens.size.width / 2, 66],
      "center",
      500,
      selection,
    );
}
