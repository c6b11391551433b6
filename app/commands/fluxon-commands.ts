import { countArena } from "../../src/arena/query.ts";
import { verticalAt } from "../../src/arena/surface.ts";
import { cross, norm, normalize, pointAt, scale, tangentsOf } from "../../src/arena/vector.ts";
import { type Change, isEmptyChange } from "../../src/edit/change.ts";
import { linkNeighbors, openEnd, unlinkNeighbors } from "../../src/edit/operations.ts";
import type { Selection } from "../../src/edit/selection.ts";
import { counted } from "../../src/edit/wording.ts";
import { roundLength } from "../../src/geometry/extent.ts";
import { operate, sayIfUnchanged } from "../operations/operate.ts";
import { ResampleDialog, SimplifyDialog } from "../panels/dialogs/reshape.tsx";
import { showDialog } from "../panels/dialogs/show-dialog.tsx";
import { viewDirection } from "../scene/camera/camera.ts";
import { currentArena, frameSignal } from "../store/document.ts";
import { perform } from "../store/history.ts";
import { notify } from "../store/page/notices.ts";
import { select, selectionForEdit, touchedFluxons, useSelection } from "../store/selection.ts";
import type { Command } from "./command.ts";
import { hasSelection } from "./edit-commands.ts";

const chosenFluxons = (): number[] => [...touchedFluxons(currentArena())];
const hasFluxons = (): boolean => useSelection.getState().fluxon.size + useSelection.getState().vertex.size > 0;
const hasOneFluxon = (): boolean => useSelection.getState().vertex.size <= 1000 && chosenFluxons().length === 1;
const hasTwoVertices = (): boolean => useSelection.getState().vertex.size === 2;

async function subdivide(): Promise<void> {
  const added = await operate("subdivide", selectionForEdit());
  if (added && useSelection.getState().vertex.size > 0) select({ vertex: added.created }, "add");
}

/** The copies land a little to the side, along the boundary. */
async function duplicate(): Promise<void> {
  const arena = currentArena();
  const fluxons = chosenFluxons();
  const up = verticalAt(arena.settings.boundary, pointAt(arena.vertices.position, arena.fluxons.first[fluxons[0]]));
  const right = cross(viewDirection(), up);
  const offset = scale(norm(right) > 0.1 ? normalize(right) : tangentsOf(up)[0], roundLength(arena, 0.04));
  const added = await operate("duplicate", fluxons, offset);
  if (added) select({ fluxon: added.created });
}

async function rebuildNeighbors(selection?: Selection): Promise<void> {
  const change = await operate("rebuildNeighbors", selection);
  if (!change) return;
  const text = isEmptyChange(change)
    ? "The neighbours are right already."
    : `Rebuilt the neighbours. The arena has ${counted(countArena(currentArena()).neighbors, "link")}.`;
  notify("info", text, { topic: "edit", until: frameSignal() });
}

function bothWays(): [number, number][] {
  const [a, b] = useSelection.getState().vertex;
  return [
    [a, b],
    [b, a],
  ];
}

const editing = (
  title: string,
  enabled: () => boolean,
  edit: () => Promise<Change | null> | Change | null,
): Command => ({
  title,
  enabled,
  run: async () => sayIfUnchanged(await edit()),
});

export const FLUXON_COMMANDS = {
  subdivide: { title: "Subdivide", keys: ["u"], enabled: hasFluxons, run: subdivide },
  smooth: { ...editing("Smooth", hasFluxons, () => operate("smooth", selectionForEdit())), keys: ["w"] },
  simplify: { title: "Simplify…", enabled: hasFluxons, run: () => showDialog(() => SimplifyDialog, {}) },
  resample: { title: "Resample…", enabled: hasFluxons, run: () => showDialog(() => ResampleDialog, {}) },
  duplicate: { title: "Duplicate", keys: ["Shift+d"], divider: true, enabled: hasFluxons, run: duplicate },
  reverse: editing("Reverse vertex order", hasFluxons, () => operate("reverse", chosenFluxons())),
  openStart: editing("Open the start", hasOneFluxon, () =>
    perform((arena) => openEnd(arena, chosenFluxons()[0], "start")),
  ),
  openEnd: editing("Open the end", hasOneFluxon, () => perform((arena) => openEnd(arena, chosenFluxons()[0], "end"))),
  delete: {
    ...editing("Delete", hasSelection, () => operate("delete", selectionForEdit())),
    keys: ["Delete", "Backspace"],
  },
  rebuildAllLinks: {
    title: "Rebuild all neighbours",
    words: "links cells",
    divider: true,
    run: () => rebuildNeighbors(),
  },
  rebuildLinks: {
    title: "Rebuild the selection's neighbours",
    words: "links cells",
    enabled: hasFluxons,
    run: () => rebuildNeighbors(selectionForEdit()),
  },
  link: editing("Link as neighbours", hasTwoVertices, () => perform((arena) => linkNeighbors(arena, bothWays()))),
  unlink: editing("Unlink neighbours", hasTwoVertices, () => perform((arena) => unlinkNeighbors(arena, bothWays()))),
  clearLinks: editing("Clear the selection's neighbours", hasFluxons, () =>
    operate("clearNeighbors", selectionForEdit()),
  ),
  clearAllLinks: editing(
    "Clear all neighbours",
    () => true,
    () => operate("clearNeighbors"),
  ),
} satisfies Record<string, Command>;
