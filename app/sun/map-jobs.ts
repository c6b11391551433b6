import { runTask } from "../store/page/notices.ts";
import { workerPool } from "../worker/worker-pool.ts";
import type { LoadedMap, MapFile } from "./map-store.ts";
import type { MapJobs } from "./map-worker.ts";

export const mapWorkers = workerPool<MapJobs>(() => import("./map-worker.ts?worker&inline"));

/** Null if the file is no map, which the user is told, or if reading is cancelled. */
export function loadMap(file: MapFile): Promise<LoadedMap | null> {
  return runTask(`Reading ${file.name}`, async ({ signal }) => ({
    map: await mapWorkers.run(signal, (jobs) => jobs.read(file.bytes)),
    file,
  }));
}

export async function loadSyntheticMap(): Promise<LoadedMap | null> {
  const { syntheticMapFile } = await import("../../src/generate/synthetic-map.ts");
  return loadMap({ name: "sun.fits", bytes: syntheticMapFile() });
}

export const arenaNameFor = ({ name }: MapFile): string => `${name.replace(/\.(fits?|fts)(\.gz|\.fz)?$/i, "")}.flux`;
