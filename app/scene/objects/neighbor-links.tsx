import { type JSX, useMemo } from "react";
import { LIVE } from "../../../src/arena/arena.ts";
import type { Appearance } from "../../store/appearance.ts";
import { useDocument } from "../../store/document.ts";
import { usePreferences } from "../../store/preferences.ts";
import { useSelection } from "../../store/selection.ts";
import { Marks, ORDER } from "../gpu/marks.tsx";
import type { PointTexture } from "../gpu/point-texture.ts";

type LinksProps = Pick<Appearance, "arena" | "visibility"> & { points: PointTexture };

export function NeighborLinks({ arena, visibility, points }: LinksProps): JSX.Element | null {
  const isOpen = useDocument(({ editor }) => editor?.arena === arena);
  const mode = usePreferences(({ links }) => (links === "selection" && !isOpen ? "none" : links));
  const selected = useSelection((state) => (mode === "selection" ? state : null));
  const pairs = useMemo(() => {
    if (mode === "none") return null;
    const { count, state, from, to } = arena.neighbors;
    const isChosen = (vertex: number): boolean =>
      !selected || selected.vertex.has(vertex) || selected.fluxon.has(arena.vertices.fluxon[vertex]);
    const found = new Int32Array(2 * count);
    let filled = 0;
    for (let link = 0; link < count; link++) {
      if (state[link] !== LIVE || !isChosen(from[link])) continue;
      if (!visibility.showsVertex(from[link]) || !visibility.showsVertex(to[link])) continue;
      found[filled++] = from[link];
      found[filled++] = to[link];
    }
    return found.slice(0, filled);
  }, [arena, visibility, mode, selected]);
  if (!pairs) return null;
  return (
    <Marks
      shape="lines"
      points={points}
      pairs={pairs}
      size={1}
      order={ORDER.links}
      opacity={selected ? 0.9 : 0.3}
      quiet
    />
  );
}
