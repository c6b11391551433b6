import type { FileKind } from "../../files/kinds/file-kind.ts";

/** Any JSON object is taken for a view, so that a faulty one gets a message about its fields. */
export const VIEW_KIND: FileKind = {
  noun: "view",
  recognises: (start) => /^\s*\{/.test(start),
  async open({ name, bytes }) {
    const { openViewFile } = await import("./saved-views.ts");
    await openViewFile(name, new Blob([bytes as Uint8Array<ArrayBuffer>]));
  },
};
