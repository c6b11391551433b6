/** The most that is read. Past any of these a file is refused whole, since part of an arena would mislead. */
export const LIMITS = {
  /** The text's size, after gunzip too. */
  bytes: 2 ** 30,
  rowBytes: 2 ** 20,
  concentrations: 8_000_000,
  fluxons: 4_000_000,
  /** End vertices included. */
  vertices: 16_000_000,
  neighbors: 100_000_000,
  /** Problems, comments and settings together, since each is remembered. */
  notes: 16_000_000,
  /** In magnitude. Larger whole numbers have no double of their own. */
  label: Number.MAX_SAFE_INTEGER,
} as const;

/** The longest row that every FLUX reads. Its row buffer is the C library's BUFSIZ, which is 1,024 on macOS. */
export const FLUX_ROW_BYTES = 1000;
/** On Linux that buffer has 8,192 bytes. */
export const LINUX_ROW_BYTES = 8000;

/** A file that holds no arena or passes a limit. The message is meant for the user. */
export class FluxReadError extends Error {
  override name = "FluxReadError";
}

export function checkSize(bytes: number, when = ""): void {
  if (bytes <= LIMITS.bytes) return;
  throw new FluxReadError(`The file is larger than the limit of ${LIMITS.bytes / 2 ** 20} MiB${when}.`);
}
