import { expose, transfer } from "comlink";
import { type FluxDocument, transferablesOf } from "../../src/format/document.ts";
import { declaredSize } from "../../src/format/gzip.ts";
import { checkSize } from "../../src/format/limits.ts";
import { documentFrom, documentOf, type ReadOptions } from "../../src/format/read.ts";
import { readInflated, readRowsInflating } from "../../src/format/reading/read-while-inflating.ts";
import { type GeneratorKind, generate } from "../../src/generate/generators.ts";
import { inflatedFrom, inflateHere, inflateInto } from "./inflate.ts";
import { throttled } from "./progress.ts";

export interface Loaded {
  document: FluxDocument;
  /** The file as it came, if reading the document's own text again might not give the same rows. */
  original: Blob | null;
}

function explainUnreadable(): never {
  throw new Error("The file may have been changed, moved or locked since it was chosen. Open it again.");
}

const bytesOf = async (blob: Blob): Promise<Uint8Array<ArrayBuffer>> =>
  new Uint8Array(await blob.arrayBuffer().catch(explainUnreadable));

/** Null if the file is not one sound gzip member. */
async function readFromInflater(file: Blob, inflater: MessagePort, options: ReadOptions): Promise<Loaded | null> {
  const length = declaredSize(await bytesOf(file.slice(-4)));
  let original: Blob | null = null;
  const keep = (copy: Blob): void => {
    original = copy;
  };
  const read = await readInflated(length, () => inflatedFrom(inflater, keep), options);
  inflater.close();
  return read && { document: documentFrom(read, options), original };
}

async function readHere(file: Blob, options: ReadOptions): Promise<Loaded> {
  const bytes = await bytesOf(file);
  const document = documentFrom(await readRowsInflating(bytes, () => inflateHere([bytes]), options), options);
  const text = document.source.bytes;
  const isVerbatim = text.buffer === bytes.buffer && text.length === bytes.length;
  // A file on disk may change later, so it is copied. Any other blob is safe as it is.
  return { document, original: isVerbatim || options.frame ? null : file instanceof File ? new Blob([bytes]) : file };
}

const jobs = {
  /** `inflater` is the port of another worker that runs `inflateInto` on this file. */
  async read(
    file: Blob,
    frame: number,
    onProgress?: (fraction: number) => void,
    inflater?: MessagePort,
  ): Promise<Loaded> {
    checkSize(file.size);
    const options = { frame, onProgress: onProgress && throttled(onProgress) };
    const loaded = (inflater && (await readFromInflater(file, inflater, options))) ?? (await readHere(file, options));
    if (frame > 0) {
      // A later time step is a text of its own, which was never zipped.
      loaded.document.source.gzipped = false;
      loaded.original = null;
    }
    return transfer(loaded, transferablesOf(loaded.document));
  },
  generate(kind: GeneratorKind, parameters: Record<string, number>): FluxDocument {
    const document = documentOf(generate(kind, parameters));
    return transfer(document, transferablesOf(document));
  },
  inflateInto,
};

export type Jobs = typeof jobs;

expose(jobs);
