import { expose, transfer } from "comlink";
import { joinChunks } from "../../src/format/bytes.ts";
import { type FluxDocument, transferablesOf } from "../../src/format/document.ts";
import { readFlux } from "../../src/format/read.ts";
import { buildPfss, type PfssArena, type PfssValues, writePfss } from "../../src/generate/pfss.ts";
import type { Magnetogram } from "../../src/sun/map/magnetogram.ts";
import { mapTransferables, readMagnetogram } from "../../src/sun/map/read-magnetogram.ts";
import { throttled } from "../worker/progress.ts";

/** What a corona is built from, besides the map itself. */
export interface Recipe {
  values: PfssValues;
  realisation: number;
}

const jobs = {
  read(bytes: Uint8Array): Magnetogram {
    const map = readMagnetogram(bytes);
    return transfer(map, mapTransferables(map));
  },
  preview(map: Magnetogram, { values, realisation }: Recipe): PfssArena {
    return buildPfss(map, values, { realisation, withLinks: false });
  },
  build(
    map: Magnetogram,
    name: string,
    { values, realisation }: Recipe,
    onProgress: (fraction: number) => void,
  ): FluxDocument {
    const built = buildPfss(map, values, { name, realisation, onProgress: throttled(onProgress) });
    const document = readFlux(joinChunks(writePfss(built)));
    return transfer(document, transferablesOf(document));
  },
};

export type MapJobs = typeof jobs;

expose(jobs);
