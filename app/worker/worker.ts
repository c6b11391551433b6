import { expose, transfer } from "comlink";
import { type FluxDocument, transferablesOf } from "../../src/format/document.ts";
import { checkSize } from "../../src/format/limits.ts";
import { documentFrom, documentOf } from "../../src/format/read.ts";
import { readRowsInflating } from "../../src/format/reading/read-while-inflating.ts";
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

const jobs = {
  /** `inflater` is the port of another worker that runs `inflateInto` on this file. */
  async read(
    file: Blob,
    frame: number,
    onProgress?: (fraction: number) => void,
    inflater?: MessagePort,
  ): Promise<Loaded> {
    checkSize(file.size);
    const bytes = new Uint8Array(await file.arrayBuffer().catch(explainUnreadable));
    const options = { frame, onProgress: onProgress && throttled(onProgress) };
    const inflate = (): AsyncIterable<Uint8Array> => (inflater ? inflatedFrom(inflater) : inflateHere(bytes));
    const document = documentFrom(await readRowsInflating(bytes, inflate, options), options);
    inflater?.close();
    // A later time step is a text of its own, which was never zipped.
    if (frame > 0) document.source.gzipped = false;
    const text = document.source.bytes;
    const isVerbatim = text.buffer === bytes.buffer && text.length === bytes.length;
    // A file on disk may change later, so it is copied. Any other blob is safe as it is.
    const original = isVerbatim || frame > 0 ? null : file instanceof File ? new Blob([bytes]) : file;
    return transfer({ document, original }, transferablesOf(document));
  },
  generate(kind: GeneratorKind, parameters: Record<string, number>): FluxDocument {
    const document = documentOf(generate(kind, parameters));
    return transfer(document, transferablesOf(document));
  },
  inflateInto,
};

export type Jobs = typeof jobs;

expose(jobs);
