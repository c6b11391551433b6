import { expect } from "./support/app.ts";
import { button, difference, forgiveFailedRequests, loop, restore } from "./support/files.ts";
import { siteUnder, test } from "./support/servers.ts";
import { PREFERENCES, plant, RECORD } from "./support/version-1.ts";

test("what version 1 stored is all still honoured, and view settings outlast a reload", async ({ app, page, host }) => {
  const key = "flux-arena.preferences";
  // An origin of its own, where no page of the app has run yet.
  const site = siteUnder("/");
  const home = await host((request, response) => (request.url === "/blank" ? response.end() : site(request, response)));
  await page.goto(`${home}/blank`);
  await page.evaluate((entry) => localStorage.setItem(...entry), [key, PREFERENCES]);
  await plant(page, RECORD);
  await page.goto(`${home}/`);
  await restore(app, "old.flux");
  await expect(button(app, "Redo")).toBeEnabled();
  expect(await app.exportText()).toContain("VNEIGHBOR 9 8");

  await app.open(loop());
  const planted = await app.scenePixels();
  expect([...planted.data.subarray(0, 3)]).toEqual([255, 255, 255]);
  await expect(page.getByRole("searchbox")).toHaveCount(0);
  await app.menu("View", "Colours and filters");
  await expect(page.getByLabel("Colour by")).toHaveValue("height");
  await page.getByLabel("Legend").check();
  const { state } = JSON.parse(await page.evaluate((name) => localStorage.getItem(name), key));
  expect(state).toMatchObject({ ...JSON.parse(PREFERENCES).state, legend: true });

  await page.getByLabel("Arrows").check();
  await app.menu("View", "Theme: dark");
  const chosen = await app.scenePixels();
  expect(difference(chosen, planted)).toBeGreaterThan(0.5);
  await page.reload();
  await app.open(loop());
  expect(difference(await app.scenePixels(), chosen)).toBe(0);
  forgiveFailedRequests(app);
});
