import { type Arena, NONE } from "../../../src/arena/arena.ts";
import { IndexSet } from "../../../src/arena/index-set.ts";
import { concentrationAt, type Item, type ItemKind, liveRows, tableOf, verticesOf } from "../../../src/arena/query.ts";
import { stepAlong } from "../../../src/edit/transform/handle.ts";
import { showsOf } from "../../../src/figure/view/visibility.ts";
import { holdsPoint } from "../../../src/geometry/extent.ts";
import { frameSelection } from "../../scene/camera/framing.ts";
import { currentAppearance } from "../../store/appearance.ts";
import { currentArena } from "../../store/document.ts";
import {
  relatedFluxons,
  type SelectMode,
  select,
  selectItem,
  selectNothing,
  touchedFluxons,
  useSelection,
} from "../../store/selection.ts";
import { useTool } from "../../store/tool.ts";
import { useView } from "../../store/view.ts";
import { isOwnVertex } from "./region.ts";

type ItemTest = (kind: ItemKind, index: number) => boolean;

/** Those of one kind that are shown, within the clip box, and pass `test`. */
function shownItems(kind: ItemKind, test: ItemTest): IndexSet {
  const { arena, visibility } = currentAppearance();
  const { clip } = useView.getState();
  const table = tableOf(arena, kind);
  const shows = showsOf(visibility, kind);
  const position = clip && "position" in table ? table.position : null;
  return IndexSet.where(table.count, (index) => {
    if (!shows(index) || (kind === "vertex" && !isOwnVertex(arena, index))) return false;
    return (!clip || !position || holdsPoint(clip, position, index)) && test(kind, index);
  });
}

function selectShown(test: ItemTest): void {
  const { target } = useTool.getState();
  const kinds: ItemKind[] = target === "vertex" ? ["concentration", "vertex"] : [target];
  select(Object.fromEntries(kinds.map((kind) => [kind, shownItems(kind, test)])));
}

export const selectAll = (): void => selectShown(() => true);

export function invertSelection(): void {
  const { vertices } = currentArena();
  const selected = useSelection.getState();
  selectShown(
    (kind, index) => !selected[kind].has(index) && !(kind === "vertex" && selected.fluxon.has(vertices.fluxon[index])),
  );
}

export const selectWholeFluxons = (): void => select({ fluxon: relatedFluxons(currentArena()) });

export function selectFootpoints(): void {
  const arena = currentArena();
  const ends = [...touchedFluxons(arena)].flatMap((fluxon) => [
    arena.fluxons.first[fluxon],
    arena.fluxons.last[fluxon],
  ]);
  select({ concentration: ends.map((end) => concentrationAt(arena, end)).filter((index) => index !== NONE) });
}

/** The selected vertices, and the footpoints of the selected concentrations. */
function selectedPoints(arena: Arena): number[] {
  const { vertex, concentration } = useSelection.getState();
  const ends = [...relatedFluxons(arena)].flatMap((fluxon) => [
    arena.fluxons.first[fluxon],
    arena.fluxons.last[fluxon],
  ]);
  return [...vertex, ...ends.filter((end) => concentration.has(concentrationAt(arena, end)))];
}

export function growSelection(): void {
  const arena = currentArena();
  const around = selectedPoints(arena).flatMap((vertex) => [
    stepAlong(arena, vertex, false),
    stepAlong(arena, vertex, true),
  ]);
  select({ vertex: around.filter((vertex) => vertex !== NONE && isOwnVertex(arena, vertex)) }, "add");
}

export function shrinkSelection(): void {
  const arena = currentArena();
  const { vertex } = useSelection.getState();
  const isInner = (index: number): boolean =>
    vertex.has(stepAlong(arena, index, true)) && vertex.has(stepAlong(arena, index, false));
  select({ vertex: [...vertex].filter((index) => !isInner(index)) }, "remove");
}

/** Goes one vertex along; from a whole fluxon or a concentration, to the nearest vertex that way. */
export function stepSelection(way: "next" | "previous", mode: SelectMode): void {
  const arena = currentArena();
  const { active } = useSelection.getState();
  if (!active) return;
  const whole = active.kind === "fluxon" ? verticesOf(arena, active.index) : null;
  const from =
    active.kind === "vertex"
      ? active.index
      : whole
        ? whole[way === "next" ? 0 : whole.length - 1]
        : selectedPoints(arena).find(
            (end) => concentrationAt(arena, end) === active.index && arena.vertices[way][end] !== NONE,
          );
  const to = from === undefined ? NONE : stepAlong(arena, from, way === "next");
  if (to === NONE) return;
  const concentration = concentrationAt(arena, to);
  selectItem(
    concentration === NONE ? { kind: "vertex", index: to } : { kind: "concentration", index: concentration },
    mode,
  );
}

const labelsOf = (arena: Arena, kind: ItemKind, indices: Iterable<number>): number[] =>
  Array.from(indices, (index) => tableOf(arena, kind).label[index]);

/** Hiding a vertex hides its fluxon. */
export function hideSelection(): void {
  const arena = currentArena();
  const { concentration } = useSelection.getState();
  useView.setState(({ hiddenFluxons, hiddenConcentrations }) => ({
    hiddenFluxons: hiddenFluxons.concat(labelsOf(arena, "fluxon", touchedFluxons(arena))),
    hiddenConcentrations: hiddenConcentrations.concat(labelsOf(arena, "concentration", concentration)),
  }));
  selectNothing();
}

export function isolateSelection(): void {
  const arena = currentArena();
  const fluxons = relatedFluxons(arena);
  const ends = [...fluxons].flatMap((fluxon) => [arena.fluxons.from[fluxon], arena.fluxons.to[fluxon]]);
  const concentrations = new Set([...ends, ...useSelection.getState().concentration]);
  useView.setState({
    hiddenFluxons: labelsOf(
      arena,
      "fluxon",
      liveRows(arena.fluxons).filter((index) => !fluxons.has(index)),
    ),
    hiddenConcentrations: labelsOf(
      arena,
      "concentration",
      liveRows(arena.concentrations).filter((index) => !concentrations.has(index)),
    ),
  });
}

/** Selects and frames a thing, and shows it if it was hidden. */
export function reveal(item: Item): void {
  const arena = currentArena();
  const fluxon = item.kind === "vertex" ? arena.vertices.fluxon[item.index] : item.index;
  const [list, label] =
    item.kind === "concentration"
      ? (["hiddenConcentrations", arena.concentrations.label[item.index]] as const)
      : (["hiddenFluxons", arena.fluxons.label[fluxon]] as const);
  const hidden = useView.getState()[list];
  if (hidden.includes(label)) useView.setState({ [list]: hidden.filter((other) => other !== label) });
  selectItem(item);
  frameSelection();
}
