import { once } from "node:events";
import { readdir, readFile } from "node:fs/promises";
import { createServer, type IncomingMessage, type Server, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { extname, join, sep } from "node:path";
import { CommandError, explain } from "../failure.ts";
import type { Catalogue } from "./catalogue.ts";

/** The browser keeps recovered work and view settings by port, so the same one is used whenever it is free. */
const USUAL_PORTS = [...Array.from({ length: 10 }, (_, i) => 8417 + i), 0];

/** On any port, since SSH may forward from another. */
const LOOPBACK_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;

const MEDIA_TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".webp": "image/webp",
  ".woff2": "font/woff2",
  ".txt": "text/plain; charset=utf-8",
};

const REFUSALS = {
  403: "Only the app's own page, opened at localhost or 127.0.0.1, may ask for this.",
  404: "There is no such file.",
  405: "Files can only be read.",
  413: "The file is larger than the limit.",
  500: "The file could not be read.",
  503: "The file is still being written.",
};

/** Serves the app and the catalogue's files on loopback. */
export async function startServer(
  appFolder: string,
  catalogue: Catalogue,
  port?: number,
): Promise<{ port: number; close: () => void }> {
  const server = createServer((request, response) => {
    respond(request, response, appFolder, catalogue).catch(() => refuse(response, 500));
  });
  await catalogue.start();
  await listen(server, port === undefined ? USUAL_PORTS : [port]);
  const close = (): void => {
    catalogue.stop();
    server.close();
    server.closeAllConnections();
  };
  return { port: (server.address() as AddressInfo).port, close };
}

async function listen(server: Server, [port, ...others]: number[]): Promise<void> {
  try {
    await once(server.listen(port, "127.0.0.1"), "listening");
  } catch (error) {
    if (others.length === 0) throw new CommandError(`Cannot listen on port ${port}: ${explain(error)}`);
    await listen(server, others);
  }
}

function send(response: ServerResponse, extension: string, body: string | Uint8Array, status = 200): void {
  const type = MEDIA_TYPES[extension] ?? "application/octet-stream";
  response.writeHead(status, { "Content-Type": type, "Content-Length": Buffer.byteLength(body) }).end(body);
}

function refuse(response: ServerResponse, status: keyof typeof REFUSALS): void {
  send(response, ".txt", `${REFUSALS[status]}\n`, status);
}

function isFromAnotherSite({ headers }: IncomingMessage): boolean {
  const site = headers["sec-fetch-site"];
  if (site !== undefined) return site !== "same-origin" && site !== "none";
  return headers.origin !== undefined && headers.origin !== `http://${headers.host}`;
}

async function respond(
  request: IncomingMessage,
  response: ServerResponse,
  appFolder: string,
  catalogue: Catalogue,
): Promise<void> {
  response.setHeader("X-Content-Type-Options", "nosniff");
  response.setHeader("Cache-Control", "no-store");
  // A page elsewhere can point its own name at 127.0.0.1, but that name still shows here.
  if (!LOOPBACK_HOST.test(request.headers.host ?? "")) return refuse(response, 403);
  if (request.method !== "GET" && request.method !== "HEAD") return refuse(response, 405);
  const path = (request.url ?? "/").split("?")[0].slice(1) || "index.html";

  if (!path.startsWith("served/")) {
    // A path is only ever matched against the folder's own list, so none can lead out of it.
    const names = await readdir(appFolder, { recursive: true });
    const name = names.find((name) => extname(name) && encodeURI(name.replaceAll(sep, "/")) === path);
    return name ? send(response, extname(name), await readFile(join(appFolder, name))) : refuse(response, 404);
  }

  response.setHeader("Cross-Origin-Resource-Policy", "same-origin");
  if (isFromAnotherSite(request)) return refuse(response, 403);
  if (path === "served/list") return send(response, ".json", catalogue.listing);
  if (path === "served/events") return streamEvents(response, catalogue);
  const content = await catalogue.read(path);
  return typeof content === "number" ? refuse(response, content) : send(response, "", content);
}

function streamEvents(response: ServerResponse, catalogue: Catalogue): void {
  const announce = (): void => void response.write(`data: ${catalogue.listing}\n\n`);
  response.writeHead(200, { "Content-Type": "text/event-stream" });
  if (response.req.method === "HEAD") {
    response.end();
    return;
  }
  announce();
  catalogue.on("change", announce);
  response.once("close", () => catalogue.off("change", announce));
}
