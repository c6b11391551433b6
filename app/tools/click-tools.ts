import { type Arena, LIVE } from "../../src/arena/arena.ts";
import { verticesOf } from "../../src/arena/query.ts";
import { distance, subtract } from "../../src/arena/vector.ts";
import {
  addConcentration,
  insertVertex,
  linkNeighbors,
  reattachEnd,
  reconnect,
  unlinkNeighbors,
} from "../../src/edit/operations.ts";
import { currentArena } from "../store/document.ts";
import { perform } from "../store/history.ts";
import { notify } from "../store/page/notices.ts";
import { usePreferences } from "../store/page/preferences.ts";
import { rounded } from "../store/page/wording.ts";
import { select } from "../store/selection.ts";
import { type Hit, useSketch, useTool } from "../store/tool.ts";
import { pointInAir, pointOnGround } from "./point-under-pointer.ts";
import { concentrationUnder, fluxonAt, hitAt, vertexAt } from "./selecting/pick.ts";
import type { Pointer, Tool } from "./tool.ts";

type Finder = (pointer: Pointer) => Hit | null;

function hoverOver(hover: Hit | null): string {
  useSketch.setState({ hover, cursor: hover?.point ?? null });
  return hover ? "crosshair" : "default";
}

/** A tool that takes one thing, then another. */
function pairTool(findFirst: Finder, findSecond: Finder, act: (first: Hit, second: Hit) => void): Tool {
  let first: Hit | null = null;
  const find: Finder = (pointer) => (useSketch.getState().path.length === 0 ? findFirst : findSecond)(pointer);
  return {
    hover: (pointer) => hoverOver(find(pointer)),
    click(pointer) {
      const hit = find(pointer);
      if (!hit) return;
      if (first && useSketch.getState().path.length > 0) {
        useSketch.setState({ path: [], cursor: null });
        act(first, hit);
      } else {
        first = hit;
        useSketch.setState({ path: [hit.point] });
      }
    },
  };
}

export const insertTool: Tool = {
  hover: (pointer) => hoverOver(fluxonAt(pointer)),
  click(pointer) {
    const fluxel = fluxonAt(pointer)?.fluxel;
    // Never on top of a vertex that is already there.
    const added =
      fluxel && perform((arena) => insertVertex(arena, fluxel.index, Math.min(0.98, Math.max(0.02, fluxel.t))));
    if (added) select({ vertex: added.created });
  },
};

export const concentrationTool: Tool = {
  hover(pointer) {
    useSketch.setState({ cursor: pointOnGround(pointer) });
    return "crosshair";
  },
  click(pointer) {
    const position = pointOnGround(pointer);
    if (!position) return notify("info", "Click on the boundary to place a concentration.", { topic: "edit" });
    const flux = useTool.getState().newFlux * (pointer.shiftKey ? -1 : 1);
    const added = perform((arena) => addConcentration(arena, position, flux));
    if (added) select({ concentration: added.created });
  },
};

export const reconnectTool = pairTool(fluxonAt, fluxonAt, ({ fluxel: a }, { fluxel: b }) => {
  if (!a || !b || !perform((arena) => reconnect(arena, a.index, b.index))) return;
  select({ fluxon: [a, b].map(({ index }) => currentArena().vertices.fluxon[index]).filter((fluxon) => fluxon >= 0) });
});

export const reattachTool = pairTool(fluxonAt, concentrationUnder, ({ item, fluxel }, target) => {
  if (!fluxel) return;
  const indices = verticesOf(currentArena(), item.index);
  const end = indices.indexOf(fluxel.index) + fluxel.t < (indices.length - 1) / 2 ? "start" : "end";
  if (perform((arena) => reattachEnd(arena, item.index, end, target.item.index))) select({ fluxon: [item.index] });
});

/** The vertices that this one names as neighbours. */
export function neighborsOf({ neighbors }: Arena, vertex: number): number[] {
  const from = neighbors.from.subarray(0, neighbors.count);
  const found: number[] = [];
  for (let link = from.indexOf(vertex); link >= 0; link = from.indexOf(vertex, link + 1)) {
    if (neighbors.state[link] === LIVE) found.push(neighbors.to[link]);
  }
  return found;
}

export const linkTool = pairTool(vertexAt, vertexAt, ({ item: { index: from } }, { item: { index: to } }) => {
  const toggle = neighborsOf(currentArena(), from).includes(to) ? unlinkNeighbors : linkNeighbors;
  if (!perform((arena) => toggle(arena, [[from, to]]))) return;
  select({ vertex: [from] });
  if (usePreferences.getState().links === "none") usePreferences.setState({ links: "selection" });
});

export const measureTool: Tool = {
  hover(pointer) {
    const hover = hitAt(pointer);
    const isDone = useSketch.getState().path.length === 2;
    useSketch.setState({
      hover,
      cursor: isDone ? null : (hover?.point ?? pointOnGround(pointer) ?? pointInAir(pointer)),
    });
    return "crosshair";
  },
  click(pointer) {
    const point = hitAt(pointer)?.point ?? pointOnGround(pointer) ?? pointInAir(pointer);
    const { path } = useSketch.getState();
    if (!point) return;
    if (path.length !== 1) return useSketch.setState({ path: [point], readout: "" });
    const parts = subtract(point, path[0]).map((part, axis) => `Δ${"xyz"[axis]} ${rounded(part)}`);
    const readout = `Distance ${rounded(distance(path[0], point), 8)}\n${parts.join("   ")}`;
    useSketch.setState({ path: [path[0], point], cursor: null, readout });
  },
};
