import { END_RULES } from "../../arena/arena.ts";
import { endLabel, liveRows } from "../../arena/query.ts";
import { pointAt } from "../../arena/vector.ts";
import { type FluxDocument, type Mentions, offsetOf } from "../document.ts";
import { defaultStartLabel, linkLabel } from "../labels.ts";
import { FLUX_ROW_BYTES } from "../limits.ts";
import { rowAt } from "../lines.ts";
import { formatNumber } from "../numbers.ts";
import { endsSignedLate } from "../problems/polarity.ts";
import { insertWords, joinRow, keepWords, type Layout, setWords } from "../rows/layout.ts";
import { parseRow, type Row } from "../rows/parse-row.ts";
import { endMoved, isLoose, lineChanged, structureChanged, wasInterior } from "./differences.ts";
import { makeMove, reparse } from "./patch.ts";

export type LinkTable = "neighbors" | "mirrorLinks";

/** How new rows are laid out when the file has none of their kind to imitate. */
const DEFAULT_ROWS = {
  concentrations: "NEW\t0\t0\t0\t0\t0\t(null)\t0",
  fluxons: "LINE\t0\t0\t0\t0\t0\t0\t0\t0\t0\t0\t0\t0",
  vertices: "\tVERTEX\t0\t0\t0\t0\t0\t0",
  neighbors: "VNEIGHBOR 0 0",
};

/** A VERTEX row as its first four words, then each coordinate and what follows it. */
const AROUND_COORDINATES = /^(\s*(?:\S+\s+){4})(\S+)(\s+)(\S+)(\s+)([^\s#]+)(.*)$/;

function offsetsBySubject({ subjects, offsets }: Mentions): Map<number, number[]> {
  const grouped = new Map<number, number[]>();
  for (const [i, subject] of subjects.entries()) {
    if (!grouped.get(subject)?.push(offsets[i])) grouped.set(subject, [offsets[i]]);
  }
  return grouped;
}

/**
 * The text that Save writes for each record. A method takes the offset of the row to bring up to date, or −1 for a
 * new row, and changes no more of it than it must.
 */
export class RecordRows {
  /** Vertices whose labels the reader chose. A second reading would choose others once the structure has changed. */
  readonly toLabel: Set<number>;
  private readonly document: FluxDocument;
  private readonly respelt: Set<number>;
  private readonly signedLate: Set<number>;
  private readonly restated: Record<"concentrations" | "fluxons", Map<number, number[]>>;
  private readonly templates = new Map<keyof typeof DEFAULT_ROWS, Row>();

  constructor(document: FluxDocument) {
    const { arena, source } = document;
    const { respelt, restated, signChanges, unlabelled } = source.notes;
    this.document = document;
    this.toLabel = new Set(unlabelled.length > 0 && structureChanged(document) ? unlabelled : []);
    this.respelt = new Set(respelt);
    this.signedLate = new Set(
      (signChanges.size > 0 ? liveRows(arena.fluxons) : []).flatMap((fluxon) =>
        endsSignedLate(arena, source.notes, fluxon, offsetOf(source, "fluxons", fluxon)),
      ),
    );
    this.restated = {
      concentrations: offsetsBySubject(restated.concentrations),
      fluxons: offsetsBySubject(restated.fluxons),
    };
  }

  /** The row that declares a record, or −1, and then any that restate it. */
  offsetsOf(table: "concentrations" | "fluxons", index: number): number[] {
    return [offsetOf(this.document.source, table, index)].concat(this.restated[table].get(index) ?? []);
  }

  concentration(index: number, offset: number): string[] {
    const { arena, source } = this.document;
    const { label, position, flux, endRule, radius } = arena.concentrations;
    const { layout, values } = this.open("concentrations", offset);
    const moves = this.restated.concentrations.get(index) ?? [];
    setWords(layout, 1, [label[index]]);
    if (offset === (moves.at(-1) ?? offset)) setWords(layout, 2, [...pointAt(position, index), flux[index]]);
    // FLUX judges a LINE by the flux at that point in the file, so a new flux goes in every row.
    else if (this.signedLate.has(index) || !Object.is(flux[index], source.baseline.concentrations.flux[index]))
      setWords(layout, 5, [flux[index]]);
    if (offset !== offsetOf(source, "concentrations", index)) makeMove(layout);
    else if (values.length > 5 || endRule[index] !== 0 || !Object.is(radius[index], 0))
      setWords(layout, 6, [END_RULES[endRule[index]], radius[index]]);
    return joinRow(layout);
  }

  /** Whether a fluxon's LINE rows have to be looked at. */
  lineIsStale(fluxon: number): boolean {
    const { document } = this;
    const { fluxons } = document.arena;
    const loose = isLoose(document, fluxon, fluxons.from[fluxon]) || isLoose(document, fluxon, fluxons.to[fluxon]);
    return (
      loose || this.fieldsChanged(fluxon) || endMoved(document, fluxon, "first") || endMoved(document, fluxon, "last")
    );
  }

  line(fluxon: number, offset: number): string[] {
    const { document } = this;
    const { arena, source } = document;
    const { fluxons, vertices } = arena;
    const { layout, values } = this.open("fluxons", offset);
    const label = fluxons.label[fluxon];
    const tips = [fluxons.first[fluxon], fluxons.last[fluxon]];
    const ends = [fluxons.from[fluxon], fluxons.to[fluxon]];
    const tipLabels = tips.map((tip) => vertices.label[tip]);
    const declares = offset === offsetOf(source, "fluxons", fluxon);
    const changed = this.fieldsChanged(fluxon);
    const loose = ends.map((end) => isLoose(document, fluxon, end));

    // A short row leaves a loose end on the next vertex, or at the origin if there is none.
    const bare = vertices.next[tips[0]] === tips[1];
    const offOrigin = (side: number): boolean => pointAt(vertices.position, tips[side]).some((x) => !Object.is(x, 0));
    const tied = (side: number): boolean => ends[side] >= 0 && !loose[side];
    const strays = (side: number): boolean =>
      bare && !tied(1 - side) ? offOrigin(side) : fluxons.storesEnds[fluxon] === 1;
    const needsPoints = declares && [0, 1].some((side) => loose[side] && strays(side));
    const needsLabels = changed && declares && tipLabels.some((tip, side) => tip !== defaultStartLabel(label) + side);

    if (values.length === 4 && (needsLabels || needsPoints)) insertWords(layout, 2, tipLabels);
    const labelled = values.length > 4 || needsLabels || needsPoints;
    if (changed)
      setWords(layout, 1, [
        label,
        ...(labelled ? tipLabels : []),
        ...ends.map((end) => endLabel(arena, end)),
        fluxons.flux[fluxon],
      ]);
    if (values.length < 12 && needsPoints)
      insertWords(
        layout,
        7,
        tips.flatMap((tip) => pointAt(vertices.position, tip)),
      );
    if (values.length === 12 && declares) {
      const wasLoose = (end: number): boolean =>
        offset >= 0 && isLoose({ ...document, arena: source.baseline }, fluxon, end);
      for (const [side, tip] of (["first", "last"] as const).entries()) {
        const freed = loose[side] && (changed || !wasLoose(ends[side]));
        if (freed || endMoved(document, fluxon, tip))
          setWords(layout, 7 + 3 * side, pointAt(vertices.position, tips[side]));
      }
    }
    return joinRow(layout);
  }

  /** `position` is null to keep the one that the row has. */
  vertex(vertex: number, position: number | null): string[] {
    const { arena, source } = this.document;
    const { fluxon, label } = arena.vertices;
    const offset = this.vertexOffset(vertex);
    const { layout, values } = this.open("vertices", offset);
    const staysAutomatic =
      offset >= 0 &&
      values[1] === 0 &&
      !this.toLabel.has(vertex) &&
      label[vertex] === source.baseline.vertices.label[vertex];
    const head = [arena.fluxons.label[fluxon[vertex]], staysAutomatic ? 0 : label[vertex], position ?? values[2]];
    setWords(layout, 1, [...head, ...pointAt(arena.vertices.position, vertex)]);
    return joinRow(layout);
  }

  /** What `vertex` gives if nothing but the position has changed, several times as fast: a whole arena may have moved. */
  movedVertex(vertex: number): string[] {
    const { arena, source } = this.document;
    const offset = source.offsets.vertices[vertex];
    const parts = this.respelt.has(offset) ? null : AROUND_COORDINATES.exec(rowAt(source.bytes, offset));
    if (!parts) return this.vertex(vertex, null);
    let row = parts[1];
    for (let k = 0; k < 3; k++) {
      const value = arena.vertices.position[3 * vertex + k];
      const isSame = Object.is(value, source.baseline.vertices.position[3 * vertex + k]);
      row += (isSame ? parts[2 + 2 * k] : formatNumber(value)) + parts[3 + 2 * k];
    }
    return row.length > FLUX_ROW_BYTES ? this.vertex(vertex, null) : [row];
  }

  /** The offset of a vertex's own VERTEX row, or −1. */
  vertexOffset(vertex: number): number {
    return wasInterior(this.document, vertex) ? this.document.source.offsets.vertices[vertex] : -1;
  }

  link(table: LinkTable, link: number, offset: number): string[] {
    const { arena } = this.document;
    const { layout } = this.open("neighbors", offset);
    setWords(layout, 1, [linkLabel(arena, arena[table].from[link]), linkLabel(arena, arena[table].to[link])]);
    return joinRow(layout);
  }

  private fieldsChanged(fluxon: number): boolean {
    const { first, last } = this.document.arena.fluxons;
    return lineChanged(this.document, fluxon) || this.toLabel.has(first[fluxon]) || this.toLabel.has(last[fluxon]);
  }

  private open(table: keyof typeof DEFAULT_ROWS, offset: number): { layout: Layout; values: number[] } {
    if (offset >= 0) return reparse(this.document.source, offset);
    const { layout, values } = this.templates.get(table) ?? this.makeTemplate(table);
    return { layout: { ...layout, words: [...layout.words], gaps: [...layout.gaps] }, values };
  }

  /** The file's first row of a kind, without its comment, as the pattern for new ones. */
  private makeTemplate(table: keyof typeof DEFAULT_ROWS): Row {
    const { source } = this.document;
    const offsets = source.offsets[table].subarray(0, source.baseline[table].count);
    const offset = offsets.find((at, index) => (table === "vertices" ? wasInterior(this.document, index) : at >= 0));
    const row = offset === undefined ? (parseRow(DEFAULT_ROWS[table]) as Row) : reparse(source, offset);
    keepWords(row.layout, row.values.length + 1);
    row.layout.gaps[row.layout.words.length] = "";
    row.layout.comment = "";
    this.templates.set(table, row);
    return row;
  }
}
