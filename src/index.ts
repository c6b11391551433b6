// The public library. Every name here is promised to keep working, so add one only with good reason.

export { checkDocument } from "./analysis/checks/check.ts";
export { fixFor } from "./analysis/checks/fix.ts";
export { type ArenaDiff, diffArenas } from "./analysis/compare/diff.ts";
export { type MeasureName, measure } from "./analysis/measures/measures.ts";
export { type Totals, totals } from "./analysis/measures/totals.ts";
export { type Crossing, crossingsOf } from "./analysis/topology/crossings.ts";
export { linking, writhe } from "./analysis/topology/linking.ts";
export { type Arena, createArena } from "./arena/arena.ts";
export { countArena, findByLabel, type Item, type ItemKind, liveRows, verticesOf } from "./arena/query.ts";
export type { OpenSphere, Settings, Surface } from "./arena/settings.ts";
export { checkedPointAt as pointAt, type Vec3 } from "./arena/vector.ts";
export { applyChange, type Change, invertChange } from "./edit/change.ts";
export { EditError } from "./edit/edit.ts";
export {
  type Anchor,
  addConcentration,
  addFluxon,
  addPlasmoid,
  type Creation,
  changeSettings,
  clearNeighbors,
  type Drawing,
  deleteItems,
  duplicateFluxons,
  insertVertex,
  linkNeighbors,
  type Motion,
  moveConcentration,
  moveVertex,
  openEnd,
  reattachEnd,
  rebuildNeighbors,
  reconnect,
  relabel,
  resample,
  reverseFluxons,
  type Selection,
  setConcentration,
  setFluxonFlux,
  simplify,
  smooth,
  subdivide,
  type TransformOptions,
  transform,
  unlinkNeighbors,
} from "./edit/operations.ts";
export { type Exported, type ExportFormat, exportDocument } from "./export/formats.ts";
export { type ArenaJson, arenaToJson } from "./export/json.ts";
export type { FluxDocument } from "./format/document.ts";
export type { Fix, Problem, ProblemGroup } from "./format/problem.ts";
export { documentOf, FluxReadError, type ReadOptions, readFlux } from "./format/read.ts";
export { saveFlux } from "./format/save.ts";
export { type GeneratorKind, generate } from "./generate/generators.ts";
