import { spawn } from "node:child_process";
import { appendFileSync, cpSync, mkdirSync, renameSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gzipSync } from "node:zlib";
import { describe, expect, it, onTestFinished } from "vitest";
import { LOOP, PROJECT, scratch } from "../../testing/cli-run.ts";
import { eventually, QUICK, request, serve } from "../../testing/served-folder.ts";
import { Catalogue } from "./catalogue.ts";
import { startServer } from "./server.ts";

describe("the server", () => {
  it("serves the app, and a folder's arenas in natural order", async () => {
    const { ask, messages } = await serve({
      "s100.flux": "c\n",
      "s7.flux.gz": "a",
      "s20.flux": LOOP,
      "n.txt": "",
      ".s.flux": "",
    });
    expect(await ask("/?served")).toMatchObject({ status: 200, type: "text/html; charset=utf-8", body: "page" });
    expect(await ask("/assets/main.js")).toMatchObject({ type: expect.stringMatching(/javascript/), body: "script" });
    const list = JSON.parse((await ask("/served/list")).body);
    expect(list).toMatchObject({ version: 1, watch: false });
    expect(list.files.map(({ name }) => name)).toEqual(["s7.flux.gz", "s20.flux", "s100.flux"]);
    expect((await ask(`/${list.files[1].url}`)).body).toBe(LOOP);
    expect(messages).toEqual([list]);
  });

  it("tells how each named file starts, unzipped, and serves a map beside the arenas", async () => {
    const map = gzipSync("SIMPLE  =                    T".padEnd(2880));
    const { files, ask } = await serve({ "a.flux": LOOP, "sun.dat": map }, { named: ["sun.dat", "a.flux"] });
    expect(files().map(({ start }) => start.slice(0, 9))).toEqual(["# One loo", "SIMPLE  ="]);
    expect((await ask(`/${files()[1].url}`)).bytes).toEqual(map);
  });

  it("serves nothing else", async () => {
    const { ask } = await serve({ "a.flux": LOOP, "n.txt": "private" });
    for (const path of ["/../n.txt", "/assets/%2e%2e/%2e%2e/n.txt", "/served/file/a.flux", "/assets", "/%"]) {
      expect((await ask(path)).status, path).toBe(404);
    }
  });

  it("refuses a foreign Host, and other sites' requests for the data", async () => {
    const { ask, messages } = await serve({ "a.flux": LOOP });
    for (const host of ["localhost:9000", "127.0.0.1", "[::1]:22"]) expect((await ask("/", { host })).status).toBe(200);
    for (const host of ["example.test", "localhost.example.test:80"])
      expect((await ask("/", { host })).status).toBe(403);
    for (const path of ["/served/list", "/served/events", `/${messages[0].files[0].url}`]) {
      for (const headers of [
        { "sec-fetch-site": "cross-site" },
        { "sec-fetch-site": "same-site" },
        { origin: "null" },
      ]) {
        expect((await ask(path, headers)).status).toBe(403);
      }
    }
    expect((await ask("/served/list", { "sec-fetch-site": "same-origin" })).status).toBe(200);
  });

  it("says when its port is taken", async () => {
    const { port } = await serve({});
    await expect(startServer(".", new Catalogue([], false), port)).rejects.toThrow(/Address already in use/);
  });
});

describe("watching", () => {
  it.each([
    ["a.flux", Buffer.from(LOOP)],
    ["a.flux.gz", gzipSync(LOOP)],
    ["map.flux", Buffer.from("SIMPLE  = T".padEnd(2880))],
  ])("announces %s only once it is whole", async (name, bytes) => {
    const { at, sizes, messages } = await serve({}, { watch: true });
    writeFileSync(at(name), bytes.subarray(0, -3));
    // A file begun later shows that the first has had its chance.
    writeFileSync(at("z.flux"), "#\n");
    await eventually(sizes).toEqual([2]);
    appendFileSync(at(name), bytes.subarray(-3));
    await eventually(sizes).toEqual([bytes.length, 2]);
    expect(messages).toHaveLength(3);
  });

  it("announces a file without a final newline after a longer rest", async () => {
    const { at, sizes } = await serve({}, { watch: true, timing: { ...QUICK, patience: 200 } });
    writeFileSync(at("a.flux"), "abc");
    await eventually(sizes).toEqual([3]);
  });

  it("follows rename-over, truncation and deletion under one address", async () => {
    const { at, ask, sizes, messages } = await serve({ "a.flux": "1\n" }, { watch: true });
    await eventually(sizes).toEqual([2]);
    const [{ url, revision }] = messages.at(-1).files;
    writeFileSync(at("next"), "2\n");
    renameSync(at("next"), at("a.flux"));
    await eventually(() => messages.at(-1).files[0].revision).not.toBe(revision);

    writeFileSync(at("a.flux"), "");
    const duringRewrite = ask(`/${url}`);
    await sleep(150);
    appendFileSync(at("a.flux"), LOOP);
    expect((await duringRewrite).body).toBe(LOOP);

    rmSync(at("a.flux"));
    await eventually(sizes).toEqual([]);
    expect((await ask(`/${url}`)).status).toBe(404);
  });
});

it("runs as a command with a file and standard input, and outlives a browser that fails", async () => {
  const root = scratch({ "a.flux": LOOP });
  for (const path of ["dist/lib", "package.json"]) cpSync(join(PROJECT, path), join(root, path), { recursive: true });
  symlinkSync(join(PROJECT, "node_modules"), join(root, "node_modules"));
  mkdirSync(join(root, "dist/app"));
  writeFileSync(join(root, "dist/app/index.html"), "page");
  // Only Linux lets a test choose the browser.
  const canChoose = process.platform === "linux";
  const args = [
    "dist/lib/cli/main.js",
    "-",
    "a.flux",
    "--port",
    "0",
    "--read-only",
    ...(canChoose ? [] : ["--no-open"]),
  ];
  const child = spawn(process.execPath, args, { cwd: root, env: { PATH: process.env.PATH, BROWSER: "false" } });
  onTestFinished(() => void child.kill());
  child.stdin.end("piped\n");
  let printed = "";
  child.stdout.on("data", (text) => (printed += text));
  await eventually(() => printed).toMatch(
    /http:\/\/127\.0\.0\.1:(\d+)\/\?served&secret=\w{32}\n.*ssh -L \1:127\.0\.0\.1:\1 /,
  );

  const port = Number(printed.match(/:(\d+)\//)[1]);
  const { files, readOnly } = JSON.parse((await request(port, "/served/list")).body);
  expect([readOnly, files.map(({ piped }) => piped)]).toEqual([true, [undefined, true]]);
  const served = await Promise.all(files.map(async ({ name, url }) => [name, (await request(port, `/${url}`)).body]));
  expect(served).toEqual([
    ["a.flux", LOOP],
    ["stdin.flux", "piped\n"],
  ]);
  expect((await request(port, "/")).body).toBe("page");
});
