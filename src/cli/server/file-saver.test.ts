import {
  chmodSync,
  readFileSync,
  readlinkSync,
  rmSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { request } from "node:http";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { scratch } from "../../testing/cli-run.ts";
import { eventually, serve } from "../../testing/served-folder.ts";
import { Catalogue } from "./catalogue.ts";
import { asWriteRefusal, FileSaver } from "./file-saver.ts";

async function serveForSaving(contents = { "a.flux": "old\n" }, options = {}) {
  const served = await serve(contents, options);
  const [{ url, revision }] = served.files();
  const route = `/${url}?secret=${served.secret}`;
  return {
    ...served,
    url,
    route,
    revision,
    state: async () => JSON.parse((await served.ask(`/${url}/state?secret=${served.secret}`)).body),
    put: (text, expected = revision) =>
      served.ask(route, expected ? { "if-match": `"${expected}"` } : { "if-none-match": "*" }, "PUT", text),
    post: (name, text) => served.ask(`${route}&name=${encodeURIComponent(name)}`, {}, "POST", text),
  };
}

describe("saving over a file", () => {
  it("keeps the original once, with the file's mode, and lists only the file", async () => {
    const prepare = (at) => chmodSync(at("a.flux"), 0o640);
    const { put, state, ask, url, revision, onDisk, files, at } = await serveForSaving(undefined, { prepare });
    expect((await ask(`/${url}`)).headers.etag).toBe(`"${revision}"`);
    expect(await state()).toEqual({ revision, originalName: "a.flux.orig" });
    const first = JSON.parse((await put("first\n")).body);
    expect(first.originalName).toBe("a.flux.orig");
    expect(await state()).toEqual({ revision: first.file.revision, originalName: null });
    const second = JSON.parse((await put("second\n", first.file.revision)).body);
    expect(onDisk()).toEqual({ "a.flux": "second\n", "a.flux.orig": "old\n" });
    expect(statSync(at("a.flux")).mode & 0o777).toBe(0o640);
    await eventually(files).toEqual([second.file]);
  });

  it("is not taken for a change by --watch", async () => {
    const prepare = (at) => utimesSync(at("a.flux"), 1, 1);
    const { put, at, files, messages } = await serveForSaving(undefined, { watch: true, prepare });
    const { file } = JSON.parse((await put("no final newline")).body);
    writeFileSync(at("z.flux"), "#\n");
    await eventually(() => files().length).toBe(2);
    expect(messages.slice(1).map(({ files }) => files[0])).toEqual([file, file]);
  });

  it("refuses a file that changed, and when told its new revision keeps that version too", async () => {
    const { put, state, at, onDisk } = await serveForSaving({ "a.flux": "old\n", "a.flux.orig": "older\n" });
    const { file } = JSON.parse((await put("mine\n")).body);
    writeFileSync(at("a.flux"), "theirs\n");
    expect(await put("mine again\n", file.revision)).toMatchObject({
      status: 412,
      body: expect.stringMatching(/changed on disk/),
    });
    expect(onDisk()["a.flux"]).toBe("theirs\n");
    await put("mine again\n", (await state()).revision);
    expect(onDisk()).toEqual({
      "a.flux": "mine again\n",
      "a.flux.orig": "older\n",
      "a.flux.orig2": "old\n",
      "a.flux.orig3": "theirs\n",
    });
  });

  it("writes a file that has gone only when told that it has", async () => {
    const { put, state, at, onDisk } = await serveForSaving();
    expect((await put("new\n", null)).status).toBe(412);
    rmSync(at("a.flux"));
    expect((await put("new\n")).status).toBe(412);
    expect(await state()).toEqual({ revision: null, originalName: null });
    await put("new\n", null);
    expect(onDisk()).toEqual({ "a.flux": "new\n" });
  });

  it("lets one of two saves at once through", async () => {
    const { put, onDisk } = await serveForSaving();
    const statuses = (await Promise.all([put("0\n"), put("1\n")])).map(({ status }) => status);
    expect(statuses.toSorted()).toEqual([200, 412]);
    expect(onDisk()).toEqual({ "a.flux": `${statuses.indexOf(200)}\n`, "a.flux.orig": "old\n" });
  });

  it.each(["breaks off", "is overtaken by another writer"])("changes nothing if the transfer %s", async (event) => {
    const { port, route, revision, onDisk, at } = await serveForSaving();
    const headers = { "if-match": revision, "content-length": 8 };
    const upload = request({ host: "127.0.0.1", port, path: route, method: "PUT", headers }).on("error", () => {});
    upload.write("half");
    await eventually(() => Object.values(onDisk()).sort()).toEqual(["half", "old\n"]);
    if (event === "breaks off") upload.destroy();
    else {
      writeFileSync(at("a.flux"), "theirs\n");
      upload.end("more");
    }
    await eventually(onDisk).toEqual({ "a.flux": event === "breaks off" ? "old\n" : "theirs\n" });
  });

  it("says that the disk is full, and leaves nothing behind", async () => {
    const { at, onDisk } = await serve({ "a.flux": "old\n" });
    const catalogue = new Catalogue([{ kind: "file", path: at("a.flux") }], false);
    await catalogue.start();
    const [{ url, revision }] = catalogue.files;
    async function* fillDisk() {
      yield Buffer.from("half");
      throw Object.assign(new Error("write"), { code: "ENOSPC" });
    }
    const refusal = await new FileSaver(catalogue).overwrite(url, revision, fillDisk()).catch(asWriteRefusal);
    expect(refusal).toMatchObject({ status: 507, message: "The disk is full." });
    expect(onDisk()).toEqual({ "a.flux": "old\n" });
  });

  it("refuses a read-only file, no content and no revision, even with much still to come", async () => {
    const { put, ask, route, at, onDisk } = await serveForSaving();
    expect((await put("")).status).toBe(411);
    expect((await ask(route, {}, "PUT", "new\n")).status).toBe(428);
    chmodSync(at("a.flux"), 0o444);
    expect(await put("x".repeat(1 << 23))).toMatchObject({ status: 403, body: "The file is read-only.\n" });
    expect(onDisk()).toEqual({ "a.flux": "old\n" });
  });

  it("follows a link that was named, but not one that leads out of a named folder", async () => {
    const elsewhere = join(scratch({ "real.flux": "old\n" }), "real.flux");
    const prepare = (at) => symlinkSync(elsewhere, at("a.flux"));
    const found = await serveForSaving({}, { prepare });
    expect((await found.put("new\n")).status).toBe(403);
    expect(readFileSync(elsewhere, "utf8")).toBe("old\n");
    const named = await serveForSaving({}, { prepare, named: ["a.flux"] });
    await named.put("new\n");
    expect(readlinkSync(named.at("a.flux"))).toBe(elsewhere);
    expect([elsewhere, `${elsewhere}.orig`].map((path) => readFileSync(path, "utf8"))).toEqual(["new\n", "old\n"]);
  });
});

describe("saving a new file", () => {
  it("puts it beside the named one, where it can be read and saved again", async () => {
    const { post, ask, secret, onDisk } = await serveForSaving(undefined, { named: ["a.flux"] });
    const { file } = JSON.parse((await post("b é.flux", "new\n")).body);
    expect((await ask(`/${file.url}`)).body).toBe("new\n");
    await ask(`/${file.url}?secret=${secret}`, { "if-match": file.revision }, "PUT", "newer\n");
    expect(onDisk()).toEqual({ "a.flux": "old\n", "b é.flux": "newer\n" });
  });

  it("refuses any name but a free arena name", async () => {
    const contents = { "a.flux": "old\n", "other.flux": "other\n" };
    const prepare = (at) => symlinkSync("notes.txt", at("link.flux"));
    const { post, onDisk } = await serveForSaving(contents, { named: ["a.flux"], prepare });
    const bad = [
      "",
      "../b.flux",
      "app/b.flux",
      "app\\b.flux",
      ".b.flux",
      "b.txt",
      "b\n.flux",
      `${"b".repeat(250)}.flux`,
    ];
    for (const name of bad) expect((await post(name, "new\n")).status, name).toBe(400);
    for (const name of ["a.flux", "other.flux", "link.flux"]) expect((await post(name, "new\n")).status).toBe(409);
    expect(onDisk()).toEqual(contents);
  });
});

it("writes nothing under --read-only, and says so in its list", async () => {
  const { put, post, onDisk, messages } = await serveForSaving(undefined, { readOnly: true });
  expect(messages[0].readOnly).toBe(true);
  for (const answer of [await put("new\n"), await post("b.flux", "new\n")]) {
    expect(answer).toMatchObject({ status: 403, body: "flux-arena was started with --read-only.\n" });
  }
  expect(onDisk()).toEqual({ "a.flux": "old\n" });
});
