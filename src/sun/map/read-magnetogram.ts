import type { Header } from "../fits/header.ts";
import { findImage } from "../fits/image.ts";
import { FitsError } from "../fits/limits.ts";
import { type Coordinates, coordinatesOf } from "./coordinates.ts";
import type { Magnetogram } from "./magnetogram.ts";

/** ADAPT comes first, because its headers name the instrument that feeds it. */
const CREDITS = {
  ADAPT: "AFRL and NSO",
  HMI: "NASA/SDO and the HMI science team",
  MDI: "SOHO (ESA and NASA) and the Stanford MDI team",
  GONG: "the NSO Integrated Synoptic Program",
};

const GAUSS_PER_UNIT: [unit: RegExp, gauss: number][] = [
  [/^(g|gauss|mx\s*\/\s*cm(\^|\*\*)?2|mx[ .]cm\^?-2)$/i, 1],
  [/^(T|[Tt]esla|TESLA)$/, 1e4],
  [/^mT$/, 10],
  [/^(uT|micro-?tesla)$/i, 0.01],
];

function describe(header: Header): Pick<Magnetogram, "title" | "credit"> {
  const makers = ["MODEL", "TELESCOP", "INSTRUME", "ORIGIN"].flatMap((key) => header.text(key) ?? []);
  const [known, credit] = Object.entries(CREDITS).find(([name]) => makers.join().toUpperCase().includes(name)) ?? [];
  const [patch, rotation] = [header.number("HARPNUM"), header.number("CAR_ROT")];
  const time = (header.text("MAPTIME")?.includes("T") ? header.text("MAPTIME") : header.text("DATE-OBS"))?.slice(0, 16);
  const what = `${known ?? makers[0] ?? "Magnetogram"}${patch === undefined ? "" : ` SHARP ${patch}`}`;
  const when =
    rotation !== undefined && patch === undefined ? `Carrington rotation ${rotation}` : time?.replace("T", " ");
  return { title: when ? `${what}, ${when}` : what, credit: credit ?? null };
}

/** Converts to gauss in place, and returns a note if the unit is unknown. */
function convertToGauss(values: Float32Array, unit = "G"): string[] {
  const gauss = GAUSS_PER_UNIT.find(([pattern]) => pattern.test(unit))?.[1];
  if (gauss === undefined)
    return [`BUNIT is "${unit}", which is no known unit of field. The values are taken as gauss.`];
  if (gauss !== 1) for (let index = 0; index < values.length; index++) values[index] *= gauss;
  return [];
}

/** Turns a plane in place, so that longitude and latitude grow with the column and the row. */
function reorder(
  values: Float32Array,
  columns: number,
  [columnsReversed, rowsReversed]: Coordinates["reversed"],
): void {
  if (rowsReversed) values.reverse();
  if (columnsReversed === rowsReversed) return;
  for (let start = 0; start < values.length; start += columns) values.subarray(start, start + columns).reverse();
}

function meanOf(realisations: Float32Array[]): Float32Array {
  if (realisations.length === 1) return realisations[0];
  return realisations[0].map(
    (_, index) => realisations.reduce((sum, values) => sum + values[index], 0) / realisations.length,
  );
}

/** Reads a synoptic map or a patch from a FITS file. Throws FitsError, whose message names the cause. */
export function readMagnetogram(file: Uint8Array): Magnetogram {
  const image = findImage(file);
  const { header, columns, rows, planes } = image;
  const { grid, reversed, notes } = coordinatesOf(image);
  const values = image.readValues();
  if (values.every(Number.isNaN)) throw new FitsError("The map is blank: no pixel has a value.");
  notes.push(...convertToGauss(values, header.text("BUNIT")));
  const size = columns * rows;
  const realisations = Array.from({ length: planes }, (_, plane) => values.subarray(plane * size, (plane + 1) * size));
  for (const realisation of realisations) reorder(realisation, columns, reversed);
  return { ...describe(header), columns, rows, grid, realisations, mean: meanOf(realisations), notes };
}

/** The map's buffers, each once, for `postMessage`. */
export function mapTransferables({ realisations, mean }: Magnetogram): ArrayBuffer[] {
  return [...new Set([realisations[0].buffer, mean.buffer])].filter((buffer) => buffer instanceof ArrayBuffer);
}
