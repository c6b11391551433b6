import { rawText } from "../../format/bytes.ts";
import type { FluxDocument } from "../../format/document.ts";
import { brief } from "../../format/numbers.ts";

/** How an arena was built from a map. */
export interface PfssRecord {
  map: string;
  /** Null if the map has only one. */
  realisation: number | null;
  fluxons: number;
  surface: number;
  open: number;
  degree: number;
  /** Fluxes are in gauss times square solar radii. */
  unitFlux: number;
  openFlux: number;
}

export const MAXWELLS_PER_UNIT = 6.96e10 ** 2;
const LONGEST_NAME = 200;
/** Files hold this row for ever, so its form must not change. */
const UNIT_FLUX_ROW = /^#\s*Unit flux: (\S+) G Rsun\^2/m;
/** The record is written first, and only other comments can come before it. */
const SEARCHED_BYTES = 1 << 16;

/** The comment rows that stand at the top of the arena's file. */
export function recordComment({
  map,
  realisation,
  fluxons,
  surface,
  open,
  degree,
  unitFlux,
  openFlux,
}: PfssRecord): string {
  const name = [...map.replace(/[\p{Cc}\p{Zl}\p{Zp}]/gu, " ")].slice(0, LONGEST_NAME).join("");
  const choice = realisation === null ? "" : ` --realisation ${realisation}`;
  return [
    "# A potential field with a source surface, built by flux-arena (record version 1)",
    `# Map: ${name}`,
    `# Parameters: --fluxons ${fluxons} --surface ${surface} --open ${open} --degree ${degree}${choice}`,
    `# Unit flux: ${brief(unitFlux)} G Rsun^2 = ${(unitFlux * MAXWELLS_PER_UNIT).toExponential(4)} Mx for each fluxon`,
    `# Open flux: ${brief(openFlux)} G Rsun^2, unsigned`,
    "",
  ].join("\n");
}

/** Each text is searched once. A retyped row gives its document another text. */
const unitFluxes = new WeakMap<Uint8Array, number>();

/** In gauss times square solar radii, or null if the text was not built from a map. */
export function unitFluxIn(text: Uint8Array): number | null {
  const unitFlux = unitFluxes.get(text) ?? Number(UNIT_FLUX_ROW.exec(rawText(text.subarray(0, SEARCHED_BYTES)))?.[1]);
  unitFluxes.set(text, unitFlux);
  return unitFlux > 0 && unitFlux < Infinity ? unitFlux : null;
}

/** The first frame of a series that records its unit flux. */
export interface UnitLender {
  name: string;
  gaussPerUnit: number;
}

/**
 * What flux over area must be multiplied by to give gauss, or null if that is not known. FLUX drops comments, so its
 * snapshots record no unit flux, and take the lender's.
 */
export function gaussPerUnit({ arena, source }: FluxDocument, lender: UnitLender | null = null): number | null {
  const { boundary } = arena.settings;
  const unitFlux = unitFluxIn(source.bytes);
  const isRecorded = unitFlux !== null && boundary?.type === "sphere";
  return isRecorded ? unitFlux * boundary.radius ** 2 : (lender?.gaussPerUnit ?? null);
}
