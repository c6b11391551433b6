import type { Arena } from "../../src/arena/arena.ts";
import { verticalAt } from "../../src/arena/surface.ts";
import { cross, norm, normalize, pointAt, scale, tangentsOf } from "../../src/arena/vector.ts";
import type { Change } from "../../src/edit/change.ts";
import { isEmptyChange } from "../../src/edit/change.ts";
import * as operations from "../../src/edit/operations.ts";
import { roundLength } from "../../src/geometry/extent.ts";
import { rebuildInWorker } from "../measures/rebuild-neighbors.ts";
import { showDialog } from "../panels/dialogs/show-dialog.tsx";
import { viewDirection } from "../scene/camera/camera.ts";
import { currentArena } from "../store/document.ts";
import { perform } from "../store/history.ts";
import { notify } from "../store/page/notices.ts";
import { select, selectionForEdit, touchedFluxons, useSelection } from "../store/selection.ts";
import type { Command } from "./command.ts";
import { hasSelection } from "./edit-commands.ts";

const chosenFluxons = (): number[] => [...touchedFluxons(currentArena())];
const hasFluxons = (): boolean => useSelection.getState().fluxon.size + useSelection.getState().vertex.size > 0;
const hasOneFluxon = (): boolean => useSelection.getState().vertex.size <= 1000 && chosenFluxons().length === 1;
const hasTwoVertices = (): boolean => useSelection.getState().vertex.size === 2;

/** A command that quietly did nothing would look broken. */
export function performOrSay(operation: (arena: Arena) => Change): void {
  const change = perform(operation);
  if (change && isEmptyChange(change)) notify("info", "That changes nothing here.", { topic: "edit" });
}

function subdivide(): void {
  const added = perform((arena) => operations.subdivide(arena, selectionForEdit()));
  if (added && useSelection.getState().vertex.size > 0) select({ vertex: added.created }, "add");
}

/** The copies land a little to the side, along the boundary. */
function duplicate(): void {
  const arena = currentArena();
  const fluxons = chosenFluxons();
  const up = verticalAt(arena.settings.boundary, pointAt(arena.vertices.position, arena.fluxons.first[fluxons[0]]));
  const right = cross(viewDirection(), up);
  const offset = scale(norm(right) > 0.1 ? normalize(right) : tangentsOf(up)[0], roundLength(arena, 0.04));
  const added = perform(() => operations.duplicateFluxons(arena, fluxons, offset));
  if (added) select({ fluxon: added.created });
}

function bothWays(): [number, number][] {
  const [a, b] = useSelection.getState().vertex;
  return [
    [a, b],
    [b, a],
  ];
}

const editing = (title: string, enabled: () => boolean, operation: (arena: Arena) => Change): Command => ({
  title,
  enabled,
  run: () => performOrSay(operation),
});

const showReshaping = (dialog: "SimplifyDialog" | "ResampleDialog") => (): unknown =>
  showDialog(async () => (await import("../panels/dialogs/reshape.tsx"))[dialog], {});

export const FLUXON_COMMANDS = {
  subdivide: { title: "Subdivide", keys: ["u"], enabled: hasFluxons, run: subdivide },
  smooth: { ...editing("Smooth", hasFluxons, (arena) => operations.smooth(arena, selectionForEdit())), keys: ["w"] },
  simplify: { title: "Simplify…", enabled: hasFluxons, run: showReshaping("SimplifyDialog") },
  resample: { title: "Resample…", enabled: hasFluxons, run: showReshaping("ResampleDialog") },
  duplicate: { title: "Duplicate", keys: ["Shift+d"], divider: true, enabled: hasFluxons, run: duplicate },
  reverse: editing("Reverse vertex order", hasFluxons, (arena) => operations.reverseFluxons(arena, chosenFluxons())),
  openStart: editing("Open the start", hasOneFluxon, (arena) => operations.openEnd(arena, chosenFluxons()[0], "start")),
  openEnd: editing("Open the end", hasOneFluxon, (arena) => operations.openEnd(arena, chosenFluxons()[0], "end")),
  delete: {
    ...editing("Delete", hasSelection, (arena) => operations.deleteItems(arena, selectionForEdit())),
    keys: ["Delete", "Backspace"],
  },
  rebuildAllLinks: {
    title: "Rebuild all neighbours",
    words: "links cells",
    divider: true,
    run: () => rebuildInWorker(),
  },
  rebuildLinks: {
    title: "Rebuild the selection's neighbours",
    words: "links cells",
    enabled: hasFluxons,
    run: () => rebuildInWorker(selectionForEdit()),
  },
  link: editing("Link as neighbours", hasTwoVertices, (arena) => operations.linkNeighbors(arena, bothWays())),
  unlink: editing("Unlink neighbours", hasTwoVertices, (arena) => operations.unlinkNeighbors(arena, bothWays())),
  clearLinks: editing("Clear the selection's neighbours", hasFluxons, (arena) =>
    operations.clearNeighbors(arena, selectionForEdit()),
  ),
  clearAllLinks: editing(
    "Clear all neighbours",
    () => true,
    (arena) => operations.clearNeighbors(arena),
  ),
} satisfies Record<string, Command>;
