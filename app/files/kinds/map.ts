import type { FileKind } from "./file-kind.ts";

export const MAP_KIND: FileKind = {
  noun: "map",
  recognises: (start) => start.startsWith("SIMPLE  ="),
  open: async (file) => (await import("../../sun/open-map.ts")).openMap(file),
};
