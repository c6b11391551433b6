import { mention, type RowNotes } from "../document.ts";
import type { RowLog } from "../row-problems.ts";
import type { RecordKind } from "../rows/parse-row.ts";
import type { LinkBatch } from "./link-scanner.ts";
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

  neighbors({ labels, places, count }: LinkBatch): void {
    for (let i = 0; i < count; i++) this.neighbor(labels[2 * i], labels[2 * i + 1], places[i], places[i + 1]);
  }

  neighbor(from: number, to: number, place: number, next: number): void {
    this.note("vertex", from, place, next);
    this.note("vertex", to, place, next);
  }

  vertex(values: ArrayLike<number>, place: number, next: number): void {
    this.note("fluxon", values[0], place, next);
    this.note("vertex", values[1], place, next);
  }

  record(kind: RecordKind, values: number[], place: number, next: number): void {
    const label = values[0];
    if (kind === "VNEIGHBOR") this.neighbor(label, values[1], place, next);
    else if (kind === "VERTEX") this.vertex(values, place, next);
    else if (kind === "LINE") {
      this.note("fluxon", label, place, next);
      for (const end of values.length === 4 ? [1, 2] : [3, 4]) this.note("concentration", values[end], place, next);
    } else this.note("concentration", label, place, next);

    if (kind !== "NEW" || label < 0) return;
    if (this.declared.has(label)) {
      this.log.add("repeated-new", place, `Concentration ${label} already exists, so this frame moves it.`);
      this.notes.laterMoves.push(place);
    }
    this.declared.add(label);
  }

  private note(kind: keyof RowNotes["laterLabels"], label: number, place: number, next: number): void {
    const mentions = this.notes.laterLabels[kind];
    // A run of rows about one fluxon or vertex needs one entry.
    if (mentions.subjects.at(-1) !== label && mentions.subjects.at(-2) !== label) mention(mentions, label, place);
    this.recordsEnd = next;
  }
}
