import type { Arena } from "../arena/arena.ts";
import type { Item } from "../arena/query.ts";
import type { Change } from "../edit/change.ts";

export type Severity = "error" | "warning" | "note";

export interface Problem {
  /** The line in the file as it was last read, from 1; null for something added since, or for the file as a whole. */
  line: number | null;
  /** That line's text, shortened if long. */
  text: string;
  /** The cause. */
  message: string;
  /** What to select and frame. */
  item: Item | null;
}

/** Every problem of one kind. Only the first few are listed, so that a million bad rows cost little. */
export interface ProblemGroup {
  /** A stable name for the kind, such as "unreadable-row". */
  code: string;
  severity: Severity;
  title: string;
  /** What FLUX would do with it. */
  effect: string;
  /** What saving does to these rows, or null if it leaves them as they are. */
  onSave: string | null;
  count: number;
  problems: Problem[];
}

/** An undoable cure for all the problems of one group. */
export interface Fix {
  label: string;
  apply: (arena: Arena) => Change;
}

/** Such as " (lines 3, 8; 40 in all)", with its leading space; or "" if there is nothing to say. */
export function describeLines({ count, problems }: ProblemGroup, most = 5): string {
  const lines = [...new Set(problems.flatMap(({ line }) => line ?? []))].slice(0, most);
  const parts = lines.length > 0 ? [`line${lines.length > 1 ? "s" : ""} ${lines.join(", ")}`] : [];
  if (count > Math.max(lines.length, 1)) parts.push(`${count} in all`);
  return parts.length > 0 ? ` (${parts.join("; ")})` : "";
}
