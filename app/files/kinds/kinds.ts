import { VIEW_KIND } from "../../figures/views/view-kind.ts";
import type { FileKind } from "./file-kind.ts";
import { MAP_KIND } from "./map.ts";

/** In the order in which they open, after any arenas. A view goes last, since it may set how the map is shown. */
export const FILE_KINDS: FileKind[] = [MAP_KIND, VIEW_KIND];

/** Undefined for an arena. */
export const kindOf = (start = ""): FileKind | undefined => FILE_KINDS.find(({ recognises }) => recognises(start));
