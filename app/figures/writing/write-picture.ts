import { proxy, transfer } from "comlink";
import { type FigureFormat, MEDIA_TYPES } from "../../../src/figure/writers/formats.ts";
import { asBlob, download } from "../../files/saving/download.ts";
import { messageOf, type Notice, runTask, type TaskControl } from "../../store/page/notices.ts";
import { perPage } from "../../store/scope.ts";
import { workerPool } from "../../worker/worker-pool.ts";
import type { FigureJobs, Picture, Request, Written } from "./jobs.ts";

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

export type PictureSource = (signal: AbortSignal) => Promise<Picture>;

export async function writePicture(
  source: PictureSource,
  { format, resolution }: Omit<Request, "font">,
  { signal, progress }: Pick<TaskControl, "signal" | "progress">,
): Promise<Written> {
  const [picture, font] = await Promise.all([source(signal), format === "svg" ? null : loadFont()]);
  const handedOver = transfer(picture, "buffers" in picture ? picture.buffers : []);
  const workers = format === "pdf" ? pdfWorkers : plainWorkers;
  return workers.run(signal, (jobs) => jobs.write(handedOver, { format, resolution, font }, proxy(progress)));
}

export const SAVING_TASK = "Drawing the figure";

export interface Outcome {
  tone: Notice["tone"];
  text: string;
}

/** Writes a picture behind a progress bar, and downloads it. The name has no ending. Null if it is cancelled. */
export function savePicture(
  name: string,
  source: PictureSource,
  format: FigureFormat,
  dpi: number,
): Promise<Outcome | null> {
  return runTask(SAVING_TASK, async (control): Promise<Outcome> => {
    try {
      const { bytes, warnings } = await writePicture(source, { format, resolution: dpi }, control);
      download(`${name}.${format}`, asBlob([bytes], MEDIA_TYPES[format]));
      const text = [`Saved the ${format.toUpperCase()}.`, ...warnings].join(" ");
      return { tone: warnings.length > 0 ? "warning" : "info", text };
    } catch (error) {
      return { tone: "error", text: `The ${format.toUpperCase()} was not saved. ${messageOf(error)}` };
    }
  });
}
