import { startOfFile } from "../../files/file-start.ts";

/** Whether these bytes begin a FITS file, gzipped or not. */
export const isFits = (bytes: Uint8Array): boolean => startOfFile(bytes).startsWith("SIMPLE  =");
