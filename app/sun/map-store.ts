import { create } from "zustand";
import type { Magnetogram } from "../../src/sun/map/magnetogram.ts";
import type { MapSettings, ShownMap } from "../../src/sun/map/settings.ts";

export interface MapFile {
  name: string;
  bytes: Uint8Array;
}

export interface LoadedMap {
  map: Magnetogram;
  file: MapFile;
}

/** The magnetogram that lies under the open file or series. */
export interface MapState {
  shown: ShownMap | null;
  isVisible: boolean;
  /** The map as it came, for a shared page. */
  file: MapFile | null;
}

export const useMap = create<MapState>(() => ({ shown: null, isVisible: true, file: null }));

export const visibleMap = ({ shown, isVisible }: MapState): ShownMap | null => (isVisible ? shown : null);

export function changeMapSettings(changes: Partial<MapSettings>): void {
  useMap.setState(({ shown }) => ({ shown: shown && { ...shown, settings: { ...shown.settings, ...changes } } }));
}

export function closeMap(): void {
  useMap.setState(useMap.getInitialState());
}

export function currentMap(): LoadedMap | null {
  const { shown, file } = useMap.getState();
  return shown && file && { map: shown.map, file };
}
