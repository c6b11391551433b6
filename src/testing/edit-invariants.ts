import { type Arena, NONE, OPEN_END, OPEN_START } from "../arena/arena.ts";
import { endPositions } from "../arena/ends.ts";
import { countArena, fluxonKind, isLive, liveRows, verticesOf } from "../arena/query.ts";
import { isFinitePoint, pointAt } from "../arena/vector.ts";

/** The rules of the model that an arena breaks, judged without the reader, the writers or the checker. */
export function brokenRules(arena: Arena): string[] {
  const { fluxons, vertices, concentrations } = arena;
  const broken = new Set<string>();
  const rule = (name: string, holds: boolean): void => {
    if (!holds) broken.add(name);
  };
  const isUnique = (values: unknown[]): boolean => new Set(values).size === values.length;
  const hasSign = (row: number, sign: number): boolean =>
    isLive(arena, "concentration", row) && Math.sign(concentrations.flux[row]) === sign;

  const chained = liveRows(fluxons).flatMap((fluxon) => {
    const rows = verticesOf(arena, fluxon);
    const kind = fluxonKind(arena, fluxon);
    const [from, to] = [fluxons.from[fluxon], fluxons.to[fluxon]];
    const [start, end] = endPositions(arena, fluxon);
    const path = rows.map((row) => pointAt(vertices.position, row));
    rule("chains end at the last vertex", rows.at(-1) === fluxons.last[fluxon]);
    rows.forEach((row, i) => {
      rule("chains run both ways", vertices.previous[row] === (rows[i - 1] ?? NONE));
      rule("vertices know their fluxon", vertices.fluxon[row] === fluxon);
    });
    rule("positions are finite", path.every(isFinitePoint));
    rule("ends follow their rules", String([start, end]) === String([path[0], path.at(-1)]));
    rule("there are enough vertices", rows.length - 2 >= (kind === "plasmoid" ? 3 : kind === "closed" ? 0 : 1));
    rule("fluxons start at sources", kind === "plasmoid" || from === OPEN_START || hasSign(from, 1));
    rule("fluxons end at sinks", kind === "plasmoid" || to === OPEN_END || hasSign(to, -1));
    return rows;
  });
  const counts = countArena(arena);
  rule("every vertex is chained", chained.length === counts.vertices + 2 * counts.fluxons);
  rule("vertex labels are unique", isUnique(chained.map((row) => vertices.label[row])));
  for (const table of [fluxons, concentrations]) {
    rule("other labels are unique", isUnique(liveRows(table).map((row) => table.label[row])));
  }
  for (const links of [arena.neighbors, arena.mirrorLinks]) {
    const pairs = liveRows(links).map((link) => [links.from[link], links.to[link]]);
    const isThere = (row: number): boolean => row < 0 || isLive(arena, "vertex", row);
    rule("no link dangles", pairs.flat().every(isThere));
    if (links === arena.neighbors) rule("no link repeats", isUnique(pairs.map(String)));
  }
  return [...broken];
}
