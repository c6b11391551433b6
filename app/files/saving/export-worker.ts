import { expose } from "comlink";
import { checkDocument } from "../../../src/analysis/checks/check.ts";
import type { MeasureName } from "../../../src/analysis/measures/measures.ts";
import { type ExportFormat, exportDocument } from "../../../src/export/formats.ts";
import type { FluxDocument } from "../../../src/format/document.ts";
import { throttled } from "../../worker/progress.ts";
import { asBlob } from "./download.ts";
import { type Findings, findingsOf } from "./findings.ts";

export interface Writing {
  format: ExportFormat;
  gzip: boolean;
  /** Costly measures to add to a table. */
  measures?: readonly MeasureName[];
  /** Whether to look for what FLUX would stop at or spoil. */
  isChecked?: boolean;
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
  /** Hands over the file as soon as it is written, and then checks it if that is asked for. */
  async write(
    document: FluxDocument,
    { format, gzip, measures, isChecked }: Writing,
    onProgress: (fraction: number) => void,
    onWritten: (content: Blob) => void,
  ): Promise<Findings> {
    const { chunks, repairs } = exportDocument(document, format, { measures, onProgress: throttled(onProgress) });
    const content = asBlob(chunks);
    await onWritten(gzip ? await gzipped(content, throttled(onProgress)) : content);
    return findingsOf(isChecked ? checkDocument(document) : [], repairs, format);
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
