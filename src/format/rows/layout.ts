import { rawUtf8, readableText } from "../bytes.ts";
import { FLUX_ROW_BYTES } from "../limits.ts";
import { formatNumber, parseNumber } from "../numbers.ts";

/** A row taken apart, so that a word can change while the spacing and the comment stay. */
export interface Layout {
  words: string[];
  /** The space before each word, and last the space after them all. */
  gaps: string[];
  /** Raw text from the `#` on, or "". */
  comment: string;
  /** Whether the comment has to go on a row of its own. */
  commentAbove: boolean;
}

const INVISIBLE = /[\u00ad\u200b\u200e\u200f\u2060\ufeff]|\u200c|\u200d/g;
const WIDE_SPACE = /[\u00a0\u1680\u2000-\u200a\u2028\u2029\u202f\u205f\u3000]/g;
/** The last two are the dashes of Windows-1252. */
const DASH = /[\u2010-\u2015\u2212\ufe63\u0096\u0097]/g;

/** As in C: a space, or a tab to a carriage return. */
const isSpace = (code: number): boolean => code === 32 || (code >= 9 && code <= 13);

/** Splits a raw row. `typographic` says that characters outside the comment had to be made plain. */
export function splitRow(raw: string): { layout: Layout; typographic: boolean } {
  const hash = raw.indexOf("#");
  const typed = hash < 0 ? raw : raw.slice(0, hash);
  let body = typed;
  let typographic = false;
  if (/[\x80-\xff]/.test(typed)) {
    const readable = readableText(typed);
    body = readable.replace(INVISIBLE, "").replace(WIDE_SPACE, " ").replace(DASH, "-").normalize("NFKC");
    typographic = body !== readable;
  }
  const words: string[] = [];
  const gaps: string[] = [];
  for (let at = 0; ; ) {
    const gap = at;
    while (at < body.length && isSpace(body.charCodeAt(at))) at++;
    gaps.push(body.slice(gap, at));
    if (at === body.length) break;
    const word = at;
    while (at < body.length && !isSpace(body.charCodeAt(at))) at++;
    words.push(body.slice(word, at));
  }
  return { layout: { words, gaps, comment: raw.slice(typed.length), commentAbove: false }, typographic };
}

/** Makes the words from `start` on into `values`. A number that is already there keeps its spelling. */
export function setWords(layout: Layout, start: number, values: readonly (number | string)[]): void {
  const { words, gaps } = layout;
  for (let at = start; at < start + values.length; at++) {
    const value = values[at - start];
    if (at === words.length) gaps.splice(at, 0, at > 1 ? gaps[at - 1] : at > 0 ? " " : "");
    // Only a row that was glued on has no space before it.
    if (at > 0 && gaps[at] === "") gaps[at] = " ";
    if (typeof value === "string") words[at] = value;
    else if (at === words.length || !Object.is(parseNumber(words[at]), value)) words[at] = formatNumber(value);
  }
}

export function keepWords(layout: Layout, count: number): void {
  layout.gaps.splice(count, Math.max(0, layout.words.length - count));
  layout.words.splice(count);
}

/** A comment as rows that are short enough for FLUX. */
export function commentRows(comment: string): string[] {
  const rows: string[] = [];
  let rest = comment;
  while (rest.length > FLUX_ROW_BYTES) {
    let cut = FLUX_ROW_BYTES - 100;
    // Never inside a UTF-8 character.
    for (let back = 0; back < 3 && (rest.charCodeAt(cut) & 0xc0) === 0x80; back++) cut--;
    rows.push(rest.slice(0, cut));
    rest = `# ${rest.slice(cut)}`;
  }
  return [...rows, rest];
}

function shortened(word: string): string {
  const value = word.length > 24 ? parseNumber(word) : null;
  return value === null ? word : formatNumber(value);
}

/** The raw rows for a layout: one, unless its comment has to stand apart. */
export function joinRow({ words, gaps, comment, commentAbove }: Layout): string[] {
  const body = rawUtf8(words.reduce((text, word, i) => text + gaps[i] + word, ""));
  const whole = body + gaps[words.length] + comment;
  if (whole.length <= FLUX_ROW_BYTES && !(commentAbove && comment)) return [whole];
  const short = body.length > FLUX_ROW_BYTES ? rawUtf8(words.map(shortened).join(" ")) : body;
  return [...(comment ? commentRows(comment) : []), ...(short ? [short] : [])];
}

/** Puts new words in before the word at `at`. */
export function insertWords(layout: Layout, at: number, values: readonly number[]): void {
  layout.words.splice(at, 0, ...values.map(formatNumber));
  layout.gaps.splice(at, 0, ...values.map(() => layout.gaps[at - 1]));
}
