import { type JSX, useMemo } from "react";
import { type Arena, LIVE } from "../../../src/arena/arena.ts";
import { type Batches, batchCountFor, inBatches } from "../../../src/figure/marks/draw-order.ts";
import type { Appearance } from "../../store/appearance.ts";
import { useDocument } from "../../store/document.ts";
import { usePreferences } from "../../store/page/preferences.ts";
import { type Selected, useSelection } from "../../store/selection.ts";
import { isLargeSelection, vertexTest } from "../gpu/gpu-points.ts";
import { Marks, ORDER } from "../gpu/marks.tsx";
import type { PointTexture } from "../gpu/point-texture.ts";

type Test = (vertex: number) => boolean;

/** Every `step`th link from `first` on, if its start is chosen and both its ends show. */
function linkPairs({ neighbors }: Arena, isChosen: Test, shows: Test, first: number, step: number): Int32Array {
  const { count, state, from, to } = neighbors;
  const pairs: number[] = [];
  // A vertex's links lie together, so one answer serves them all.
  let asked = -1;
  let answer = false;
  for (let link = first; link < count; link += step) {
    if (from[link] !== asked) {
      asked = from[link];
      answer = isChosen(asked);
    }
    if (answer && state[link] === LIVE && shows(asked) && shows(to[link])) pairs.push(asked, to[link]);
  }
  return new Int32Array(pairs);
}

function linkBatches(arena: Arena, shows: Test, selected: Selected | null): Batches {
  const isChosen = selected ? vertexTest(arena, selected) : () => true;
  if (selected && !isLargeSelection(arena, selected)) return inBatches(linkPairs(arena, isChosen, shows, 0, 1));
  const marks = arena.neighbors.count;
  const count = batchCountFor(marks);
  return { count, marks, pairsOf: (batch) => linkPairs(arena, isChosen, shows, batch, count) };
}

type LinksProps = Pick<Appearance, "arena" | "visibility"> & { points: PointTexture };

export function NeighborLinks({ arena, visibility, points }: LinksProps): JSX.Element | null {
  const isOpen = useDocument(({ editor }) => editor?.arena === arena);
  const mode = usePreferences(({ links }) => links);
  const selected = useSelection((state) =>
    mode === "selection" && isOpen && state.vertex.size + state.fluxon.size > 0 ? state : null,
  );
  const batches = useMemo(
    () => (mode === "all" || selected ? linkBatches(arena, visibility.showsVertex, selected) : null),
    [arena, visibility, mode, selected],
  );
  return (
    batches && (
      <Marks
        shape="lines"
        points={points}
        batches={batches}
        size={1}
        order={ORDER.links}
        opacity={selected ? 0.9 : 0.3}
        quiet
      />
    )
  );
}
