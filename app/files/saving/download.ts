const REVOKE_AFTER_MS = 60_000;

export const asBlob = (chunks: Uint8Array[], type = "application/octet-stream"): Blob =>
  new Blob(chunks as Uint8Array<ArrayBuffer>[], { type });

/** A file's name without its folder and its .flux or .flux.gz, safe to save under. */
export function stemOf(name: string): string {
  const base = name.slice(name.lastIndexOf("/") + 1).replace(/(\.flux)?(\.gz)?$/i, "");
  return base.replace(/[\p{Cc}\p{Cf}\\:*?"<>|]/gu, "_").replace(/^\.+/, "") || "arena";
}

export function download(name: string, content: Blob): void {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(content), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), REVOKE_AFTER_MS);
}
