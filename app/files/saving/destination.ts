import type { DiskState } from "../../../src/files/served-protocol.ts";

/** A file that a frame can be saved over. */
export interface Destination {
  /** The version of the file that the frame was read from, or last saved as. */
  revision: string;
  /** Whether the original has to be downloaded, since nothing can be written beside the file. */
  downloadsOriginal: boolean;
  inspect: () => Promise<DiskState>;
  /** Replaces the file if it is still as `expected`, or throws ChangedOnDisk. Gives the name of the kept original. */
  write: (content: Blob, expected: DiskState, signal: AbortSignal) => Promise<string | null>;
}

export class ChangedOnDisk extends Error {
  override name = "ChangedOnDisk";
  override message = "The file has changed on disk since it was read.";
}
