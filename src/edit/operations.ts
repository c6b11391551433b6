// Each operation takes the arena and indices (not labels), applies itself, and returns the change for the history.
// One that is refused throws an EditError and leaves the arena as it was.

export { clearNeighbors, linkNeighbors, rebuildNeighbors, unlinkNeighbors } from "./neighbors/neighbors.ts";
export { addConcentration, type ConcentrationFields, setConcentration } from "./operations/concentrations.ts";
export type { Creation } from "./operations/create.ts";
export { deleteItems } from "./operations/delete.ts";
export { type Anchor, addFluxon, addPlasmoid, type Drawing } from "./operations/draw.ts";
export { duplicateFluxons } from "./operations/duplicate.ts";
export { setFluxonFlux } from "./operations/flux.ts";
export { relabel } from "./operations/labels.ts";
export { reconnect } from "./operations/reconnect.ts";
export { type End, openEnd, reattachEnd, reverseFluxons } from "./operations/rewire.ts";
export { changeSettings } from "./operations/settings.ts";
export { resample } from "./reshape/resample.ts";
export { simplify } from "./reshape/simplify.ts";
export { smooth } from "./reshape/smooth.ts";
export { insertVertex, subdivide } from "./reshape/subdivide.ts";
export { moveConcentration, moveVertex } from "./transform/move.ts";
export {
  type Motion,
  prepareTransform,
  type Selection,
  type TransformOptions,
  transform,
} from "./transform/transform.ts";
