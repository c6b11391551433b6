import { type JSX, useEffect, useState } from "react";
import type { Arena } from "../../src/arena/arena.ts";
import type { ShownMap } from "../../src/sun/map/settings.ts";
import { Thumbnail } from "../panels/widgets/thumbnail.tsx";
import { useNotices } from "../store/page/notices.ts";
import { workerPool } from "../worker/worker-pool.ts";
import type { SampleSunJobs } from "./sample-sun-worker.ts";

const pool = workerPool<SampleSunJobs>(() => import("./sample-sun-worker.ts?worker&inline"));

/** The picture waits this long, so that it never holds up a file that opens at once. */
const DELAY_MS = 250;

/** The gallery's realistic Sun. A worker builds it after the start screen has shown, but not while a file is opening. */
export function SunThumbnail({ width, height }: { width: number; height: number }): JSX.Element {
  const [sample, setSample] = useState<{ arena: Arena; map: ShownMap } | null>(null);
  const isBusy = useNotices(({ tasks }) => tasks.length > 0);
  useEffect(() => {
    if (sample || isBusy) return;
    const gone = new AbortController();
    const show = async (): Promise<void> => setSample(await pool.run(gone.signal, (jobs) => jobs.sampleSun()));
    // If the code cannot be loaded, the card still works or says why.
    const timer = setTimeout(() => show().catch(() => {}), DELAY_MS);
    return () => {
      clearTimeout(timer);
      gone.abort();
    };
  }, [sample, isBusy]);
  return <Thumbnail arena={sample?.arena ?? null} map={sample?.map} width={width} height={height} />;
}
