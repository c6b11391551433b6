import type { Item } from "../../arena/query.ts";
import { lineAt, type SourceText, shownRowAt } from "../lines.ts";
import type { Problem, ProblemGroup, Severity } from "../problem.ts";

export type ProblemKind = Pick<ProblemGroup, "severity" | "title" | "effect" | "onSave">;

/** How many problems of one kind are listed. The rest are only counted. */
export const LISTED_PROBLEMS = 100;

const SEVERITIES: readonly Severity[] = ["error", "warning", "note"];

interface Entry {
  offset: number;
  message: string;
  item: Item | null;
  /** Null until the row is quoted. */
  row: Pick<Problem, "line" | "text"> | null;
}

const NO_ROW = { line: null, text: "" };

/** A problem came to light only after its row had been let go. */
export class TextDropped extends Error {}

/** Gathers problems by kind. */
export class ProblemLog<Code extends string> {
  /** Problems added so far. */
  total = 0;
  private readonly kinds: Record<Code, ProblemKind>;
  private readonly found = new Map<Code, { count: number; entries: Entry[] }>();

  constructor(kinds: Record<Code, ProblemKind>) {
    this.kinds = kinds;
  }

  /** `offset` is −1 if no row is concerned. */
  add(code: Code, offset: number, message: string, item: Item | null = null): void {
    const group = this.found.get(code) ?? { count: 0, entries: [] };
    this.total++;
    if (group.count++ === 0) this.found.set(code, group);
    if (group.entries.length < LISTED_PROBLEMS)
      group.entries.push({ offset, message, item, row: offset < 0 ? NO_ROW : null });
  }

  /** Counts problems that are not worth describing, after some of their kind were added. */
  addUnlisted(code: Code, count: number): void {
    const group = this.found.get(code);
    if (group) group.count += count;
  }

  /**
   * Gives the problems so far their lines and rows from `text`, which is the file from `origin` on. Says whether all
   * have them now.
   */
  quoteRows(text: SourceText, origin = 0): boolean {
    const unquoted = [...this.found.values()].flatMap(({ entries }) => entries.filter(({ row }) => !row));
    for (const entry of unquoted) {
      const at = entry.offset - origin;
      if (at >= 0) entry.row = { line: lineAt(text, at), text: shownRowAt(text, at) };
    }
    return unquoted.every(({ row }) => row);
  }

  groups(text: SourceText, origin = 0): ProblemGroup[] {
    if (!this.quoteRows(text, origin)) throw new TextDropped();
    const groups = [...this.found].map(([code, { count, entries }]) => ({
      code,
      ...this.kinds[code],
      count,
      problems: entries
        .toSorted((a, b) => a.offset - b.offset)
        .map(({ row, message, item }) => ({ ...(row ?? NO_ROW), message, item })),
    }));
    return worstFirst(groups);
  }
}

export function worstFirst(groups: ProblemGroup[]): ProblemGroup[] {
  return groups.toSorted((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
}
