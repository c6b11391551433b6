import { getSystemErrorMap } from "node:util";

/** The exit code when there is no result: wrong usage, no arena, or a file that cannot be read or written. */
export const FAILED = 2;

/** A failure that the user can mend. It is told in one line. */
export class CommandError extends Error {
  override name = "CommandError";
}

/** An error as a sentence, without the code and system call that Node puts in its messages. */
export function explain(error: unknown): string {
  const { errno, message } = error as NodeJS.ErrnoException;
  const cause = errno === undefined ? undefined : getSystemErrorMap().get(errno)?.[1];
  return cause ? `${cause[0].toUpperCase()}${cause.slice(1)}.` : message;
}
