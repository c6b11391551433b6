import type { RowNotes } from "../document.ts";
import { LabelIndex } from "../labels.ts";
import type { RowLog } from "../problems/row-problems.ts";
import type { RecordSink, RowStream } from "../reading/row-stream.ts";
import type { RecordKind } from "../rows/parse-row.ts";
import type { LinkBatch } from "../scanning/link-scanner.ts";
import { addConcentration } from "./add-concentration.ts";
import { addLink, addLinks } from "./add-links.ts";
import type { BuildState } from "./build-state.ts";
import { FluxonBuilder } from "./fluxon-builder.ts";
import { Tables } from "./tables.ts";

/** Applies records to an arena in turn, as FLUX does. `settleArena` completes it. */
export class Builder implements RecordSink {
  readonly build: BuildState;
  readonly fluxons: FluxonBuilder;
  /** The offsets after the last rows of each sort. */
  concentrationsEnd = 0;
  recordsEnd = 0;
  linksEnd = 0;

  constructor(stream: RowStream, log: RowLog, notes: RowNotes) {
    // Tabling labels up to a sixteenth of the file's size costs half that size at the very worst.
    const vertexIndices = new LabelIndex(4096 + stream.length / 16);
    this.build = { tables: new Tables(stream), vertexIndices, concentrationIndices: new Map(), log, notes };
    this.fluxons = new FluxonBuilder(this.build);
  }

  neighbors(batch: LinkBatch): void {
    addLinks(this.build, batch);
    this.linksEnd = batch.offsets[batch.count];
  }

  neighbor(from: number, to: number, offset: number, next: number): void {
    addLink(this.build, from, to, offset);
    this.linksEnd = next;
  }

  vertex(values: ArrayLike<number>, offset: number, next: number): void {
    this.fluxons.vertex(values, offset);
    this.recordsEnd = next;
  }

  record(kind: RecordKind, values: number[], offset: number, next: number): void {
    if (kind === "VNEIGHBOR") this.neighbor(values[0], values[1], offset, next);
    else if (kind === "VERTEX") this.vertex(values, offset, next);
    else {
      if (kind === "LINE") this.fluxons.line(values, offset);
      else addConcentration(this.build, kind, values, offset);
      if (this.build.tables.arena.fluxons.count === 0) this.concentrationsEnd = next;
      this.recordsEnd = next;
    }
  }
}
