import { useEffect, useRef, useState } from "react";
import type { PfssArena } from "../../src/generate/pfss.ts";
import type { Magnetogram } from "../../src/sun/map/magnetogram.ts";
import { messageOf } from "../store/page/notices.ts";
import { mapWorkers } from "./map-jobs.ts";
import type { Recipe } from "./map-worker.ts";

/** The preview stops short of this, so that it keeps up with a slider. */
export const PREVIEW_FLUXONS = 1000;

export interface Preview {
  recipe: Recipe | null;
  /** The last corona that could be built. */
  built: PfssArena | null;
  error: string | null;
}

/** A thinned corona, built in a worker. One build runs at a time, and the latest recipe is next. */
export function usePreview(map: Magnetogram, recipe: Recipe): Preview {
  const [preview, setPreview] = useState<Preview>({ recipe: null, built: null, error: null });
  const running = useRef<AbortController | null>(null);
  useEffect(
    () => () => {
      running.current?.abort();
      running.current = null;
    },
    [],
  );
  useEffect(() => {
    if (running.current || preview.recipe === recipe) return;
    running.current = new AbortController();
    const { signal } = running.current;
    const fluxons = Math.min(recipe.values.fluxons ?? Infinity, PREVIEW_FLUXONS);
    const finish = (result: Partial<Preview>): void => {
      if (signal.aborted) return;
      running.current = null;
      setPreview(({ built }) => ({ recipe, built, error: null, ...result }));
    };
    mapWorkers
      .run(signal, (jobs) => jobs.preview(map, { ...recipe, values: { ...recipe.values, fluxons } }))
      .then(
        (built) => finish({ built }),
        (error) => finish({ error: messageOf(error) }),
      );
  }, [map, recipe, preview]);
  return preview;
}
