/** What the command line's server and the page say to each other. docs/saving.md describes the routes. */

export interface ListedFile {
  name: string;
  url: string;
  size: number;
  /** Differs whenever the file is written to or replaced. */
  revision: string;
  /** How a file that was named by itself starts, which tells its kind. The files of a folder are all arenas. */
  start?: string;
  /** It came through a pipe, so there is no file to save to. */
  piped?: true;
}

export interface Listing {
  version: 1;
  watch: boolean;
  readOnly: boolean;
  /** Grows with each change of the list, from one run of the command to the next too. */
  serial: number;
  files: ListedFile[];
}

/** What saving over a file would meet. */
export interface DiskState {
  /** Null if the file has gone. */
  revision: string | null;
  /** The name under which its present content would be kept. Null if that content is an earlier save. */
  originalName: string | null;
}

export interface SavedFile {
  file: ListedFile;
  /** That of the first list to show this save. */
  serial: number;
  /** The name under which the replaced content was kept. */
  originalName: string | null;
}

/** The status of a save that was refused because the file is not at the revision that the page expected. */
export const CHANGED_ON_DISK = 412;
