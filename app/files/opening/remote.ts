import { checkSize, LIMITS } from "../../../src/format/limits.ts";
import type { Frame } from "../../store/series.ts";
import { asBlob } from "../saving/download.ts";

export const fetchFile = async (address: string, signal?: AbortSignal): Promise<Blob> =>
  (await fetchVersion(address, signal)).content;

/** A file, and the tag by which its server knows this version of it. */
export async function fetchVersion(address: string, signal?: AbortSignal): Promise<{ content: Blob; tag?: string }> {
  const url = URL.canParse(address, location.href) ? new URL(address, location.href) : null;
  if (!url || !["http:", "https:"].includes(url.protocol))
    throw new Error(`"${address}" is not an http or https address.`);
  const response = await fetch(url, { signal, cache: "no-cache" }).catch(() => {
    const cors =
      url.origin === location.origin ? "" : " It may be down, or may not let other sites read the file (CORS).";
    throw new Error(`There is no answer from ${url.host}.${cors}`);
  });
  if (!response.ok)
    throw new Error(`${url.host} answered ${response.status} ${response.statusText}`.trimEnd().concat("."));
  checkSize(Number(response.headers.get("content-length")));
  return { content: await receive(response, url.host), tag: response.headers.get("etag")?.replaceAll('"', "") };
}

/** A server need not say how much it will send. */
async function receive({ body }: Response, host: string): Promise<Blob> {
  const reader = body?.getReader();
  const chunks: Uint8Array[] = [];
  for (let size = 0; ; ) {
    const { value } =
      (await reader?.read().catch(() => {
        throw new Error(`The connection to ${host} broke before the whole file had come.`);
      })) ?? {};
    if (!value) return asBlob(chunks);
    size += value.length;
    if (size > LIMITS.bytes) void reader?.cancel();
    checkSize(size);
    chunks.push(value);
  }
}

function nameIn(address: string): string {
  const last =
    address
      .replace(/[?#].*/s, "")
      .split("/")
      .findLast(Boolean) ?? "arena.flux";
  try {
    return decodeURIComponent(last);
  } catch {
    return last;
  }
}

export function remoteFrame(url: string): Frame {
  return { name: nameIn(url), fetch: (signal) => fetchFile(url, signal), frameInFile: 0 };
}
