import { tableOf, verticesOf } from "../../../src/arena/query.ts";
import { pointAt } from "../../../src/arena/vector.ts";
import { showsOf } from "../../../src/figure/view/visibility.ts";
import type { Appearance } from "../../store/appearance.ts";
import { usePreferences } from "../../store/page/preferences.ts";
import { useSelection } from "../../store/selection.ts";
import { createSight } from "../camera/sight.ts";
import type { Pen } from "./pen.ts";

const KINDS = { fluxons: "fluxon", concentrations: "concentration", vertices: "vertex" } as const;
const MOST_LABELS = 120;
const MOST_TRIED = 20_000;
const MOST_WALKED_FLUXONS = 1000;
const CELL = { width: 14, height: 11 };

/** Labels where there is room for them, the selection's first. Zooming in makes room for more. */
export function drawLabels(pen: Pen, { arena, visibility }: Appearance): void {
  const { labels } = usePreferences.getState();
  if (labels === "none") return;
  const kind = KINDS[labels];
  const table = tableOf(arena, kind);
  const shows = showsOf(visibility, kind);
  const inSight = createSight(arena);
  const { width, height } = pen.lens.size;
  const taken = new Set<number>();
  let placed = 0;

  const label = (index: number): void => {
    if (placed >= MOST_LABELS || !shows(index)) return;
    const path = kind === "fluxon" ? verticesOf(arena, index) : [index];
    // Fluxons of one bundle get different spots along it, or only one label would fit.
    const anchor = path[Math.floor(path.length * (0.2 + 0.6 * ((index * 0.618034) % 1)))];
    const point = pointAt((kind === "concentration" ? arena.concentrations : arena.vertices).position, anchor);
    const pixel = pen.lens.project(point);
    if (!pixel || pixel[0] < 0 || pixel[0] > width || pixel[1] < 0 || pixel[1] > height) return;
    const text = String(table.label[index]);
    const [column, line] = [Math.floor(pixel[0] / CELL.width), Math.floor(pixel[1] / CELL.height)];
    const cells: number[] = [];
    for (let i = 0; i <= Math.ceil(text.length / 2) + 1; i++)
      cells.push((column + i) * 1e4 + line, (column + i) * 1e4 + line + 1);
    if (cells.some((cell) => taken.has(cell)) || !inSight(point)) return;
    for (const cell of cells) taken.add(cell);
    pen.dots([point], 1.5, pen.palette.ink, pen.palette.ground);
    pen.text(text, [pixel[0] + 5, pixel[1] - 6]);
    placed++;
  };

  const most = kind === "fluxon" ? MOST_WALKED_FLUXONS : MOST_TRIED;
  const selected = useSelection.getState()[kind];
  if (selected.size <= most) selected.forEach(label);
  const stride = Math.max(1, table.count / most);
  for (let at = 0; at < table.count; at += stride) label(Math.floor(at));
}
