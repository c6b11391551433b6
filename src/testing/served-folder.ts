import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { get, request as httpRequest } from "node:http";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { Catalogue } from "../cli/server/catalogue.ts";
import { startServer } from "../cli/server/server.ts";
import { scratch } from "./cli-run.ts";

export const QUICK = { poll: 10, settle: 40, patience: 60_000 };
export const eventually = (read) => expect.poll(read, { timeout: 20_000, interval: 10 });

/** Unlike `fetch`, this sends any header and leaves the path as it is. */
export function request(port, path, headers = {}, method = "GET", content = undefined) {
  return new Promise((resolve, reject) => {
    httpRequest({ host: "127.0.0.1", port, path, headers, method }, async (response) => {
      const bytes = Buffer.concat(await response.toArray());
      const { statusCode: status, headers } = response;
      resolve({ status, headers, type: headers["content-type"], bytes, body: bytes.toString() });
    })
      .on("error", reject)
      .end(content);
  });
}

/** Serves a new folder with these files, or only those `named`, for the length of the test. */
export async function serve(contents, { watch = false, timing = QUICK, named, readOnly, prepare } = {}) {
  const folder = scratch(contents);
  const at = (name) => join(folder, name);
  prepare?.(at);
  const app = at("app");
  mkdirSync(join(app, "assets"), { recursive: true });
  writeFileSync(join(app, "index.html"), "page");
  writeFileSync(join(app, "assets/main.js"), "script");
  const sources = named?.map((name) => ({ kind: "file", path: at(name) })) ?? [{ kind: "folder", path: folder }];
  const server = await startServer(app, new Catalogue(sources, watch, timing), 0, { readOnly });
  const { port } = server;
  const messages = [];
  const events = get({ host: "127.0.0.1", port, path: "/served/events" }, (response) =>
    response.on("data", (text) => {
      for (const [, json] of String(text).matchAll(/^data: (.*)\n\n/gm)) messages.push(JSON.parse(json));
    }),
  );
  onTestFinished(() => {
    events.destroy();
    server.close();
  });
  await eventually(() => messages.length).toBeGreaterThan(0);
  return {
    ...server,
    secret: new URL(server.address).searchParams.get("secret"),
    messages,
    at,
    files: () => messages.at(-1).files,
    sizes: () => messages.at(-1).files.map(({ size }) => size),
    ask: (path, ...rest) => request(port, path, ...rest),
    /** The folder's files, hidden ones too, each with its text. */
    onDisk: () =>
      Object.fromEntries(
        readdirSync(folder, { withFileTypes: true })
          .filter((entry) => entry.isFile())
          .map(({ name }) => [name, readFileSync(at(name), "utf8")]),
      ),
  };
}
