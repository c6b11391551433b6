import type { Arena } from "../../arena/arena.ts";
import { findByLabel, type ItemKind } from "../../arena/query.ts";
import { rawUtf8, readableText } from "../bytes.ts";
import type { FluxDocument } from "../document.ts";
import { isMirrorFluxon, isMirrorVertex, isPlaceholder } from "../labels.ts";
import { offsetOfLine, shownRowAt, sourceRowAt } from "../lines.ts";
import type { Problem } from "../problem.ts";
import { Refusal } from "../rows/fields.ts";
import { parseRow, type Row } from "../rows/parse-row.ts";
import { savedRows } from "../saving/saved-rows.ts";

/** A row as the user sees it. */
export interface ShownRow {
  /** Its line in the document's text, or 0 if an edit has made it. */
  line: number;
  text: string;
}

/** Whether a problem is about a row of the document's own text. A later time step's are about another. */
export function hasRow({ source }: FluxDocument, { line, text }: Problem): boolean {
  const offset = offsetOfLine(source, line ?? 0);
  return offset >= 0 && shownRowAt(source, offset) === text;
}

/** The whole row that a problem is about, with any edits to its record. Null if the document has no such row. */
export function rowOfProblem(document: FluxDocument, problem: Problem): ShownRow | null {
  const { source } = document;
  const { line, item } = problem;
  if (line === null || !hasRow(document, problem)) return null;
  const saved = item && savedRows(document, [item], 2).findLast((row) => row.line === line);
  return { line, text: saved?.text ?? readableText(sourceRowAt(source, offsetOfLine(source, line))) };
}

/** Why a typed row cannot be used, or null if it can. */
export function refusalOf(typed: string): string | null {
  if (/[\r\n]/.test(typed)) return "A row is one line.";
  const row = parseRow(rawUtf8(typed));
  return row instanceof Refusal ? row.message.replace(/^./, (letter) => letter.toUpperCase()) : null;
}

/** What the row declares. */
function subjectOf(row: Row | Refusal): [ItemKind, number] | null {
  if (row instanceof Refusal) return null;
  if (row.kind === "VERTEX") return ["vertex", row.values[1]];
  return row.kind === "NEW" || row.kind === "LINE"
    ? [row.kind === "NEW" ? "concentration" : "fluxon", row.values[0]]
    : null;
}

/** What the row needs other rows to declare. */
function needsOf({ kind, values }: Row): [ItemKind, number][] {
  if (kind === "MOVE") return [["concentration", values[0]]];
  if (kind === "VERTEX") return isMirrorFluxon(values[0]) ? [] : [["fluxon", values[0]]];
  if (kind === "VNEIGHBOR")
    return values.filter((label) => !isMirrorVertex(label) && !isPlaceholder(label)).map((label) => ["vertex", label]);
  const ends = kind !== "LINE" ? [] : values.length === 4 ? values.slice(1, 3) : values.slice(3, 5);
  return ends.filter((label) => label >= 0 || label < -4).map((label) => ["concentration", label]);
}

/** What the user should know before a readable row replaces `former`. It is quick enough for every keystroke. */
export function warningsAbout(arena: Arena, former: string, typed: string): string[] {
  const row = parseRow(rawUtf8(typed));
  if (row instanceof Refusal) return [];
  const exists = ([kind, label]: [ItemKind, number]): boolean => findByLabel(arena, kind, label) >= 0;
  const warnings = row.faults.map(({ message }) => message);
  for (const need of needsOf(row)) if (!exists(need)) warnings.push(`There is no ${need.join(" ")}.`);
  const [before, after] = [subjectOf(parseRow(rawUtf8(former))), subjectOf(row)];
  if (String(before) === String(after)) return warnings;
  if (before && exists(before))
    warnings.push(`This removes ${before.join(" ")}. Other rows that name it stay as they are.`);
  if (after && exists(after)) warnings.push(`There already is a ${after.join(" ")}.`);
  return warnings;
}
