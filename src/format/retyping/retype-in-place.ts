// Most retyped rows only give new values to their own record. Then no other row can change its meaning, so the text
// need not be read again: the record is edited, and the row is noted beside the text for Save to write.

import { type Arena, LIVE, NONE } from "../../arena/arena.ts";
import type { TableName } from "../../arena/columns.ts";
import { isLive } from "../../arena/query.ts";
import type { Draft } from "../../edit/draft.ts";
import type { FluxDocument, SourceFile } from "../document.ts";
import { isMirrorVertex, isPlaceholder } from "../labels.ts";
import { nextRow, offsetOfLine, rowEnd, sourceRowAt } from "../lines.ts";
import { Refusal } from "../rows/fields.ts";
import { parseRow, type Row } from "../rows/parse-row.ts";
import { isRechained, wasInterior } from "../saving/differences.ts";

type Write = (draft: Draft) => void;

/** Each gives the edit that the row at `offset` stands for with its `typed` values, or null if there is more to it. */
type RowEdit = (document: FluxDocument, offset: number, typed: number[], former: number[]) => Write | null;

function recordAt({ offsets, baseline }: SourceFile, table: TableName, offset: number): number {
  return offsets[table].subarray(0, baseline[table].count).indexOf(offset);
}

/** Whether Save leaves a vertex's row where it is, with the label that it has. */
function keepsItsRow(document: FluxDocument, vertex: number): boolean {
  const { arena, source } = document;
  return (
    isLive(arena, "vertex", vertex) &&
    arena.vertices.label[vertex] === source.baseline.vertices.label[vertex] &&
    arena.vertices.fluxon[vertex] === source.baseline.vertices.fluxon[vertex] &&
    !isRechained(document, arena.vertices.fluxon[vertex])
  );
}

const moveVertex: RowEdit = (document, offset, [fluxonLabel, label, position, x, y, z], former) => {
  const { fluxons, vertices } = document.arena;
  const vertex = recordAt(document.source, "vertices", offset);
  const fluxon = vertices.fluxon[vertex];
  const isSameVertex =
    keepsItsRow(document, vertex) &&
    wasInterior(document, vertex) &&
    // Otherwise the arena and its text differ on whether an end follows this vertex.
    fluxons.storesEnds[fluxon] === document.source.baseline.fluxons.storesEnds[fluxon] &&
    fluxonLabel === fluxons.label[fluxon] &&
    label === vertices.label[vertex] &&
    [fluxonLabel, label, position].every((value, i) => value === former[i]);
  return isSameVertex ? (draft) => draft.setPosition("vertices", vertex, [x, y, z]) : null;
};

const changeConcentration: RowEdit = ({ arena, source }, offset, [label, x, y, z, flux, rule, radius], former) => {
  const { concentrations } = arena;
  const index = recordAt(source, "concentrations", offset);
  const isSameConcentration =
    isLive(arena, "concentration", index) &&
    !source.notes.restated.concentrations.subjects.includes(index) &&
    [former[0], concentrations.label[index]].every((other) => other === label) &&
    // Another sign may turn its fluxons round.
    [former[4], concentrations.flux[index]].every((other) => Math.sign(other) === Math.sign(flux));
  if (!isSameConcentration) return null;
  return (draft) => {
    draft.setPosition("concentrations", index, [x, y, z]);
    draft.set("concentrations", "flux", index, flux);
    draft.set("concentrations", "endRule", index, rule ?? 0);
    draft.set("concentrations", "radius", index, radius ?? 0);
  };
};

/** The one vertex that a neighbour row at `offset` can mean by this label, or NONE. */
function vertexAbove(document: FluxDocument, label: number, offset: number): number {
  if (isMirrorVertex(label) || isPlaceholder(label)) return NONE;
  const labels = document.arena.vertices.label;
  const vertex = labels.indexOf(label);
  const isPlain = keepsItsRow(document, vertex) && !labels.includes(label, vertex + 1);
  return isPlain && document.source.offsets.vertices[vertex] < offset ? vertex : NONE;
}

function isRepeat({ count, state, from, to }: Arena["neighbors"], link: number, start: number, end: number): boolean {
  for (let other = 0; other < count; other++)
    if (from[other] === start && to[other] === end && state[other] === LIVE && other !== link) return true;
  return false;
}

const redirectLink: RowEdit = (document, offset, labels) => {
  const { arena, source } = document;
  const link = recordAt(source, "neighbors", offset);
  const [from, to] = labels.map((label) => vertexAbove(document, label, offset));
  const isOwnLink =
    arena.neighbors.state[link] === LIVE &&
    from !== NONE &&
    to !== NONE &&
    source.notes.unlabelled.length === 0 &&
    !source.notes.restated.neighbors.subjects.includes(link) &&
    !isRepeat(arena.neighbors, link, from, to);
  if (!isOwnLink) return null;
  return (draft) => {
    draft.set("neighbors", "from", link, from);
    draft.set("neighbors", "to", link, to);
  };
};

const ROW_EDITS: Partial<Record<Row["kind"], RowEdit>> = {
  VERTEX: moveVertex,
  NEW: changeConcentration,
  VNEIGHBOR: redirectLink,
};

const isFaultless = (row: Row | Refusal): row is Row => !(row instanceof Refusal) && row.faults.length === 0;

/** The edit that `raw` makes as the text of this line, with the line's offset. Null if the text must be read again. */
export function editInPlace(
  document: FluxDocument,
  line: number,
  raw: string,
): { offset: number; write: Write } | null {
  const { source, problems } = document;
  const offset = offsetOfLine(source, line);
  if (offset < 0 || rowEnd(source.bytes, offset) === nextRow(source.bytes, offset)) return null;
  if (problems.some((group) => group.problems.some((problem) => problem.line === line))) return null;
  const [former, typed] = [sourceRowAt(source, offset), raw].map(parseRow);
  if (!isFaultless(former) || !isFaultless(typed)) return null;
  if (typed.kind !== former.kind || typed.layout.comment !== former.layout.comment) return null;
  const write = ROW_EDITS[typed.kind]?.(document, offset, typed.values, former.values);
  return write ? { offset, write } : null;
}
