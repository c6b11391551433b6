import { LIVE, NONE } from "../../arena/arena.ts";
import { interiorOf, isEndVertex, isLive, liveRows } from "../../arena/query.ts";
import { type FluxDocument, offsetOf } from "../document.ts";
import { nextRow } from "../lines.ts";
import { concentrationChanged, isRechained, vertexMoved } from "./differences.ts";
import type { SourcePatch } from "./patch.ts";
import type { RecordRows } from "./record-rows.ts";

/** One Save in progress. */
export interface Saving {
  document: FluxDocument;
  patch: SourcePatch;
  rows: RecordRows;
  /** For each live vertex, the offset from which a neighbour row may name it. */
  declaredAt: Int32Array;
}

export function saveConcentrations({ document, patch, rows }: Saving): void {
  const { arena, source } = document;
  const late = new Set<number>();
  for (const fluxon of liveRows(arena.fluxons)) {
    const offset = offsetOf(source, "fluxons", fluxon);
    for (const end of [arena.fluxons.from[fluxon], arena.fluxons.to[fluxon]]) {
      if (end >= 0 && offset >= 0 && offsetOf(source, "concentrations", end) > offset) late.add(end);
    }
  }
  for (let index = 0; index < arena.concentrations.count; index++) {
    const offsets = rows.offsetsOf("concentrations", index);
    if (arena.concentrations.state[index] !== LIVE) {
      for (const offset of offsets) if (offset >= 0) patch.remove(offset);
      continue;
    }
    if (
      offsets[0] >= 0 &&
      (offsets.length > 1 || source.typedRows.has(offsets[0]) || concentrationChanged(document, index))
    ) {
      for (const offset of offsets) patch.replace(offset, () => rows.concentration(index, offset));
    }
    if (offsets[0] < 0 || late.has(index)) {
      if (offsets[0] >= 0) patch.vacate(offsets[0]);
      patch.add(source.landmarks.concentrationsEnd, rows.concentration(index, offsets[0]));
    }
  }
}

export function saveFluxons(saving: Saving): void {
  const { document, patch, rows, declaredAt } = saving;
  const { fluxons } = document.arena;
  const { recordsEnd } = document.source.landmarks;
  for (let fluxon = 0; fluxon < fluxons.count; fluxon++) {
    const offsets = rows.offsetsOf("fluxons", fluxon);
    const isNew = offsets[0] < 0;
    if (fluxons.state[fluxon] !== LIVE) {
      if (isNew) continue;
      for (const offset of offsets) patch.remove(offset);
      clearVertexRows(saving, fluxon);
      continue;
    }
    if (isNew) patch.add(recordsEnd, ["", ...rows.line(fluxon, -1)]);
    else if (rows.lineIsStale(fluxon))
      for (const offset of offsets) patch.replace(offset, () => rows.line(fluxon, offset));
    const afterLine = isNew ? recordsEnd : nextRow(document.source.bytes, offsets[0]);
    declaredAt[fluxons.first[fluxon]] = afterLine;
    declaredAt[fluxons.last[fluxon]] = afterLine;
    if (!isRechained(document, fluxon)) updateVertexRows(saving, fluxon);
    else {
      if (!isNew) clearVertexRows(saving, fluxon);
      renumberVertexRows(saving, fluxon, afterLine);
    }
  }
}

function updateVertexRows({ document, patch, rows, declaredAt }: Saving, fluxon: number): void {
  const { arena, source } = document;
  const { next } = arena.vertices;
  const offsets = source.offsets.vertices;
  const relabelled = arena.fluxons.label[fluxon] !== source.baseline.fluxons.label[fluxon];
  const labels = arena.vertices.label;
  const labelsBefore = source.baseline.vertices.label;
  const rewrite = (vertex: number): void => patch.replace(offsets[vertex], () => rows.vertex(vertex, null));
  const move = (vertex: number): void => patch.replace(offsets[vertex], () => rows.movedVertex(vertex));
  for (let vertex = next[arena.fluxons.first[fluxon]]; next[vertex] !== NONE; vertex = next[vertex]) {
    declaredAt[vertex] = offsets[vertex];
    const needsLabel = rows.toLabel.size > 0 && rows.toLabel.has(vertex);
    const isTyped = source.typedRows.size > 0 && source.typedRows.has(offsets[vertex]);
    if (relabelled || labels[vertex] !== labelsBefore[vertex] || needsLabel || isTyped) rewrite(vertex);
    else if (vertexMoved(document, vertex)) move(vertex);
  }
}

/** Takes out the VERTEX rows that a fluxon had. Those of surviving vertices are written again, comments included. */
function clearVertexRows({ document: { arena, source }, patch }: Saving, fluxon: number): void {
  for (const vertex of interiorOf(source.baseline, fluxon)) {
    if (isLive(arena, "vertex", vertex) && !isEndVertex(arena, vertex)) patch.vacate(source.offsets.vertices[vertex]);
    else patch.remove(source.offsets.vertices[vertex]);
  }
}

/** Writes a fluxon's vertices in forward order: those it had share out their old rows, and others follow on. */
function renumberVertexRows({ document, patch, rows, declaredAt }: Saving, fluxon: number, afterLine: number): void {
  const { arena, source } = document;
  const interior = interiorOf(arena, fluxon);
  const stays = (vertex: number): boolean =>
    rows.vertexOffset(vertex) >= afterLine && source.baseline.vertices.fluxon[vertex] === fluxon;
  const slots = Int32Array.from(interior.filter(stays), (vertex) => rows.vertexOffset(vertex)).sort();
  let used = 0;
  for (const [i, vertex] of interior.entries()) {
    const text = (): string[] => rows.vertex(vertex, i + 1);
    if (stays(vertex)) {
      declaredAt[vertex] = slots[used++];
      patch.replace(declaredAt[vertex], text);
    } else {
      declaredAt[vertex] = used > 0 ? nextRow(source.bytes, slots[used - 1]) : afterLine;
      patch.add(declaredAt[vertex], text());
    }
  }
}
