import { isArenaName } from "../series/names.ts";

/** File systems allow 255 bytes, and the name of a kept original is a little longer than its file's. */
const LONGEST_NAME_BYTES = 240;

/** Hidden files are what editors and copiers leave, such as the "._" twins that macOS makes. */
export const belongsInSeries = (name: string): boolean => isArenaName(name) && !name.startsWith(".");

/** The name of the nth kept original of a file, from 1. It is no arena's name, so series and --watch pass it over. */
export const nameOfOriginal = (name: string, nth = 1): string => (nth === 1 ? `${name}.orig` : `${name}.orig${nth}`);

/** Why a new arena file cannot have this name, or null if it can. */
export function faultInNewName(name: string): string | null {
  if (/[/\\]/.test(name)) return "Give a name without a folder. The new file goes beside the open one.";
  if (/[\p{Cc}\p{Cf}:*?"<>|]/u.test(name)) return 'A name cannot hold control characters or any of : * ? " < > |';
  if (name.startsWith(".")) return "A name cannot start with a dot.";
  if (!isArenaName(name)) return "The name must end in .flux or .flux.gz.";
  return new TextEncoder().encode(name).length > LONGEST_NAME_BYTES ? "The name is too long." : null;
}
