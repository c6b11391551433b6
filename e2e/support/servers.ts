import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, resolve } from "node:path";
import { test as base } from "./app.ts";

export const SITE = resolve(process.env.E2E_SITE ?? "dist/app");

const MEDIA_TYPES = { ".html": "text/html", ".js": "text/javascript", ".css": "text/css" };

/** Answers as a plain static host would, with the built site under `prefix`. */
export function siteUnder(prefix) {
  return (request, response) => {
    const { pathname } = new URL(request.url, "http://127.0.0.1");
    const path = `${SITE}/${pathname.slice(prefix.length) || "index.html"}`;
    if (!pathname.startsWith(prefix) || !existsSync(path)) return response.writeHead(404).end();
    response.setHeader("Content-Type", MEDIA_TYPES[extname(path)] ?? "application/octet-stream");
    response.end(readFileSync(path));
  };
}

/** The address that a running flux-arena command prints. */
export function addressOf(child) {
  return new Promise((found, failed) => {
    let printed = "";
    child.stdout.on("data", (chunk) => {
      printed += chunk;
      const [, address] = printed.match(/is at (\S+)\n/) ?? [];
      if (address) found(address);
    });
    child.once("exit", (code) => failed(new Error(`The command ended with ${code}.\n${printed}`)));
  });
}

export const test = base.extend({
  /** Starts a server on loopback for the length of the test, and gives its origin. */
  // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern
  host: async ({}, use) => {
    const servers = [];
    await use(async (respond) => {
      const server = createServer(respond);
      servers.push(server);
      await once(server.listen(0, "127.0.0.1"), "listening");
      return `http://127.0.0.1:${server.address().port}`;
    });
    for (const server of servers) server.close().closeAllConnections();
  },

  /** Runs the built command, and takes the page to the address that it prints. */
  command: async ({ app }, use) => {
    const children = [];
    await use(async (...words) => {
      const child = spawn(process.execPath, ["dist/lib/cli/main.js", "--no-open", "--port", "0", ...words]);
      children.push(child);
      await app.page.goto(await addressOf(child));
      return child;
    });
    await app.page.close();
    for (const child of children) child.kill();
  },
});
