import { FluxReadError } from "../../format/limits.ts";

export const FITS_LIMITS = {
  /** In the whole image, with all its planes. */
  pixels: 2 ** 26,
  /** Along one side. */
  side: 2 ** 15,
  planes: 256,
  /** In one header. */
  cards: 100_000,
  /** Headers that are passed over in search of an image. */
  headers: 100,
} as const;

/** A file that gives no map. The message is meant for the user. */
export class FitsError extends FluxReadError {}

export function cutShort(where: string): FitsError {
  return new FitsError(`The FITS file is cut short: it ends in ${where}.`);
}
