// Each operation takes the arena and rows (not labels), applies itself, and returns the change for the history.
// One that is refused throws an EditError and leaves the arena as it was.

export { addConcentration, type ConcentrationFields, setConcentration } from "./concentrations.ts";
export type { Creation } from "./create.ts";
export { deleteItems } from "./delete.ts";
export { type Anchor, addFluxon, addPlasmoid, type Drawing } from "./draw.ts";
export { duplicateFluxons } from "./duplicate.ts";
export { setFluxonFlux } from "./flux.ts";
export { relabel } from "./labels.ts";
export { moveConcentration, moveVertex } from "./move.ts";
export { clearNeighbors, linkNeighbors, unlinkNeighbors } from "./neighbors.ts";
export { reconnect } from "./reconnect.ts";
export { resample } from "./resample.ts";
export { type End, openEnd, reattachEnd, reverseFluxons } from "./rewire.ts";
export { changeSettings } from "./settings.ts";
export { simplify } from "./simplify.ts";
export { smooth } from "./smooth.ts";
export { insertVertex, subdivide } from "./subdivide.ts";
export { type Motion, prepareTransform, type Selection, type TransformOptions, transform } from "./transform.ts";
