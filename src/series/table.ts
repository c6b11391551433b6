import type { FrameChange, FrameFigures } from "./summary.ts";

/** A row of a table, by column name. NaN is a number that is not known. */
export type TableRow = Record<string, string | number>;

/** A frame's row in the table of a series. */
export function tableRowOf(
  file: string,
  { summary, change }: { summary: FrameFigures; change: FrameChange | null },
): TableRow {
  const { counts, totals } = summary;
  const { kinds, openFlux } = totals;
  return {
    file,
    frame: summary.frame,
    step: summary.step,
    ...counts,
    closed: kinds.closed,
    open: kinds["open-out"] + kinds["open-in"] + kinds["open-both"],
    plasmoids: kinds.plasmoid,
    length: totals.length,
    closed_flux: totals.closedFlux,
    open_flux: openFlux.unsigned,
    max_height: summary.greatestHeight,
    mean_displacement: change?.meanDisplacement ?? Number.NaN,
    max_displacement: change?.largestDisplacement ?? Number.NaN,
    reconnected: change?.reconnected ?? Number.NaN,
    added: change?.added ?? Number.NaN,
    removed: change?.removed ?? Number.NaN,
  };
}

/** A spreadsheet would run a name that starts like a formula. As a path, "./=a.flux" is the same file. */
function textCell(text: string): string {
  const safe = /^[=+\-@\t\r]/.test(text) ? `./${text}` : text;
  return /[",\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

function csvCell(value: string | number | undefined): string {
  if (typeof value === "string") return textCell(value);
  return value === undefined || Number.isNaN(value) ? "" : String(value);
}

/** The lines of a CSV file, with a column for every name that any row has. */
export function csvLines(rows: readonly TableRow[]): string[] {
  const columns = [...new Set(rows.flatMap(Object.keys))];
  return [columns.join(","), ...rows.map((row) => columns.map((name) => csvCell(row[name])).join(","))];
}
