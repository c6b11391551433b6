import type { Item } from "../../arena/query.ts";
import { lineAt, type SourceText, shownRowAt } from "../lines.ts";
import type { ProblemGroup, Severity } from "../problem.ts";

export type ProblemKind = Pick<ProblemGroup, "severity" | "title" | "effect" | "onSave">;

/** How many problems of one kind are listed. The rest are only counted. */
export const LISTED_PROBLEMS = 100;

const SEVERITIES: readonly Severity[] = ["error", "warning", "note"];

interface Entry {
  offset: number;
  message: string;
  item: Item | null;
}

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
    if (group.entries.length < LISTED_PROBLEMS) group.entries.push({ offset, message, item });
  }

  /** Counts problems that are not worth describing, after some of their kind were added. */
  addUnlisted(code: Code, count: number): void {
    const group = this.found.get(code);
    if (group) group.count += count;
  }

  groups(text: SourceText): ProblemGroup[] {
    const groups = [...this.found].map(([code, { count, entries }]) => ({
      code,
      ...this.kinds[code],
      count,
      problems: entries
        .toSorted((a, b) => a.offset - b.offset)
        .map(({ offset, message, item }) => ({
          line: offset < 0 ? null : lineAt(text, offset),
          text: offset < 0 ? "" : shownRowAt(text.bytes, offset),
          message,
          item,
        })),
    }));
    return worstFirst(groups);
  }
}

export function worstFirst(groups: ProblemGroup[]): ProblemGroup[] {
  return groups.toSorted((a, b) => SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity));
}
