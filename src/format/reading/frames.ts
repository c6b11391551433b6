import { defaultSettings, KNOWN_FORCES, MAX_FORCES, type Settings } from "../../arena/settings.ts";
import type { RowNotes } from "../document.ts";
import type { RowLog } from "../problems/row-problems.ts";
import type { Row } from "../rows/parse-row.ts";
import type { RecordSink, RowStream } from "./row-stream.ts";

const NEW_STATE = 0;
const LOADING = 1;
const READY = 5;

type FrameSink = RecordSink & { recordsEnd: number };

/** Where one frame's rows lie. */
export interface FrameExtent {
  hasRows: boolean;
  /** After its last FRAME or GLOBAL row that precedes every record, or −1. */
  settingsEnd: number;
  /** Where its FINISH row starts, or would. */
  end: number;
}

/** Divides the rows into frames, and follows the settings through them. */
export class FrameReader {
  settings: Settings = defaultSettings();
  /** Frames read so far. */
  count = 0;
  /** A FRAME row that ended one frame and so belongs to the next. */
  private held: Row | null = null;
  /** The offset of the FORCES row that holds so far. */
  private forcesOffset = -1;
  private readonly stream: RowStream;
  private readonly log: RowLog;
  private readonly notes: RowNotes;

  constructor(stream: RowStream, log: RowLog, notes: RowNotes) {
    this.stream = stream;
    this.log = log;
    this.notes = notes;
  }

  get done(): boolean {
    return !this.held && this.stream.next >= this.stream.length;
  }

  /** Reads one frame. It yields whenever it has to wait for more of the text. */
  *read(sink: FrameSink): Generator<void, FrameExtent> {
    const { stream, notes } = this;
    const isFirst = this.count === 0;
    const recordsBefore = sink.recordsEnd;
    const extent: FrameExtent = { hasRows: false, settingsEnd: -1, end: stream.length };
    let numbered = false;
    while (!this.done) {
      const row = this.nextRow(sink);
      if (!row) {
        if (!stream.hasAllArrived) yield;
        continue;
      }
      const { kind, values, assignment, layout } = row;
      const { offset, next } = stream;
      const hasRecords = sink.recordsEnd > recordsBefore;
      if (kind === "FINISH" && isFirst && !extent.hasRows && !hasRecords) {
        stream.reject(
          "unreadable-row",
          offset,
          "This would end the frame before it has any rows. A comment starts with #.",
        );
        continue;
      }
      const startsAnother = kind === "FRAME" && numbered && hasRecords && !this.accepts(values[0]);
      if (startsAnother) {
        this.log.add("missing-finish", offset, "The frame above has no FINISH. This row was taken to start the next.");
        notes.unfinished.push(offset);
        this.held = row;
      } else if (isFirst && layout.comment) notes.comments.push(offset);
      if (kind === "FINISH" || startsAnother) {
        extent.end = offset;
        break;
      }
      if (kind === "FRAME" || kind === "GLOBAL") {
        if (isFirst && assignment?.keys[0] === "forces") this.replaceForces(offset);
        if (assignment) this.settings = assignment.apply(this.settings);
        else this.startFrame(values[0], offset, !isFirst && !numbered);
        numbered ||= kind === "FRAME";
        extent.hasRows = true;
        if (!hasRecords) extent.settingsEnd = next;
        if (isFirst) notes.settings.push(offset);
      } else if (kind !== "blank") sink.record(kind, values, offset, next);
    }
    extent.hasRows ||= sink.recordsEnd > recordsBefore;
    if (extent.hasRows || isFirst) this.count++;
    return extent;
  }

  private nextRow(sink: RecordSink): Row | null {
    const { held } = this;
    this.held = null;
    return held ?? this.stream.nextParsedRow(sink);
  }

  /** Only the forces that hold in the end are checked with the arena, but FLUX reads every row of them. */
  private replaceForces(offset: number): void {
    const { forces } = this.settings;
    if (forces.length > MAX_FORCES || forces.some((force) => !KNOWN_FORCES.includes(force))) {
      this.stream.reject(
        "replaced-forces",
        this.forcesOffset,
        "FLUX may stop at these forces, which a later row replaces.",
      );
    }
    this.forcesOffset = offset;
  }

  /** Whether FLUX takes a FRAME row in the middle of a read. */
  private accepts(frame: number): boolean {
    const { state } = this.settings;
    return state === NEW_STATE || (state === READY && frame > this.settings.frame);
  }

  private startFrame(frame: number, offset: number, followsFinish: boolean): void {
    const before = this.settings;
    if (followsFinish) this.notes.nextFrame ??= { frame, offset };
    const misplaced = this.count === 0 && !this.accepts(frame);
    if (misplaced) {
      this.log.add("misplaced-frame", offset, `A row above has already set the state to ${before.state}.`);
      this.notes.frameMisplaced = true;
    } else if (followsFinish && frame <= before.frame) {
      this.log.add("frame-order", offset, `Frame ${frame} follows frame ${before.frame}.`);
    }
    this.settings = { ...before, frame, state: misplaced ? before.state : LOADING };
  }
}
