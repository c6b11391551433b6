import type { Severity } from "../problem.ts";
import type { ProblemKind, ProblemLog } from "./problem-log.ts";

export const STOPS = "FLUX stops reading here and carries on with part of the arena.";
const COMMENTED = "The row is kept as a comment.";

export function problemKind(
  severity: Severity,
  title: string,
  effect: string,
  onSave: string | null = null,
): ProblemKind {
  return { severity, title, effect, onSave };
}

const kind = problemKind;

/** All that can be wrong with a file's text, as opposed to the arena that it describes. */
export const ROW_PROBLEMS = {
  "damaged-gzip": kind(
    "error",
    "Damaged or incomplete gzip file",
    "FLUX reads up to the damage at best.",
    "The text that could be recovered is written.",
  ),
  "unreadable-row": kind("error", "Unreadable row", "FLUX stops reading here, or misreads the row.", COMMENTED),
  "not-implemented": kind("error", "Keyword that FLUX does not implement", STOPS, COMMENTED),
  "vertex-without-fluxon": kind("error", "Vertex of an undeclared fluxon", STOPS, COMMENTED),
  "move-without-concentration": kind("error", "MOVE of an undeclared concentration", STOPS, COMMENTED),
  "conflicting-line": kind("error", "Fluxon declared again with other ends", STOPS, COMMENTED),
  encoding: kind(
    "warning",
    "Byte-order mark or wide encoding",
    "FLUX stops at the first row.",
    "The file is written as UTF-8 with no mark.",
  ),
  "line-endings": kind(
    "warning",
    "Rows that end in a bare carriage return",
    "FLUX takes them for one long row.",
    "They end in a line feed.",
  ),
  "letter-case": kind("warning", "Keyword in the wrong case", STOPS, "The keyword is put in FLUX's case."),
  typography: kind("warning", "Typographic space or minus sign", STOPS, "Plain spaces and hyphens are written."),
  "fortran-exponent": kind(
    "warning",
    "Exponent written with D",
    "FLUX stops reading here, or in a row's last field silently drops the exponent.",
    "The exponent is written with e.",
  ),
  "decimal-comma": kind(
    "warning",
    "Decimal comma",
    "FLUX stops reading here, or drops the decimals.",
    "A point is written.",
  ),
  "integer-as-real": kind(
    "warning",
    "Whole number written with a point or exponent",
    "FLUX splits it and misreads the rest of the row.",
    "Plain digits are written.",
  ),
  "trailing-comment": kind(
    "warning",
    "Comment where FLUX expects a name",
    STOPS,
    "The comment moves to a row of its own.",
  ),
  "long-row": kind(
    "warning",
    "Row too long for FLUX",
    "FLUX stops reading at a row of over about 1,000 bytes on macOS, and 8,000 on Linux.",
    "Spacing and digits are trimmed, and a comment is split over several rows.",
  ),
  "end-rule": kind(
    "warning",
    "Unknown or incomplete end rule",
    "FLUX crashes on an unknown rule, and stops reading at one with no radius.",
    "A known rule and a radius are written, and an unknown name is kept in a comment.",
  ),
  "boundary-form": kind(
    "warning",
    "Boundary in a form that FLUX misreads",
    "FLUX silently takes another surface, or none.",
    "The row is written with its type first.",
  ),
  "ambiguous-boundary": kind("warning", "Boundary with two readings", "FLUX takes the first number as the type."),
  "extra-fields": kind("warning", "More fields than the row takes", "FLUX ignores them."),
  "glued-rows": kind("warning", "Two rows on one line", "FLUX reads the first and ignores the second."),
  "repeated-new": kind(
    "warning",
    "Concentration declared again",
    "FLUX makes a broken duplicate.",
    "The repeat becomes a MOVE row.",
  ),
  "ignored-new": kind("warning", "Concentration with a reserved label", "FLUX ignores the row."),
  "sink-first": kind(
    "warning",
    "Fluxon declared from its sink to its source",
    "FLUX swaps the two ends and keeps the order of the vertices.",
  ),
  "vertex-position": kind(
    "warning",
    "Vertex placed on or beyond an end",
    "FLUX displaces the end vertex and corrupts the fluxon.",
    "The fluxon's vertices are numbered from 1.",
  ),
  "declared-late": kind("warning", "Row above the row that it depends on", STOPS, "The rows are put in order."),
  "signed-late": kind(
    "warning",
    "Concentration whose sign changes below its fluxon",
    "FLUX goes by the earlier sign, and stops or takes the ends the other way round.",
    "Every row of the concentration gets its last flux.",
  ),
  "replaced-forces": kind(
    "warning",
    "Unknown or too many forces in a row that a later one replaces",
    "FLUX stops at the earlier row unless it was built for those forces.",
    COMMENTED,
  ),
  "misplaced-frame": kind(
    "warning",
    "FRAME after the state was set",
    STOPS,
    "One FRAME row is written, above GLOBAL STATE.",
  ),
  "missing-finish": kind("warning", "New frame without FINISH", STOPS, "A FINISH row is added."),
  "frame-order": kind("warning", "Frame number that does not grow", "FLUX reads only the first frame."),
  "unknown-neighbor": kind("warning", "Neighbour row with an unknown vertex", "FLUX warns and skips the row."),
  "cut-short": kind("warning", "File seems to be cut short", "FLUX reads the row as it stands."),
  "repeated-line": kind("note", "Fluxon declared again", "FLUX updates its flux."),
  "negative-line-flux": kind("note", "Fluxon declared with negative flux", "FLUX makes it positive."),
  "no-final-newline": kind("note", "Last row has no line ending", "FLUX reads the row as it stands."),
} satisfies Record<string, ProblemKind>;

export type RowProblem = keyof typeof ROW_PROBLEMS;
export type RowLog = ProblemLog<RowProblem>;
