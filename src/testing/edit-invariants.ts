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
  const hasSign = (index: number, sign: number): boolean =>
    isLive(arena, "concentration", index) && Math.sign(concentrations.flux[index]) === sign;

  const chained = liveRows(fluxons).flatMap((fluxon) => {
    const indices = verticesOf(arena, fluxon);
    const kind = fluxonKind(arena, fluxon);
    const [from, to] = [fluxons.from[fluxon], fluxons.to[fluxon]];
    const [start, end] = endPositions(arena, fluxon);
    const path = indices.map((index) => pointAt(vertices.position, index));
    rule("chains end at the last vertex", indices.at(-1) === fluxons.last[fluxon]);
    indices.forEach((index, i) => {
      rule("chains run both ways", vertices.previous[index] === (indices[i - 1] ?? NONE));
      rule("vertices know their fluxon", vertices.fluxon[index] === fluxon);
    });
    rule("positions are finite", path.every(isFinitePoint));
    rule("ends follow their rules", String([start, end]) === String([path[0], path.at(-1)]));
    rule("there are enough vertices", indices.length - 2 >= (kind === "plasmoid" ? 3 : kind === "closed" ? 0 : 1));
    rule("fluxons start at sources", kind === "plasmoid" || from === OPEN_START || hasSign(from, 1));
    rule("fluxons end at sinks", kind === "plasmoid" || to === OPEN_END || hasSign(to, -1));
    return indices;
  });
  const counts = countArena(arena);
  rule("every vertex is chained", chained.length === counts.vertices + 2 * counts.fluxons);
  rule("vertex labels are unique", isUnique(chained.map((index) => vertices.label[index])));
  for (const table of [fluxons, concentrations]) {
    rule("other labels are unique", isUnique(liveRows(table).map((index) => table.label[index])));
  }
  for (const links of [arena.neighbors, arena.mirrorLinks]) {
    const pairs = liveRows(links).map((link) => [links.from[link], links.to[link]]);
    const isThere = (index: number): boolean => index < 0 || isLive(arena, "vertex", index);
    rule("no link dangles", pairs.flat().every(isThere));
    if (links === arena.neighbors) rule("no link repeats", isUnique(pairs.map(String)));
  }
  return [...broken];
}
