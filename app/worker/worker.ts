import { expose, transfer } from "comlink";
import { linking, linkingWithAll } from "../../src/analysis/topology/linking.ts";
import { type FluxDocument, transferablesOf } from "../../src/format/document.ts";
import { checkSize } from "../../src/format/limits.ts";
import { documentOf, readFlux } from "../../src/format/read.ts";
import { type GeneratorKind, generate } from "../../src/generate/generators.ts";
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
  async read(file: Blob, frame: number, onProgress: (fraction: number) => void): Promise<Loaded> {
    checkSize(file.size);
    const bytes = new Uint8Array(await file.arrayBuffer().catch(explainUnreadable));
    const document = readFlux(bytes, { frame, onProgress: throttled(onProgress) });
    // A later time step is a text of its own, which was never zipped.
    if (frame > 0) document.source.gzipped = false;
    const text = document.source.bytes;
    const isVerbatim = text.buffer === bytes.buffer && text.length === bytes.length;
    return transfer(
      { document, original: isVerbatim || frame > 0 ? null : new Blob([bytes]) },
      transferablesOf(document),
    );
  },
  generate(kind: GeneratorKind, parameters: Record<string, number>): FluxDocument {
    const document = documentOf(generate(kind, parameters));
    return transfer(document, transferablesOf(document));
  },
  linking,
  linkingWithAll: ((arena, fluxon, onProgress) =>
    linkingWithAll(arena, fluxon, onProgress && throttled(onProgress))) satisfies typeof linkingWithAll,
};

export type Jobs = typeof jobs;

expose(jobs);
