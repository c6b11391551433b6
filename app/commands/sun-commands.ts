import { askForFiles } from "../files/opening/intake.ts";
import { messageOf, notify } from "../store/page/notices.ts";
import { useMap, visibleMap } from "../sun/map-store.ts";
import type { Command } from "./command.ts";

async function openChosenMap([file]: File[]): Promise<void> {
  try {
    const { openMap } = await import("../sun/open-map.ts");
    if (file) await openMap({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
  } catch (error) {
    notify("error", `Could not read that. ${messageOf(error)}`);
  }
}

const WORDS = "magnetogram map fits hmi gong mdi adapt sharp synoptic";

export const MAP_FILE_COMMANDS = {
  openMap: { title: "Open a magnetogram…", words: WORDS, run: () => askForFiles({}, openChosenMap) },
  buildCorona: {
    title: "Build a corona from the map…",
    words: `${WORDS} pfss potential field generate`,
    enabled: () => useMap.getState().shown?.map.grid.isGlobal ?? false,
    run: async () => (await import("../sun/build-corona.ts")).showBuildDialog(),
  },
} satisfies Record<string, Command>;

export const MAP_VIEW_COMMANDS = {
  showMap: {
    title: "Magnetogram",
    words: WORDS,
    enabled: () => useMap.getState().shown !== null,
    checked: () => visibleMap(useMap.getState()) !== null,
    run: () => useMap.setState(({ isVisible }) => ({ isVisible: !isVisible })),
  },
} satisfies Record<string, Command>;
