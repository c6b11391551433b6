import { checkSize } from "../../src/format/limits.ts";
import type { Frame } from "../store/series.ts";

export async function fetchFile(address: string, signal?: AbortSignal): Promise<Blob> {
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
  return response.blob();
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

export function remoteFrame(url: string, name = nameIn(url)): Frame {
  return { name, fetch: (signal) => fetchFile(url, signal), frameInFile: 0 };
}
