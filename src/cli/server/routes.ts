import { readdir, readFile } from "node:fs/promises";
import type { IncomingMessage, ServerResponse } from "node:http";
import { extname, join, sep } from "node:path";
import { finished } from "node:stream/promises";
import type { Listing, SavedFile } from "../../files/served-protocol.ts";
import { LIMITS } from "../../format/limits.ts";
import { type Access, requireLoopbackHost, requireOwnSite } from "./access.ts";
import type { Catalogue } from "./catalogue.ts";
import { asWriteRefusal, type FileSaver } from "./file-saver.ts";
import { noSuchFile, Refusal, tooLarge } from "./refusal.ts";

interface Site {
  appFolder: string;
  catalogue: Catalogue;
  access: Access;
  /** Null under --read-only. */
  saver: FileSaver | null;
}

/** One request and its answer. `path` has no leading slash. */
interface Exchange {
  request: IncomingMessage;
  response: ServerResponse;
  path: string;
  query: URLSearchParams;
}

const MEDIA_TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".json": "application/json",
  ".webmanifest": "application/manifest+json",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".webp": "image/webp",
  ".woff2": "font/woff2",
  ".txt": "text/plain; charset=utf-8",
};

const FILE_ROUTE = /^(served\/file\/\w+)(\/state)?$/;

function send(response: ServerResponse, extension: string, body: string | Uint8Array, status = 200): void {
  const type = MEDIA_TYPES[extension] ?? "application/octet-stream";
  response.writeHead(status, { "Content-Type": type, "Content-Length": Buffer.byteLength(body) }).end(body);
}

export async function respond(request: IncomingMessage, response: ServerResponse, site: Site): Promise<void> {
  response.setHeader("X-Content-Type-Options", "nosniff");
  response.setHeader("Cache-Control", "no-store");
  // The page's address holds the secret.
  response.setHeader("Referrer-Policy", "same-origin");
  const [path, ...search] = (request.url ?? "/").slice(1).split("?");
  try {
    await route({ request, response, path, query: new URLSearchParams(search.join("?")) }, site);
  } catch (error) {
    const { status, message } = error instanceof Refusal ? error : new Refusal(500, "The file could not be read.");
    send(response, ".txt", `${message}\n`, status);
  }
}

async function route(exchange: Exchange, site: Site): Promise<void> {
  const { request, response, path, query } = exchange;
  const { method } = request;
  requireLoopbackHost(request);
  const isRead = method === "GET" || method === "HEAD";
  const [, fileUrl, isState] = path.match(FILE_ROUTE) ?? [];
  const isWrite = fileUrl && !isState && (method === "PUT" || method === "POST");
  if (!isRead && !isWrite) throw new Refusal(405, "This can only be read.");
  if (!path.startsWith("served/")) return query.has("ticket") ? admit(exchange, site) : sendAppFile(exchange, site);

  response.setHeader("Cross-Origin-Resource-Policy", "same-origin");
  requireOwnSite(request);
  if (isWrite || isState) return answerWriter(exchange, site, fileUrl);
  await site.access.requireReader(request, query);
  if (path === "served/list") return send(response, ".json", listingOf(site));
  if (path === "served/events") return streamEvents(response, site);
  const { bytes, revision } = await site.catalogue.read(path);
  send(response.setHeader("ETag", `"${revision}"`), "", bytes);
}

/** Sends the browser that the command started on to the printed address. */
async function admit({ request, response, query }: Exchange, { access }: Site): Promise<void> {
  const secret = await access.redeem(request, query);
  response.writeHead(303, { Location: secret ? `/?served&secret=${secret}` : "/?served" }).end();
}

async function sendAppFile({ response, path }: Exchange, { appFolder }: Site): Promise<void> {
  // A path is only ever matched against the folder's own list, so none can lead out of it.
  const names = await readdir(appFolder, { recursive: true });
  const name = names.find((name) => extname(name) && encodeURI(name.replaceAll(sep, "/")) === (path || "index.html"));
  if (!name) throw noSuchFile();
  send(response, extname(name), await readFile(join(appFolder, name)));
}

function listingOf({ catalogue: { watch, serial, files }, saver }: Site): string {
  return JSON.stringify({ version: 1, watch, readOnly: !saver, serial, files } satisfies Listing);
}

function streamEvents(response: ServerResponse, site: Site): void {
  const announce = (): void => void response.write(`data: ${listingOf(site)}\n\n`);
  response.writeHead(200, { "Content-Type": "text/event-stream" });
  if (response.req.method === "HEAD" || response.destroyed) return void response.end();
  announce();
  site.catalogue.on("change", announce);
  response.once("close", () => site.catalogue.off("change", announce));
}

async function answerWriter(exchange: Exchange, { access, saver }: Site, url: string): Promise<void> {
  const { request, response, path, query } = exchange;
  access.requireWriter(query);
  if (!saver) throw new Refusal(403, "flux-arena was started with --read-only.");
  try {
    const answer = path === url ? await save(exchange, saver, url) : await saver.stateOf(url);
    send(response, ".json", JSON.stringify(answer));
  } catch (error) {
    // A browser that is answered while it is still sending reports a broken connection, and not the reason.
    await finished(request.resume()).catch(() => {});
    throw asWriteRefusal(error);
  }
}

function save({ request, query }: Exchange, saver: FileSaver, url: string): Promise<SavedFile> {
  const { headers } = request;
  // With a stated length, a transfer that breaks off is an error and never a short file.
  const length = Number(headers["content-length"]);
  if (!(length > 0)) throw new Refusal(411, "A save needs content, and a Content-Length header.");
  if (length > LIMITS.bytes) throw tooLarge();
  const content = request.iterator({ destroyOnReturn: false });
  if (request.method === "POST") return saver.createBeside(url, query.get("name") ?? "", content);
  const expected = headers["if-none-match"] === "*" ? null : headers["if-match"]?.replaceAll('"', "");
  if (expected === undefined) throw new Refusal(428, "A save needs an If-Match header with the file's revision.");
  return saver.overwrite(url, expected, content);
}
