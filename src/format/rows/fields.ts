import { LIMITS } from "../limits.ts";
import { shown } from "../lines.ts";
import { formatNumber, parseNumber } from "../numbers.ts";
import type { RowProblem } from "../problems/row-problems.ts";
import type { Layout } from "./layout.ts";

export interface Fault {
  code: RowProblem;
  message: string;
}

/** Thrown when a row cannot be used. It does not extend Error, since a stack trace for each of a million bad rows is slow. */
export class Refusal {
  readonly code: RowProblem | "limit";
  readonly message: string;

  constructor(message: string, code: RowProblem | "limit" = "unreadable-row") {
    this.code = code;
    this.message = message;
  }
}

export const quoted = (word: string): string => `"${shown(word, 40)}"`;

const withPoint = (word: string): string => word.replace(/(?<=^[-+]?\d*),(?=\d)/, ".");
const withE = (word: string): string => word.replace(/(?<=[\d.])d(?=[-+]?\d+$)/i, "e");

export const isNumeric = (word: string): boolean => parseNumber(withE(withPoint(word))) !== null;

/** FLUX takes the front of a word such as "0.5x" for a number, so such a word is a field and cannot be ignored. */
export const startsNumber = (word: string): boolean => /^[-+]?\.?\d/.test(word) || isNumeric(word);

/** A number that runs straight into the keyword of another row. */
const GLUED =
  /^([-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)(GLOBAL|NEW|MOVE|LINE|VERTEX|VNEIGHBOR|FRAME|FINISH(?:ED)?)$/;

/** Reads a row's words in turn. Each that FLUX would trip on is noted, and mended in the layout. */
export class Fields {
  readonly layout: Layout;
  readonly faults: Fault[] = [];
  at = 0;
  /** How many words at the end are another row, which lacks the line break before it. */
  private glued = 0;

  constructor(layout: Layout) {
    this.layout = layout;
  }

  get left(): number {
    return this.layout.words.length - this.glued - this.at;
  }

  /** The next word, or "". */
  get word(): string {
    return this.left > 0 ? this.layout.words[this.at] : "";
  }

  /** The words not yet read. */
  get rest(): string[] {
    return this.layout.words.slice(this.at, this.at + this.left);
  }

  fault(code: RowProblem, message: string): void {
    if (!this.faults.some((fault) => fault.code === code)) this.faults.push({ code, message });
  }

  /** Takes the next word, which FLUX needs in the case that `spelling` has. */
  keyword(spelling = this.word.toUpperCase()): string {
    if (spelling !== this.word) this.mend("letter-case", spelling);
    this.at++;
    return spelling;
  }

  /** FLUX of 2007 wrote no line break after its coefficients. FLUX reads the number there, and ignores the rest. */
  separateGluedRow(): void {
    const { words, gaps } = this.layout;
    const at = words.findIndex((word) => GLUED.test(word));
    const parts = GLUED.exec(words[at] ?? "");
    if (!parts) return;
    words.splice(at, 1, parts[1], parts[2]);
    gaps.splice(at + 1, 0, "");
    this.glued = words.length - at - 1;
    this.fault("glued-rows", `${quoted(words.slice(at + 1).join(" "))} follows with no line break, and is not used.`);
  }

  /** Refuses a row with too few fields before reading any, since which one is missing cannot be known. */
  expect(row: string, names: readonly string[]): void {
    if (this.left >= names.length) return;
    const separated = this.rest.some((word) => /;|,.*,|,$/.test(word));
    const cause = separated ? "Separate fields with spaces, not commas or semicolons." : "A column is missing.";
    const fields = names.length === 1 ? "1 field" : `${names.length} fields`;
    throw new Refusal(`${row} takes ${fields} (${names.join(", ")}) but this row has ${this.left}. ${cause}`);
  }

  real(name: string): number {
    const typed = this.word;
    let value = parseNumber(typed);
    if (value === null) {
      const pointed = withPoint(typed);
      const plain = withE(pointed);
      value = parseNumber(plain);
      if (value === null) throw this.notA("number", name);
      if (pointed !== typed) this.mend("decimal-comma", pointed);
      if (plain !== pointed) this.mend("fortran-exponent", plain);
    }
    this.at++;
    return value;
  }

  reals(names: readonly string[]): number[] {
    return names.map((name) => this.real(name));
  }

  integer(name: string): number {
    const plain = /^[-+]?\d+$/.test(this.word);
    // "1.000" may be a thousand, as "1,000" may, so neither is taken for 1.
    const value = plain
      ? Number(this.word)
      : /^[-+]?[1-9]\d{0,2}\.000$/.test(this.word)
        ? null
        : parseNumber(withE(this.word));
    if (plain && Math.abs(Number(value)) > LIMITS.label) {
      throw new Refusal(`the ${name} ${quoted(this.word)} is past the limit of 2^53 - 1 (${LIMITS.label}).`, "limit");
    }
    if (value === null || !Number.isSafeInteger(value)) throw this.notA("whole number", name);
    // Adding zero turns −0 into 0.
    if (!plain) this.mend("integer-as-real", formatNumber(value + 0));
    this.at++;
    return value + 0;
  }

  /** Notes any words that are left over. */
  end(): void {
    if (this.left > 0) this.fault("extra-fields", `${quoted(this.rest.join(" "))} at the end of the row is not used.`);
  }

  /** For rows on which FLUX would take a `#` for a name. */
  liftComment(): void {
    if (!this.layout.comment) return;
    this.layout.commentAbove = true;
    this.fault("trailing-comment", "FLUX would take the # for a name.");
  }

  private mend(code: RowProblem, word: string): void {
    this.fault(code, `${quoted(this.word)} was read as ${quoted(word)}.`);
    this.layout.words[this.at] = word;
  }

  private notA(kind: string, name: string): Refusal {
    if (this.left <= 0) return new Refusal(`The ${name} is missing.`);
    const hint = /[,;]/.test(this.word) ? " Commas and semicolons separate neither fields nor thousands." : "";
    return new Refusal(`The ${name} must be a ${kind}, not ${quoted(this.word)}.${hint}`);
  }
}
