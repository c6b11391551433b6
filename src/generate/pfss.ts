import type { Arena } from "../arena/arena.ts";
import { writeNormal } from "../format/normal.ts";
import type { Magnetogram } from "../sun/map/magnetogram.ts";
import { fieldLines } from "../sun/pfss/field-lines.ts";
import { carriedOut } from "../sun/pfss/line-vertices.ts";
import { mapHarmonics, tapered } from "../sun/pfss/map-harmonics.ts";
import { PotentialField } from "../sun/pfss/potential-field.ts";
import { type PfssRecord, recordComment } from "../sun/pfss/record.ts";
import { appendLine, arenaFor, linkNeighbors, sunWithOpenSphere } from "./builder.ts";
import { checkedValues } from "./parameters.ts";
import { PFSS_PARAMETERS, radiiFault } from "./pfss-parameters.ts";

export type PfssValues = Partial<Record<keyof typeof PFSS_PARAMETERS, number>>;

export interface PfssOptions {
  /** The map's file name, for the record. */
  name?: string;
  realisation?: number;
  /** Links take half the time, and a preview does without them. */
  withLinks?: boolean;
  onProgress?: (fraction: number) => void;
}

export interface PfssArena {
  arena: Arena;
  record: PfssRecord;
}

/** The shares of the time at which the field is solved and the lines are traced. */
const [SOLVED, TRACED] = [0.2, 0.5];
const LOWEST_DEGREE = 30;

/** Finer detail than this would have less than a fluxon to each patch of flux. The map's own rows limit it too. */
function suitableDegree(map: Magnetogram, fluxons: number): number {
  return Math.max(LOWEST_DEGREE, Math.min(Math.floor(2.7 * Math.sqrt(fluxons)), map.rows, PFSS_PARAMETERS.degree.max));
}

/** A corona from a whole-Sun map: its potential field, as fluxons of equal flux. Wrong input throws a RangeError. */
export function buildPfss(map: Magnetogram, given: PfssValues, options: PfssOptions = {}): PfssArena {
  const { name, realisation = 1, withLinks = true, onProgress } = options;
  const { fluxons, surface, open, ...values } = checkedValues("pfss", PFSS_PARAMETERS, given);
  if (!map.grid.isGlobal) throw new RangeError("This map is a patch. A corona needs a map of the whole Sun.");
  const fault = radiiFault({ surface, open });
  if (fault) throw new RangeError(fault);
  const degree = values.degree || suitableDegree(map, fluxons);
  const harmonics = tapered(mapHarmonics(map, realisation, degree));
  const field = new PotentialField(harmonics, surface, (done) => onProgress?.(done * SOLVED));
  const lines = fieldLines(harmonics, field, fluxons, (done) => onProgress?.(SOLVED + done * (TRACED - SOLVED)));

  const arena = arenaFor(fluxons, 0, sunWithOpenSphere(open));
  for (const line of lines.openOut) appendLine(arena, carriedOut(line, open), "end");
  for (const line of lines.closed) appendLine(arena, line);
  for (const line of lines.openIn) appendLine(arena, carriedOut(line, open).reverse(), "start");
  if (withLinks) linkNeighbors(arena, Infinity, (done) => onProgress?.(TRACED + done * (1 - TRACED)));
  onProgress?.(1);
  const record = {
    map: name ? `${name} (${map.title})` : map.title,
    realisation: map.realisations.length > 1 ? realisation : null,
    ...{ fluxons, surface, open, degree, unitFlux: lines.unitFlux, openFlux: lines.openFlux },
  };
  return { arena, record };
}

/** The arena's file, with the record at its top. */
export function writePfss({ arena, record }: PfssArena): Uint8Array[] {
  return [new TextEncoder().encode(recordComment(record)), ...writeNormal(arena)];
}
