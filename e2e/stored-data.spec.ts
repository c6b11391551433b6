import { expect } from "./support/app.ts";
import { button, colourBy, difference, loop, notices, raise, reload, restore, stored } from "./support/files.ts";
import { siteUnder, test } from "./support/servers.ts";
import { PREFERENCES, plant, RECORD } from "./support/version-1.ts";

/** Starts the app on an origin of its own, where `prepare` has stored something first. */
async function startAfter({ page }, host, prepare) {
  const site = siteUnder("/");
  const home = await host((request, response) =>
    request.url.endsWith("/") || request.url.includes("/assets/") ? site(request, response) : response.end("blank"),
  );
  await page.goto(`${home}/blank`);
  await prepare();
  await page.goto(`${home}/`);
}

test("a version-1 record opens, with a step in every table and in the settings", async ({ app, page, host }) => {
  await startAfter(app, host, () => plant(page, RECORD));
  await restore(app, "old.flux");
  await expect(button(app, "Redo")).toBeEnabled();
  await button(app, "Redo").click();
  const rows = (await app.exportText()).split("\n").filter(Boolean);
  expect(rows).toEqual([
    "GLOBAL BOUNDARY PLANE 0 0 0 0 0 1",
    "GLOBAL DTAU 0.25",
    "NEW 5 -1 0 0 1",
    "NEW 6 1 0 0 -1",
    "NEW 7 0 3 0 2",
    "LINE 7 5 6 1",
    "VERTEX 7 8 1 0 0 2",
    "VERTEX 7 9 2 0.5 0 1",
    "LINE 8 -116 -115 7 -2 1 0 3 0 0 3 2",
    "VERTEX 8 10 1 0 3 1",
    "VNEIGHBOR 9 8",
  ]);
  for (const _ of RECORD.steps) await button(app, "Undo").click();
  expect(await app.exportText()).toBe(RECORD.source);
});

const MISFITS = {
  "another source": [{ ...RECORD, source: RECORD.source.replace("VNEIGHBOR 8 9\n", "") }, "The last 5 steps"],
  "other settings": [{ ...RECORD, source: `GLOBAL DTAU 0.5\n${RECORD.source}` }, "The last 1 step"],
  "an unknown column": [
    {
      ...RECORD,
      steps: RECORD.steps.with(2, { ...RECORD.steps[0], patches: [{ table: "vertices", column: "spin" }] }),
    },
    "The last 4 steps",
  ],
};

for (const [cause, [record, message]] of Object.entries(MISFITS)) {
  test(`steps that do not fit, given ${cause}, are never harmed by restoring`, async ({ app, page, host }) => {
    await startAfter(app, host, () => plant(page, record));
    await restore(app, "old.flux");
    await expect(notices(app)).toContainText(message);
    await raise(app, 4, 9);
    await stored(app);

    await reload(app);
    await expect(button(app, "Restore")).toHaveCount(2);
    await button(app, "Restore").first().click();
    expect(await app.exportText()).toContain("VERTEX 7 9 2 0.5 0 4\n");
    await raise(app, 5, 9);
    await app.menu("File", "Close");
    await button(app, "Discard them").click();
    await expect(button(app, "Restore")).toHaveCount(1);
    const kept = await page.evaluate(async () => {
      const result = (request) =>
        new Promise((done) => request.addEventListener("success", () => done(request.result)));
      const database = await result(indexedDB.open("flux-arena"));
      const all = (store) => result(database.transaction(store).objectStore(store).getAll());
      const [[work], [source], steps] = await Promise.all(["works", "sources", "steps"].map(all));
      return { work, source: await source.text(), steps };
    });
    expect(kept).toEqual(record);
  });
}

test("version-1 preferences are all still honoured", async ({ app, page, host }) => {
  const key = "flux-arena.preferences";
  await startAfter(app, host, () => page.evaluate((entry) => localStorage.setItem(...entry), [key, PREFERENCES]));
  await app.open(loop());
  expect([...(await app.scenePixels()).data.subarray(0, 3)]).toEqual([255, 255, 255]);
  await expect(page.getByRole("searchbox")).toHaveCount(0);
  await app.menu("View", "Colours and filters");
  await expect(page.getByLabel("Colour by")).toHaveValue("height");
  await page.getByLabel("Legend").check();
  const { state } = JSON.parse(await page.evaluate((name) => localStorage.getItem(name), key));
  expect(state).toMatchObject({ ...JSON.parse(PREFERENCES).state, legend: true });
});

test("view settings give the same picture after a reload", async ({ app, page }) => {
  await app.open(loop());
  const usual = await app.scenePixels();
  await colourBy(app, "Height");
  await page.getByLabel("Arrows").uncheck();
  await app.menu("View", "Theme: light");
  const chosen = await app.scenePixels();
  expect(difference(chosen, usual)).toBeGreaterThan(0.5);
  await page.reload();
  await app.open(loop());
  expect(difference(await app.scenePixels(), chosen)).toBe(0);
});
