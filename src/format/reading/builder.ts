import { type Arena, LIVE, MISSING, NONE, PLASMOID_END } from "../../arena/arena.ts";
import { endLabel } from "../../arena/query.ts";
import type { Mentions, RowNotes } from "../document.ts";
import {
  defaultStartLabel,
  flipPlaceholder,
  isMirrorFluxon,
  isMirrorVertex,
  isPlaceholder,
  LabelIndex,
} from "../labels.ts";
import type { RowLog } from "../row-problems.ts";
import type { RecordKind } from "../rows/parse-row.ts";
import type { RecordSink, RowStream } from "./row-stream.ts";
import { Tables } from "./tables.ts";

const APPEND = -2;

export function mention(mentions: Mentions, subject: number, place: number): void {
  mentions.subjects.push(subject);
  mentions.places.push(place);
}

/** Applies records to an arena in turn, as FLUX does. `settleArena` completes it. */
export class Builder implements RecordSink {
  readonly tables: Tables;
  readonly arena: Arena;
  readonly concentrationRows = new Map<number, number>();
  readonly vertexRows: LabelIndex;
  /** Fluxons with a vertex that was not appended. Until they are settled, their chains are in file order. */
  readonly unordered = new Set<number>();
  /** VERTEX rows that wait for their LINE row, by its label: six values and a place for each. */
  readonly waiting = new Map<number, number[]>();
  /** The places after the last rows of each sort. */
  concentrationsEnd = 0;
  recordsEnd = 0;
  linksEnd = 0;
  private readonly fluxonRows = new Map<number, number>();
  private readonly interiorCounts: number[] = [];
  private latestFluxon = NONE;
  private readonly stream: RowStream;
  private readonly log: RowLog;
  private readonly notes: RowNotes;

  constructor(stream: RowStream, log: RowLog, notes: RowNotes) {
    this.stream = stream;
    this.log = log;
    this.notes = notes;
    this.tables = new Tables(stream);
    this.arena = this.tables.arena;
    this.vertexRows = new LabelIndex(4096 + stream.bytes.length / 16);
  }

  record(kind: RecordKind, values: number[], place: number, next: number): void {
    if (kind === "VNEIGHBOR") this.neighbor(values, place, next);
    else if (kind === "VERTEX") this.vertex(values, place, next);
    else {
      if (kind === "LINE") this.line(values, place);
      else this.concentration(kind, values, place);
      if (this.arena.fluxons.count === 0) this.concentrationsEnd = next;
      this.recordsEnd = next;
    }
  }

  neighbor(values: ArrayLike<number>, place: number, next: number): void {
    const from = this.vertexRows.get(values[0]);
    const to = this.vertexRows.get(values[1]);
    this.linksEnd = next;
    if (
      from < 0 ||
      to < 0 ||
      (values[0] < 0 && values[0] > -5) ||
      (values[1] < 3 && values[1] > -5 && values[1] !== 0)
    ) {
      this.mirrorLink(values[0], values[1], place);
      return;
    }
    const { tables } = this;
    const links = this.arena.neighbors;
    if (links.count === tables.places.neighbors.length) tables.grow("neighbors", place, next - place);
    const link = links.count++;
    tables.places.neighbors[link] = place;
    links.state[link] = LIVE;
    links.from[link] = from;
    links.to[link] = to;
  }

  vertex(values: ArrayLike<number>, place: number, next: number): void {
    const { fluxons, vertices } = this.arena;
    const { tables } = this;
    this.recordsEnd = next;
    if (this.latestFluxon === NONE || fluxons.label[this.latestFluxon] !== values[0]) {
      this.latestFluxon = this.fluxonRows.get(values[0]) ?? NONE;
    }
    const fluxon = this.latestFluxon;
    if (fluxon === NONE) {
      this.keepWaiting(values, place);
      return;
    }
    if (vertices.count === tables.places.vertices.length) tables.grow("vertices", place, next - place);
    const vertex = vertices.count++;
    tables.places.vertices[vertex] = place;
    vertices.fluxon[vertex] = fluxon;
    vertices.label[vertex] = values[1];
    if (values[1] === 0) this.notes.unlabelled.push(vertex);
    else this.vertexRows.add(values[1], vertex);
    for (let k = 0; k < 3; k++) vertices.position[3 * vertex + k] = values[3 + k];

    const last = fluxons.last[fluxon];
    vertices.previous[vertex] = vertices.previous[last];
    vertices.next[vertex] = last;
    vertices.next[vertices.previous[last]] = vertex;
    vertices.previous[last] = vertex;
    const count = ++this.interiorCounts[fluxon];
    tables.insertedAt[vertex] = values[2] >= count ? count : this.insertionPoint(vertex, values[2], count, place);
  }

  private insertionPoint(vertex: number, asked: number, count: number, place: number): number {
    const fluxon = this.arena.vertices.fluxon[vertex];
    if (asked <= 0 && asked !== APPEND) {
      const message = `Position ${asked} is not between the ends. The vertex was put ${asked === 0 ? "first" : "last"}.`;
      this.log.add("vertex-position", place, message, { kind: "vertex", index: vertex });
      this.notes.disordered.add(fluxon);
    }
    if (asked < 0) return count;
    this.unordered.add(fluxon);
    return Math.max(asked, 1);
  }

  private keepWaiting(values: ArrayLike<number>, place: number): void {
    // FLUX always has these two mirror fluxons.
    if (values[0] === -9 || values[0] === -10) return;
    const rows = this.waiting.get(values[0]) ?? [];
    if (rows.length === 0) this.waiting.set(values[0], rows);
    rows.push(values[0], values[1], values[2], values[3], values[4], values[5], place);
  }

  private mirrorLink(fromLabel: number, toLabel: number, place: number): void {
    const resolve = (label: number): number | null => {
      if (isMirrorVertex(label)) return label;
      return this.vertexRows.get(label) >= 0 ? this.vertexRows.get(label) : null;
    };
    const from = resolve(fromLabel);
    const to = isPlaceholder(toLabel) ? flipPlaceholder(toLabel) : resolve(toLabel);
    if (from === null || to === null) {
      const known = from ?? to ?? NONE;
      const message = `No vertex ${from === null ? fromLabel : toLabel} is declared above this row.`;
      this.log.add("unknown-neighbor", place, message, known < 0 ? null : { kind: "vertex", index: known });
      this.notes.danglingLinks.push(place);
      return;
    }
    const link = this.tables.append("mirrorLinks", place);
    const links = this.arena.mirrorLinks;
    links.state[link] = LIVE;
    links.from[link] = from;
    links.to[link] = to;
  }

  /** The row of the concentration with this label. One that is not yet declared starts as MISSING. */
  private concentrationRow(label: number, place: number): number {
    const known = this.concentrationRows.get(label);
    if (known !== undefined) return known;
    const row = this.tables.append("concentrations", place);
    this.tables.places.concentrations[row] = NONE;
    this.arena.concentrations.state[row] = MISSING;
    this.arena.concentrations.label[row] = label;
    this.concentrationRows.set(label, row);
    return row;
  }

  private concentration(kind: "NEW" | "MOVE", values: number[], place: number): void {
    const { concentrations } = this.arena;
    const label = values[0];
    if (label < 0 && kind === "NEW") {
      this.log.add("ignored-new", place, `Negative labels such as ${label} are reserved, so the row was skipped.`);
      return;
    }
    const declared = concentrations.state[this.concentrationRows.get(label) ?? NONE] === LIVE;
    if (kind === "MOVE" && !declared) {
      this.stream.reject("move-without-concentration", place, `No concentration ${label} is declared above this row.`);
      return;
    }
    const row = this.concentrationRow(label, place);
    if (declared) mention(this.notes.restated.concentrations, row, place);
    else this.tables.places.concentrations[row] = place;
    if (declared && kind === "NEW") {
      const message = `Concentration ${label} already exists, so it was moved here.`;
      this.log.add("repeated-new", place, message, { kind: "concentration", index: row });
    }
    concentrations.state[row] = LIVE;
    for (let k = 0; k < 3; k++) concentrations.position[3 * row + k] = values[1 + k];
    concentrations.flux[row] = values[4];
    if (values.length === 5) return;
    concentrations.endRule[row] = values[5];
    concentrations.radius[row] = values[6];
  }

  private line(values: number[], place: number): void {
    const label = values[0];
    if (isMirrorFluxon(label)) return;
    const [from, to, flux] = values.slice(values.length === 4 ? 1 : 3);
    const known = this.fluxonRows.get(label);
    const fluxon = known ?? this.addFluxon(values, from, to, place);
    const { fluxons } = this.arena;
    const item = { kind: "fluxon", index: fluxon } as const;
    if (known !== undefined) {
      const [start, end] = [endLabel(this.arena, fluxons.from[fluxon]), endLabel(this.arena, fluxons.to[fluxon])];
      if (!((start === from && end === to) || (start === to && end === from))) {
        const message = `Fluxon ${label} already runs from ${start} to ${end}. VERTEX rows with its label all went to that one.`;
        this.log.add("conflicting-line", place, message, item);
        this.notes.rejected.push(place);
        return;
      }
      this.log.add("repeated-line", place, `Fluxon ${label} already exists, so only its flux was taken.`, item);
      mention(this.notes.restated.fluxons, fluxon, place);
    }
    if (flux < 0) this.log.add("negative-line-flux", place, `The flux ${flux} was read as ${-flux}.`, item);
    fluxons.flux[fluxon] = Math.abs(flux);
  }

  private addFluxon(values: number[], from: number, to: number, place: number): number {
    const { fluxons, vertices } = this.arena;
    const label = values[0];
    const endRow = (end: number): number => (end < 0 && end >= PLASMOID_END ? end : this.concentrationRow(end, place));
    const fluxon = this.tables.append("fluxons", place);
    this.fluxonRows.set(label, fluxon);
    this.interiorCounts.push(0);
    fluxons.state[fluxon] = LIVE;
    fluxons.label[fluxon] = label;
    fluxons.from[fluxon] = endRow(from);
    fluxons.to[fluxon] = endRow(to);
    fluxons.storesEnds[fluxon] = values.length === 12 ? 1 : 0;
    fluxons.first[fluxon] = vertices.count;
    fluxons.last[fluxon] = vertices.count + 1;
    for (let side = 0; side < 2; side++) {
      const vertex = this.tables.append("vertices", place);
      const endLabel = (values.length > 4 && values[1 + side]) || defaultStartLabel(label) + side;
      vertices.fluxon[vertex] = fluxon;
      vertices.previous[vertex] = side === 0 ? NONE : vertex - 1;
      vertices.next[vertex] = side === 0 ? vertex + 1 : NONE;
      vertices.label[vertex] = endLabel;
      if (Number.isSafeInteger(endLabel)) this.vertexRows.add(endLabel, vertex);
      else this.notes.unlabelled.push(vertex);
      for (let k = 0; k < 3 && values.length === 12; k++) vertices.position[3 * vertex + k] = values[6 + 3 * side + k];
    }
    this.adoptWaiting(fluxon, label);
    return fluxon;
  }

  private adoptWaiting(fluxon: number, label: number): void {
    const rows = this.waiting.get(label);
    if (!rows) return;
    this.waiting.delete(label);
    this.notes.disordered.add(fluxon);
    for (let at = 0; at < rows.length; at += 7) {
      const place = rows[at + 6];
      const item = { kind: "vertex", index: this.arena.vertices.count } as const;
      this.log.add("declared-late", place, `The LINE row of fluxon ${label} comes after this vertex.`, item);
      this.vertex(rows.slice(at, at + 6), place, place);
    }
  }
}
