// Retyping a row does what saving, changing the row in a text editor and opening the file again would, but as one
// change. Unless `editInPlace` can tell the outcome, the text is read again, so that rows which depend on the row, such
// as the vertices of a mistyped LINE, come back with it.

import { type Arena, DELETED, NONE } from "../../arena/arena.ts";
import { type Column, columnsOf, TABLE_NAMES, type TableName, widthOf } from "../../arena/columns.ts";
import { isSameSetting } from "../../arena/settings.ts";
import { pointAt } from "../../arena/vector.ts";
import type { Change } from "../../edit/change.ts";
import { Draft } from "../../edit/draft.ts";
import { EditError, edit } from "../../edit/edit.ts";
import { rawText, rawUtf8, readableText } from "../bytes.ts";
import type { FluxDocument, SourceFile } from "../document.ts";
import { FluxReadError } from "../limits.ts";
import { lineEndingAt, offsetOfLine, rowEnd } from "../lines.ts";
import { SourcePatch } from "../saving/patch.ts";
import { saveEdits } from "../saving/save-edits.ts";
import { justRead, readSpliced } from "./follow-text.ts";
import { isHeld, matchRecords } from "./match-records.ts";
import { renumbered, runsOf } from "./renumber.ts";
import { editInPlace } from "./retype-in-place.ts";
import { inverseSplices } from "./splices.ts";
import type { Splice, TextVersion } from "./text-version.ts";
import { refusalOf, type ShownRow } from "./typed-row.ts";

/** Replaces a row with `typed`. The arena has the change at once; give `change.text.after` to `followText`. */
export function retypeRow(document: FluxDocument, row: ShownRow, typed: string): Change {
  const refusal = refusalOf(typed);
  if (refusal) throw new EditError(refusal);
  const name = row.line > 0 ? `Retype line ${row.line}` : "Retype a new row";
  const raw = rawUtf8(typed);
  const inPlace = editInPlace(document, row.line, raw);
  if (!inPlace) return retypeByReading(document, name, withRow(document, unsavedSplices(document), row, raw));
  const before = versionOf(document.source, []);
  const typedRows = [...new Map(before.typedRows).set(inPlace.offset, raw)];
  return { ...edit(document.arena, name, inPlace.write), text: { before, after: { ...before, typedRows } } };
}

function versionOf({ indexRuns, typedRows }: SourceFile, splices: Splice[]): TextVersion {
  return { splices, indexRuns, typedRows: [...typedRows] };
}

function retypeByReading(document: FluxDocument, name: string, splices: Splice[]): Change {
  const { arena, source } = document;
  const read = readOrRefuse(document, splices);
  const after = { splices, indexRuns: runsOf(matchRecords(read.arena, arena)) };
  const text = renumbered(read, after.indexRuns);
  justRead.set(after, text);

  // Not through `edit`, whose last steps would add to what the text says.
  const draft = new Draft(arena);
  makeEqual(draft, text.source.baseline);
  return { ...draft.toChange(name), text: { before: versionOf(source, inverseSplices(source.bytes, splices)), after } };
}

function readOrRefuse(document: FluxDocument, splices: Splice[]): FluxDocument {
  try {
    return readSpliced(document, splices);
  } catch (error) {
    throw error instanceof FluxReadError
      ? new EditError(`The file could not be read like that. ${error.message}`)
      : error;
  }
}

/** The edits so far as changes to the text. Unlike Save, it leaves faulty rows as they are, to be retyped in turn. */
function unsavedSplices(document: FluxDocument): Splice[] {
  const { arena, source } = document;
  const isEdited =
    source.typedRows.size > 0 ||
    !isSameSetting(arena.settings, source.baseline.settings) ||
    TABLE_NAMES.some((table) => differingIndices(arena, source.baseline, table).length > 0);
  if (!isEdited) return [];
  const patch = new SourcePatch(source);
  saveEdits(document, patch);
  const splices: Splice[] = [];
  patch.forEachSplice(0, (offset, length, text) => {
    if (text !== rawText(source.bytes.subarray(offset, offset + length))) splices.push({ offset, length, text });
  });
  return splices;
}

/** The splices with `raw` in place of the row, which is either one of the source's or one that they write. */
function withRow({ source }: FluxDocument, splices: Splice[], row: ShownRow, raw: string): Splice[] {
  const { bytes } = source;
  const offset = offsetOfLine(source, row.line);
  const rewritten = splices.find((splice) => splice.offset === offset && splice.length > 0);
  if (offset >= 0 && !rewritten) {
    const end = rowEnd(bytes, offset);
    // A last row gets a line ending, or it would be suspected of being cut short.
    const needsEnding = end === bytes.length && splices.at(-1)?.offset !== end;
    const text = needsEnding ? raw + lineEndingAt(bytes, offset) : raw;
    return [...splices, { offset, length: end - offset, text }].sort((a, b) => a.offset - b.offset);
  }
  const isRow = (part: string): boolean => readableText(part) === row.text;
  const partsOf = ({ text }: Splice): string[] => text.split(/(\r?\n)/);
  const holder = [rewritten ?? [], splices].flat().find((splice) => partsOf(splice).some(isRow));
  if (holder) {
    const parts = partsOf(holder);
    return splices.with(splices.indexOf(holder), { ...holder, text: parts.with(parts.findIndex(isRow), raw).join("") });
  }
  if (rewritten?.text && source.notes.settings.includes(offset))
    return splices.with(splices.indexOf(rewritten), { ...rewritten, text: raw });
  throw new EditError("An edit has removed or rewritten that row since.");
}

/** Doubles as integers, which are quicker to compare and tell NaN and −0 apart as `Object.is` does. */
function bitsOf(column: Column): Column {
  return column instanceof Float64Array ? new Int32Array(column.buffer, column.byteOffset, 2 * column.length) : column;
}

/** The indices at which one arena holds something that the other does not. */
function differingIndices(a: Arena, b: Arena, table: TableName): number[] {
  const differs = new Uint8Array(Math.max(a[table].count, b[table].count));
  const shared = Math.min(a[table].count, b[table].count);
  differs.fill(1, shared);
  for (const [name, values] of Object.entries(columnsOf(a[table]))) {
    if (name === "count") continue;
    const [bits, otherBits] = [values, columnsOf(b[table])[name]].map(bitsOf);
    const width = (widthOf(name) * values.BYTES_PER_ELEMENT) / bits.BYTES_PER_ELEMENT;
    for (let i = 0; i < shared * width; i++) if (bits[i] !== otherBits[i]) differs[Math.floor(i / width)] = 1;
  }
  const indices: number[] = [];
  for (let index = differs.indexOf(1); index >= 0; index = differs.indexOf(1, index + 1)) {
    if (isHeld(a[table], index) || isHeld(b[table], index)) indices.push(index);
  }
  return indices;
}

function makeEqual(draft: Draft, wanted: Arena): void {
  const { arena } = draft;
  draft.setSettings(wanted.settings);
  for (const table of TABLE_NAMES) {
    const columns = Object.entries(columnsOf(wanted[table])).filter(([name]) => name !== "count");
    for (const index of differingIndices(arena, wanted, table)) {
      if (index === arena[table].count) draft.append(table);
      if (!isHeld(wanted[table], index)) {
        if (table === "vertices") draft.set(table, "fluxon", index, NONE);
        else draft.set(table, "state", index, DELETED);
        continue;
      }
      for (const [name, values] of columns) {
        if (name === "position") draft.setPosition(table as "vertices", index, pointAt(values as Float64Array, index));
        else draft.set(table, name as never, index, values[index]);
      }
    }
  }
}
