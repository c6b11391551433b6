import { useEffect, useState } from "react";
import { MEASURES, type MeasureName } from "../../src/analysis/measures/measures.ts";
import { useAppearance } from "../store/appearance.ts";
import { useDocument } from "../store/document.ts";
import { isSlowToMeasure, measureInSlices } from "./measure-ahead.ts";

/**
 * A measure of the open arena by vertex index, in the unit that the user sees; null until a slow one has been found.
 * The component renders again whenever the values change, which a cheap measure does within the same array.
 */
export function useMeasure(name: MeasureName | null): Float64Array | null {
  useDocument(({ revision }) => revision);
  useAppearance(({ arrivals, isStopped }) => `${arrivals} ${isStopped}`);
  const values = useAppearance(({ appearance }) => appearance?.values);
  const [prepared, setPrepared] = useState<MeasureName | null>(null);
  const mustWait = values && name && name !== prepared && !MEASURES[name].isCostly && isSlowToMeasure(values.arena);
  useEffect(() => {
    if (!mustWait) return;
    const outdated = new AbortController();
    void measureInSlices(values, name).then(() => outdated.signal.aborted || setPrepared(name));
    return () => outdated.abort();
  }, [mustWait, values, name]);
  return name && values && !mustWait ? values.measure(name) : null;
}

/** What turns flux over area into gauss in the open arena, or null. */
export const useGaussPerUnit = (): number | null =>
  useAppearance(({ appearance }) => appearance?.values.gaussPerUnit ?? null);
