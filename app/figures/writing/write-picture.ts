import { type FigureFormat, MEDIA_TYPES } from "../../../src/figure/writers/formats.ts";
import { asBlob, download } from "../../files/saving/download.ts";
import { notify, runTask } from "../../store/notices.ts";
import { perPage } from "../../store/scope.ts";
import { workerPool } from "../../worker/worker-pool.ts";
import type { FigureJobs, Picture, Written } from "./jobs.ts";

/** The PDF library and its font would add a megabyte to every shared page, so the one-file build goes without. */
export const CAN_WRITE_PDF = import.meta.env.MODE !== "standalone";

const plainWorkers = workerPool<FigureJobs>(() => import("./figure-worker.ts?worker&inline"));
const pdfWorkers = CAN_WRITE_PDF ? workerPool<FigureJobs>(() => import("./pdf-worker.ts?worker&inline")) : plainWorkers;
const fetched = perPage((): { font?: ArrayBuffer } => ({}));

/** Null where there is none to be had. A PNG is then set in Arial or Helvetica, which have the same letter widths. */
async function loadFont(): Promise<ArrayBuffer | null> {
  if (!CAN_WRITE_PDF) return null;
  try {
    if (!fetched().font) {
      const response = await fetch(
        (await import("@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf?url")).default,
      );
      if (response.ok) fetched().font = await response.arrayBuffer();
    }
    return fetched().font ?? null;
  } catch {
    return null;
  }
}

export async function writePicture(
  picture: Picture,
  format: FigureFormat,
  dpi: number,
  signal: AbortSignal,
): Promise<Written> {
  const font = format === "svg" ? null : await loadFont();
  return (format === "pdf" ? pdfWorkers : plainWorkers).run(signal, (jobs) => jobs.write(picture, format, dpi, font));
}

/** Writes a picture behind a progress bar, and downloads it. The name has no ending. */
export function savePicture(
  name: string,
  picture: () => Picture | Promise<Picture>,
  format: FigureFormat,
  dpi: number,
): Promise<unknown> {
  return runTask("Drawing the figure", async ({ signal }) => {
    const { bytes, warnings } = await writePicture(await picture(), format, dpi, signal);
    download(`${name}.${format}`, asBlob([bytes], MEDIA_TYPES[format]));
    for (const warning of warnings) notify("warning", warning);
  });
}
