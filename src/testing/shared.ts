import { existsSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";

/** Reference files that are not part of the project. Tests that need them are skipped without them. */
export const sharedDirectory = resolve(process.env.FLUX_SHARED ?? "../shared");
export const hasShared = process.env.FLUX_SHARED !== undefined && existsSync(join(sharedDirectory, "corpus"));

export function sharedArenas(folder: string): string[] {
  if (!hasShared) return [];
  const names = readdirSync(join(sharedDirectory, folder)).filter((name) => /\.flux(\.gz)?$/.test(name));
  return names.map((name) => join(sharedDirectory, folder, name));
}
