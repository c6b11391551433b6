import type { RowNotes } from "../document.ts";
import { LabelIndex } from "../labels.ts";
import type { RowLog } from "../row-problems.ts";
import type { RecordKind } from "../rows/parse-row.ts";
import { addConcentration } from "./add-concentration.ts";
import { addLink, addLinks } from "./add-links.ts";
import { FluxonBuilder } from "./fluxon-builder.ts";
import type { LinkBatch } from "./link-scanner.ts";
import type { Reading } from "./reading.ts";
import type { RecordSink, RowStream } from "./row-stream.ts";
import { Tables } from "./tables.ts";

/** Applies records to an arena in turn, as FLUX does. `settleArena` completes it. */
export class Builder implements RecordSink {
  readonly reading: Reading;
  readonly fluxons: FluxonBuilder;
  /** The places after the last rows of each sort. */
  concentrationsEnd = 0;
  recordsEnd = 0;
  linksEnd = 0;

  constructor(stream: RowStream, log: RowLog, notes: RowNotes) {
    // Tabling labels up to a sixteenth of the file's size costs half that size at the very worst.
    const vertexRows = new LabelIndex(4096 + stream.bytes.length / 16);
    this.reading = { tables: new Tables(stream), vertexRows, concentrationRows: new Map(), log, notes };
    this.fluxons = new FluxonBuilder(this.reading);
  }

  neighbors(batch: LinkBatch): void {
    addLinks(this.reading, batch);
    this.linksEnd = batch.places[batch.count];
  }

  neighbor(from: number, to: number, place: number, next: number): void {
    addLink(this.reading, from, to, place);
    this.linksEnd = next;
  }

  vertex(values: ArrayLike<number>, place: number, next: number): void {
    this.fluxons.vertex(values, place);
    this.recordsEnd = next;
  }

  record(kind: RecordKind, values: number[], place: number, next: number): void {
    if (kind === "VNEIGHBOR") this.neighbor(values[0], values[1], place, next);
    else if (kind === "VERTEX") this.vertex(values, place, next);
    else {
      if (kind === "LINE") this.fluxons.line(values, place);
      else addConcentration(this.reading, kind, values, place);
      if (this.reading.tables.arena.fluxons.count === 0) this.concentrationsEnd = next;
      this.recordsEnd = next;
    }
  }
}
