import { rawText } from "../bytes.ts";
import type { RowNotes } from "../document.ts";
import { FluxReadError, LIMITS } from "../limits.ts";
import { CR, LF, lineAt, nextRow, rowEnd, type SourceText } from "../lines.ts";
import { ROW_PROBLEMS, type RowLog } from "../problems/row-problems.ts";
import { Refusal } from "../rows/fields.ts";
import { parseRow, type RecordKind, type Row } from "../rows/parse-row.ts";
import type { LinkBatch } from "../scanning/link-scanner.ts";
import { Scanner } from "../scanning/scanner.ts";
import { withLineFeeds } from "./encoding.ts";

/** Line numbers are marked, and progress is reported, about this often. */
const MARK_BYTES = 1 << 14;
const MARKS_PER_REPORT = 64;

/** Takes the records of a frame. `values` is reused, and `next` is the offset of the following row. */
export interface RecordSink {
  neighbors(batch: LinkBatch): void;
  neighbor(from: number, to: number, offset: number, next: number): void;
  vertex(values: ArrayLike<number>, offset: number, next: number): void;
  record(kind: RecordKind, values: number[], offset: number, next: number): void;
}

/** Whether a vertex's z is shorter than an x and a y that were plainly printed to a fixed number of decimals. */
function lacksDigits({ kind, layout }: Row): boolean {
  const [x, y, z] = layout.words.slice(4).map((word) => /\.(\d*)/.exec(word)?.[1].length ?? 0);
  return kind === "VERTEX" && x === y && x >= 6 && z < x;
}

/** The text to read. While a file is being inflated, `bytes` is the part that has arrived. */
export interface ArrivingText {
  bytes: Uint8Array;
  /** The length of the whole text. */
  length: number;
  /** Whether it is known to break off, perhaps within a number. */
  cutShort: boolean;
}

/** Walks the text row by row. Records go to a sink, and every fault of spelling goes to the log. */
export class RowStream implements SourceText {
  /** The whole rows that have arrived, from `origin` on. */
  bytes: Uint8Array = new Uint8Array();
  lineMarks: SourceText["lineMarks"] = { offsets: [0], lines: [1] };
  /** The offset in the file of the first of `bytes`. It is 0 until `dropRead` is called. */
  origin = 0;
  readonly length: number;
  /** The offset in the file of the row last handed out. */
  offset = 0;
  /** Where in `bytes` the next row starts, and its line. */
  private at = 0;
  private line = 1;
  private scanner = new Scanner(this.bytes);
  private hasBareReturns = false;
  private readonly log: RowLog;
  private readonly notes: RowNotes;
  private readonly cutShort: boolean;
  private readonly onProgress: (fraction: number) => void;

  constructor(text: ArrivingText, log: RowLog, notes: RowNotes, onProgress: (fraction: number) => void) {
    this.length = text.length;
    this.cutShort = text.cutShort;
    this.log = log;
    this.notes = notes;
    this.onProgress = onProgress;
    this.extend(text.bytes);
  }

  /** The offset in the file of the next row to read. */
  get next(): number {
    return this.origin + this.at;
  }

  get hasAllArrived(): boolean {
    return this.origin + this.bytes.length === this.length;
  }

  /** Takes the text from `origin` as far as it has now arrived. */
  extend(arrived: Uint8Array): void {
    const isAll = this.origin + arrived.length === this.length;
    // Mending the line endings copies the text, so that waits until it is all there.
    if (this.hasBareReturns && !isAll) return;
    const rows = isAll ? arrived : arrived.subarray(0, arrived.lastIndexOf(LF) + 1);
    this.bytes = this.hasBareReturns ? withLineFeeds(rows) : rows;
    this.scanner = new Scanner(this.bytes);
  }

  /** Lets go of the rows that were read, once their problems are quoted. Returns how many bytes that was. */
  dropRead(): number {
    const { at } = this;
    this.log.quoteRows(this, this.origin);
    this.origin += at;
    this.at = 0;
    this.bytes = new Uint8Array();
    this.lineMarks = { offsets: [0], lines: [this.line] };
    return at;
  }

  /** Reads on to the next row that the scanner declines and that can be parsed, or returns null if no more have arrived. */
  nextParsedRow(sink: RecordSink): Row | null {
    const { offsets, lines } = this.lineMarks;
    while (this.at < this.bytes.length) {
      const mark = offsets[offsets.length - 1] + MARK_BYTES;
      if (this.at >= mark) {
        this.checkNotes();
        offsets.push(this.at);
        lines.push(this.line);
        if (offsets.length % MARKS_PER_REPORT === 0) this.onProgress(this.next / this.length);
        continue;
      }
      this.scan(sink, Math.min(mark, this.scanner.end));
      const row = this.at < mark && this.at < this.bytes.length ? this.parse() : null;
      if (row) return row;
    }
    return null;
  }

  /** Reports a row that was not used, for Save to turn into a comment. */
  reject(code: keyof typeof ROW_PROBLEMS, offset: number, message: string): void {
    this.log.add(code, offset, message);
    this.notes.rejected.push(offset);
  }

  overLimit(offset: number, cause: string): FluxReadError {
    return new FluxReadError(`Line ${lineAt(this, offset - this.origin)}: ${cause}`);
  }

  private checkNotes(): void {
    if (this.log.total + this.notes.comments.length + this.notes.settings.length <= LIMITS.notes) return;
    throw this.overLimit(
      this.next,
      `there are more than the limit of ${LIMITS.notes.toLocaleString("en")} problems, comments and settings.`,
    );
  }

  private scan(sink: RecordSink, end: number): void {
    const { scanner, origin } = this;
    const { values } = scanner;
    let { at } = this;
    let rows = 0;
    while (at < end) {
      let next = scanner.vertexRow(at);
      if (next >= 0) sink.vertex(values, origin + at, origin + next);
      else {
        next = scanner.neighborRows(origin, at, end);
        if (next > at) {
          sink.neighbors(scanner.batch);
          rows += scanner.batch.count - 1;
        } else next = this.scanRareRow(sink, at);
      }
      if (next < 0) break;
      rows++;
      at = next;
    }
    this.at = at;
    this.line += rows;
  }

  private scanRareRow(sink: RecordSink, at: number): number {
    const { scanner, origin } = this;
    const afterNeighbor = scanner.neighborRow(at);
    if (afterNeighbor >= 0) {
      sink.neighbor(scanner.values[0], scanner.values[1], origin + at, origin + afterNeighbor);
      return afterNeighbor;
    }
    const afterNew = scanner.newRow(at);
    const next = afterNew >= 0 ? afterNew : scanner.lineRow(at);
    if (next < 0) return scanner.blankRow(at);
    const values: number[] = [];
    for (let slot = 0; slot < scanner.count; slot++) values.push(scanner.values[slot]);
    sink.record(afterNew >= 0 ? "NEW" : "LINE", values, origin + at, origin + next);
    return next;
  }

  private parse(): Row | null {
    const offset = this.next;
    const raw = this.takeRow();
    const unended = this.bytes[this.at - 1] !== LF;
    const row = parseRow(raw);
    if (row instanceof Refusal) {
      if (row.code === "limit") throw this.overLimit(offset, row.message);
      this.reject(
        row.code,
        offset,
        unended ? `${row.message} The file ends here, so it may be cut short.` : row.message,
      );
      return null;
    }
    if (unended && row.kind !== "blank" && row.kind !== "FINISH") {
      if (this.cutShort) {
        this.reject("unreadable-row", offset, "The file breaks off in this row, so its last number may lack digits.");
        return null;
      }
      if (lacksDigits(row))
        this.log.add("cut-short", offset, "The file ends in a number with fewer decimals than those before it.");
      else
        this.log.add("no-final-newline", offset, "If the file was cut short, this row's last number may lack digits.");
    }
    for (const { code, message } of row.faults) this.log.add(code, offset, message);
    if (row.faults.some(({ code }) => ROW_PROBLEMS[code].onSave)) this.notes.respelt.push(offset);
    return row;
  }

  private takeRow(): string {
    const { at, next: offset } = this;
    const ahead = this.bytes.subarray(at, at + LIMITS.rowBytes + 2);
    const text = ahead.subarray(0, rowEnd(ahead, 0));
    if (text.includes(CR)) {
      this.log.add("line-endings", offset, "Rows end in a carriage return alone, as on old Macs.");
      this.hasBareReturns = true;
      this.bytes = withLineFeeds(this.bytes);
      this.scanner = new Scanner(this.bytes);
      return this.takeRow();
    }
    if (text.length > LIMITS.rowBytes) {
      throw this.overLimit(
        offset,
        `the row is longer than the limit of ${LIMITS.rowBytes / 1024} KiB. Is this a FLUX text file?`,
      );
    }
    this.offset = offset;
    this.at = nextRow(this.bytes, at + text.length);
    this.line++;
    return rawText(text);
  }
}
