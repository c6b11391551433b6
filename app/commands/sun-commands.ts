import { MAP_KIND } from "../files/kinds/map.ts";
import { openAs } from "../files/opening/incoming.ts";
import { askForFiles } from "../files/opening/intake.ts";
import { frameOf } from "../files/opening/open.ts";
import { useMap, visibleMap } from "../sun/map-store.ts";
import type { Command } from "./command.ts";

const openChosenMap = ([file]: File[]): unknown => file && openAs(MAP_KIND, frameOf(file.name, file));

const WORDS = "magnetogram map fits hmi gong mdi adapt sharp synoptic";

export const SUN_COMMANDS = {
  openMap: { title: "Open a magnetogram…", words: WORDS, run: () => askForFiles({}, openChosenMap) },
  buildCorona: {
    title: "Build a corona from the map…",
    words: `${WORDS} pfss potential field generate`,
    enabled: () => useMap.getState().shown?.map.grid.isGlobal ?? false,
    run: async () => (await import("../sun/build-corona.ts")).showBuildDialog(),
  },
  showMap: {
    title: "Magnetogram",
    words: WORDS,
    enabled: () => useMap.getState().shown !== null,
    checked: () => visibleMap(useMap.getState()) !== null,
    run: () => useMap.setState(({ isVisible }) => ({ isVisible: !isVisible })),
  },
} satisfies Record<string, Command>;
