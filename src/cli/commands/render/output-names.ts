import { basename, extname, resolve } from "node:path";
import { type FigureFormat, MEDIA_TYPES } from "../../../figure/writers/formats.ts";
import { CommandError } from "../../failure.ts";

const FIELD = /%(0?\d{1,2})?d|%s|%%/g;

export const isPattern = (output: string): boolean => [...output.matchAll(FIELD)].some(([field]) => field !== "%%");

export function formatOf(output: string): FigureFormat {
  const ending = extname(output).slice(1).toLowerCase();
  if (Object.hasOwn(MEDIA_TYPES, ending)) return ending as FigureFormat;
  throw new CommandError(`The output must end in .svg, .pdf or .png, but is ${output}.`);
}

/** One name for each file. In a pattern, %d or %04d is the file's number, from 1, and %s is its name without .flux. */
export function outputNames(output: string, files: readonly string[]): string[] {
  if (!isPattern(output)) {
    if (files.length === 1) return [output];
    const example = output.replace(/(\.[^.]*)$/, "-%03d$1");
    throw new CommandError(`${files.length} figures need a numbered pattern in -o, such as ${example}.`);
  }
  const names = files.map((file, index) =>
    output.replace(FIELD, (field, digits = "0") => {
      if (field === "%s") return basename(file).replace(/(\.flux)?(\.gz)?$/i, "");
      return field === "%%" ? "%" : String(index + 1).padStart(Number(digits), "0");
    }),
  );
  const seen = new Set<string>();
  for (const name of names) {
    if (seen.has(resolve(name))) throw new CommandError(`Two figures would be written to ${name}. Put %03d in -o.`);
    seen.add(resolve(name));
  }
  return names;
}
