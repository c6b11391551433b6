import { once } from "node:events";
import { createServer } from "node:http";
import { gzipSync } from "node:zlib";
import { beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { undo } from "../../store/history.ts";
import { usePreferences } from "../../store/page/preferences.ts";
import { useSeries } from "../../store/series.ts";
import { useMap } from "../../sun/map-store.ts";
import { setUpAppWithoutBrowser } from "../../testing/app-without-browser.ts";
import {
  answerDialog,
  exportedText,
  loop,
  mapFile,
  messages,
  raise,
  shownName,
  stubPage,
} from "../../testing/files-without-browser.ts";
import { openAddresses } from "./incoming.ts";
import { openFiles } from "./intake.ts";
import { closeArena } from "./open.ts";

setUpAppWithoutBrowser();
beforeEach(() => void stubPage());

const drop = (contents) => openFiles(Object.entries(contents).map(([name, content]) => new File([content], name)));
const mapName = () => useMap.getState().file?.name;
const frameNames = () => useSeries.getState().frames.map(({ name }) => name);

describe("dropped files", () => {
  test("open in numeric order, without the notes that came along", async () => {
    await drop({ "a10.flux": loop(), "notes.txt": "# notes", "a9.flux": loop() });
    expect(frameNames()).toEqual(["a9.flux", "a10.flux"]);
    await drop({ "run.txt": loop() });
    expect(frameNames()).toEqual(["run.txt"]);
  });

  test("are told by content: a map opens with arenas, over an arena, or alone", async () => {
    await drop({ "a.flux": gzipSync(mapFile()), "b.txt": loop(), notes: "Dear reader," });
    expect([frameNames(), mapName()]).toEqual([["b.txt"], "a.flux"]);
    await drop({ "first.fits": mapFile(), "second.fits": mapFile() });
    expect([frameNames(), mapName()]).toEqual([["b.txt"], "first.fits"]);
    expect(messages()).toContain("Only one map can be open");
    await closeArena();
    await drop({ "sun.fits": mapFile() });
    expect([frameNames().length, mapName()]).toEqual([1, "sun.fits"]);
  });

  test("apply a view to the arena that came with it", async () => {
    await drop({ "a.json": '{ "version": 1, "colouring": { "by": "height" } }', "b.flux": loop() });
    expect([frameNames(), usePreferences.getState().colourBy]).toEqual([["b.flux"], "height"]);
  });

  test("leave the map out if the user keeps the open arena", async () => {
    await drop({ "a.flux": loop() });
    raise(2);
    await Promise.all([drop({ "b.flux": loop(), "sun.fits": mapFile() }), answerDialog(null)]);
    expect([frameNames(), mapName()]).toEqual([["a.flux"], undefined]);
  });

  test("with no arena leave the open one untouched", async () => {
    await drop({ "a.flux": loop() });
    raise(2);
    await drop({ "letter.txt": "Dear reader,\n" });
    expect(messages()).toContain("Reading letter.txt failed. There is no FLUX arena in this file.");
    await drop({ "empty.flux": "" });
    expect(messages()).toContain("It is empty.");
    expect(await exportedText()).toBe(loop(2));
    undo();
    expect(await exportedText()).toBe(loop());
  });
});

describe("an address", () => {
  /** Serves on loopback, and gives the list that each requested path joins. */
  async function host(respond) {
    const requests = [];
    const server = createServer(({ url }, response) => requests.push(url) && respond(url, response));
    await once(server.listen(0, "127.0.0.1"), "listening");
    onTestFinished(() => server.close().closeAllConnections());
    vi.stubGlobal("location", new URL(`http://127.0.0.1:${server.address().port}/`));
    return requests;
  }

  test("is fetched once, and gives the file its name", async () => {
    const requests = await host((_, response) => response.end(loop(2)));
    await openAddresses(["my%20run.flux?version=2"]);
    expect([shownName(), await exportedText(), requests.length]).toEqual(["my run.flux", loop(2), 1]);
  });

  test("may give a map, beside a series", async () => {
    await host((url, response) => response.end(url === "/sun" ? mapFile() : loop()));
    await openAddresses(["sun", "a.flux", "b.flux"]);
    expect([frameNames(), mapName()]).toEqual([["a.flux", "b.flux"], "sun"]);
  });

  test("in a long series is not fetched before the first frame shows", async () => {
    const requests = await host((_, response) => response.end(loop()));
    await openAddresses(Array.from({ length: 50 }, (_, i) => `a${i}.flux`));
    expect([frameNames().length, requests.includes("/a25.flux")]).toEqual([50, false]);
  });

  test.each([
    ["missing.flux", "answered 404 Not Found."],
    ["huge.flux", "larger than the limit"],
    ["cut.flux", "broke before the whole file had come"],
    ["login", "There is no FLUX arena in this file."],
    ["data:,arena", "is not an http or https address"],
  ])("%s fails with its cause", async (address, cause) => {
    await host((url, response) => {
      if (url === "/missing.flux") response.writeHead(404).end();
      else if (url === "/huge.flux") response.writeHead(200, { "Content-Length": 2 ** 31 }).write(loop());
      else if (url === "/login") response.end("<!doctype html><p>Sign in");
      else response.writeHead(200, { "Content-Length": 999 }).write(loop(), () => response.destroy());
    });
    await openAddresses([address]);
    expect([shownName(), messages()]).toEqual([undefined, expect.stringContaining(cause)]);
  });
});
