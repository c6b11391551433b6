import type { Frame } from "../../store/series.ts";

/** A file on its way in, by any route: drop, dialog, address or command line. */
export interface IncomingFile {
  /** Its name, and how to read it and save it. */
  frame: Frame;
  /** Its first characters, unzipped. */
  start: string;
}

/** A kind of file that opens by itself or along with arenas. Whatever no kind recognises is read as an arena. */
export interface FileKind {
  /** Such as "map", for messages. */
  noun: string;
  recognises: (start: string) => boolean;
  /** Tells the user of any failure. Import what is heavy here, so that the start screen stays small. */
  open: (file: { name: string; bytes: Uint8Array }) => Promise<unknown>;
}
