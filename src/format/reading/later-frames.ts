import { mention, type RowNotes } from "../document.ts";
import type { RowLog } from "../problems/row-problems.ts";
import type { RecordKind } from "../rows/parse-row.ts";
import type { LinkBatch } from "../scanning/link-scanner.ts";
import type { RecordSink } from "./row-stream.ts";

/** Takes the records of frames that are not applied, and notes the labels that they rely on. */
export class LaterFrames implements RecordSink {
  recordsEnd = 0;
  private readonly declared: Set<number>;
  private readonly log: RowLog;
  private readonly notes: RowNotes;

  constructor(concentrationLabels: Iterable<number>, log: RowLog, notes: RowNotes) {
    this.declared = new Set(concentrationLabels);
    this.log = log;
    this.notes = notes;
  }

  neighbors({ labels, offsets, count }: LinkBatch): void {
    for (let i = 0; i < count; i++) this.neighbor(labels[2 * i], labels[2 * i + 1], offsets[i], offsets[i + 1]);
  }

  neighbor(from: number, to: number, offset: number, next: number): void {
    this.note("vertex", from, offset, next);
    this.note("vertex", to, offset, next);
  }

  vertex(values: ArrayLike<number>, offset: number, next: number): void {
    this.note("fluxon", values[0], offset, next);
    this.note("vertex", values[1], offset, next);
  }

  record(kind: RecordKind, values: number[], offset: number, next: number): void {
    const label = values[0];
    if (kind === "VNEIGHBOR") this.neighbor(label, values[1], offset, next);
    else if (kind === "VERTEX") this.vertex(values, offset, next);
    else if (kind === "LINE") {
      this.note("fluxon", label, offset, next);
      for (const end of values.length === 4 ? [1, 2] : [3, 4]) this.note("concentration", values[end], offset, next);
    } else this.note("concentration", label, offset, next);

    if (kind !== "NEW" || label < 0) return;
    if (this.declared.has(label)) {
      this.log.add("repeated-new", offset, `Concentration ${label} already exists, so this frame moves it.`);
      this.notes.laterMoves.push(offset);
    }
    this.declared.add(label);
  }

  private note(kind: keyof RowNotes["laterLabels"], label: number, offset: number, next: number): void {
    const mentions = this.notes.laterLabels[kind];
    // A run of rows about one fluxon or vertex needs one entry.
    if (mentions.subjects.at(-1) !== label && mentions.subjects.at(-2) !== label) mention(mentions, label, offset);
    this.recordsEnd = next;
  }
}
