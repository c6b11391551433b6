import { expose } from "comlink";
import type { MeasureName } from "../../../src/analysis/measures/measures.ts";
import { type ExportFormat, exportDocument } from "../../../src/export/formats.ts";
import type { FluxDocument } from "../../../src/format/document.ts";
import type { ProblemGroup } from "../../../src/format/problem.ts";
import { throttled } from "../../worker/progress.ts";
import { asBlob } from "./download.ts";

export interface Writing {
  format: ExportFormat;
  gzip: boolean;
  /** Costly measures to add to a table. */
  measures?: readonly MeasureName[];
}

const ZIP_STEP_BYTES = 1 << 20;

function gzipped(content: Blob, onProgress: (fraction: number) => void): Promise<Blob> {
  let offset = 0;
  const pieces = new ReadableStream<BufferSource>({
    async pull(stream) {
      if (offset >= content.size) return stream.close();
      onProgress(offset / content.size);
      stream.enqueue(new Uint8Array(await content.slice(offset, offset + ZIP_STEP_BYTES).arrayBuffer()));
      offset += ZIP_STEP_BYTES;
    },
  });
  const headers = { "Content-Type": "application/gzip" };
  return new Response(pieces.pipeThrough(new CompressionStream("gzip")), { headers }).blob();
}

/** A multiple of three, so that the pieces join with no padding between them. */
const BASE64_STEP_BYTES = 3 << 13;

const jobs = {
  async write(
    document: FluxDocument,
    { format, gzip, measures }: Writing,
    onProgress: (fraction: number) => void,
  ): Promise<{ content: Blob; repairs: ProblemGroup[] }> {
    const { chunks, repairs } = exportDocument(document, format, { measures, onProgress: throttled(onProgress) });
    const content = asBlob(chunks);
    return { content: gzip ? await gzipped(content, throttled(onProgress)) : content, repairs };
  },
  gzip: (content: Blob): Promise<Blob> => gzipped(content, () => {}),
  async toBase64(content: Blob): Promise<Blob> {
    const bytes = new Uint8Array(await content.arrayBuffer());
    const pieces: string[] = [];
    for (let at = 0; at < bytes.length; at += BASE64_STEP_BYTES)
      pieces.push(btoa(Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + BASE64_STEP_BYTES))));
    return new Blob(pieces);
  },
};

export type ExportJobs = typeof jobs;

expose(jobs);
