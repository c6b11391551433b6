import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { hasShared, sharedDirectory } from "./shared.ts";

const FITS_ENDING = /\.(fits|fts)(\.gz)?$/;

export const sharedMapPath = (name: string): string => join(sharedDirectory, "sun", name);

/** The names of the real magnetograms, or none without the reference files. */
export function sharedMaps(): string[] {
  return hasShared ? readdirSync(sharedMapPath("")).filter((name) => FITS_ENDING.test(name)) : [];
}

/** The expected values that lie beside a real magnetogram. */
export function expectedOf(name: string, ending: ".json" | ".pfss.json"): unknown {
  return JSON.parse(readFileSync(sharedMapPath(name.replace(FITS_ENDING, ending)), "utf8"));
}
