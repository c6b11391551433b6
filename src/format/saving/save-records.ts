import { LIVE, NONE } from "../../arena/arena.ts";
import { interiorOf, isEndVertex, isLive, liveRows } from "../../arena/query.ts";
import { type FluxDocument, placeOf } from "../document.ts";
import { nextRow } from "../lines.ts";
import { concentrationChanged, isRechained, vertexMoved } from "./differences.ts";
import type { SourcePatch } from "./patch.ts";
import type { RecordRows } from "./record-rows.ts";

/** One Save in progress. */
export interface Saving {
  document: FluxDocument;
  patch: SourcePatch;
  rows: RecordRows;
  /** For each live vertex, the place from which a neighbour row may name it. */
  declaredAt: Int32Array;
}

export function saveConcentrations({ document, patch, rows }: Saving): void {
  const { arena, source } = document;
  const late = new Set<number>();
  for (const fluxon of liveRows(arena.fluxons)) {
    const place = placeOf(source, "fluxons", fluxon);
    for (const end of [arena.fluxons.from[fluxon], arena.fluxons.to[fluxon]]) {
      if (end >= 0 && place >= 0 && placeOf(source, "concentrations", end) > place) late.add(end);
    }
  }
  for (let row = 0; row < arena.concentrations.count; row++) {
    const places = rows.placesOf("concentrations", row);
    if (arena.concentrations.state[row] !== LIVE) {
      for (const place of places) if (place >= 0) patch.remove(place);
      continue;
    }
    if (places[0] >= 0 && (places.length > 1 || concentrationChanged(document, row))) {
      for (const place of places) patch.replace(place, () => rows.concentration(row, place));
    }
    if (places[0] < 0 || late.has(row)) {
      if (places[0] >= 0) patch.vacate(places[0]);
      patch.add(source.landmarks.concentrationsEnd, rows.concentration(row, places[0]));
    }
  }
}

export function saveFluxons(saving: Saving): void {
  const { document, patch, rows, declaredAt } = saving;
  const { fluxons } = document.arena;
  const { recordsEnd } = document.source.landmarks;
  for (let fluxon = 0; fluxon < fluxons.count; fluxon++) {
    const places = rows.placesOf("fluxons", fluxon);
    const isNew = places[0] < 0;
    if (fluxons.state[fluxon] !== LIVE) {
      if (isNew) continue;
      for (const place of places) patch.remove(place);
      clearVertexRows(saving, fluxon);
      continue;
    }
    if (isNew) patch.add(recordsEnd, ["", ...rows.line(fluxon, -1)]);
    else if (rows.lineIsStale(fluxon)) for (const place of places) patch.replace(place, () => rows.line(fluxon, place));
    const afterLine = isNew ? recordsEnd : nextRow(document.source.bytes, places[0]);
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
  const places = source.places.vertices;
  const relabelled = arena.fluxons.label[fluxon] !== source.baseline.fluxons.label[fluxon];
  const labels = arena.vertices.label;
  const labelsBefore = source.baseline.vertices.label;
  const rewrite = (vertex: number): void => patch.replace(places[vertex], () => rows.vertex(vertex, null));
  const move = (vertex: number): void => patch.replace(places[vertex], () => rows.movedVertex(vertex));
  for (let vertex = next[arena.fluxons.first[fluxon]]; next[vertex] !== NONE; vertex = next[vertex]) {
    declaredAt[vertex] = places[vertex];
    if (relabelled || labels[vertex] !== labelsBefore[vertex] || (rows.toLabel.size > 0 && rows.toLabel.has(vertex)))
      rewrite(vertex);
    else if (vertexMoved(document, vertex)) move(vertex);
  }
}

/** Takes out the VERTEX rows that a fluxon had. Those of surviving vertices are written again, comments included. */
function clearVertexRows({ document: { arena, source }, patch }: Saving, fluxon: number): void {
  for (const vertex of interiorOf(source.baseline, fluxon)) {
    if (isLive(arena, "vertex", vertex) && !isEndVertex(arena, vertex)) patch.vacate(source.places.vertices[vertex]);
    else patch.remove(source.places.vertices[vertex]);
  }
}

/** Writes a fluxon's vertices in forward order: those it had share out their old rows, and others follow on. */
function renumberVertexRows({ document, patch, rows, declaredAt }: Saving, fluxon: number, afterLine: number): void {
  const { arena, source } = document;
  const interior = interiorOf(arena, fluxon);
  const stays = (vertex: number): boolean =>
    rows.vertexPlace(vertex) >= afterLine && source.baseline.vertices.fluxon[vertex] === fluxon;
  const slots = Int32Array.from(interior.filter(stays), (vertex) => rows.vertexPlace(vertex)).sort();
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
