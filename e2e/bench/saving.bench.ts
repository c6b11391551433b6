import { copyFileSync } from "node:fs";
import { expect } from "../support/app.ts";
import { button, notices } from "../support/files.ts";
import { test } from "../support/servers.ts";
import { arenaFile } from "./arenas.ts";
import { pauseReporter } from "./longest-pause.ts";
import { note } from "./report.ts";

const EXPORTS = [
  "keeping the file's layout",
  "gzipped",
  "normalised",
  "VTK",
  "CSV of vertices",
  "JSON",
  "Share as HTML",
];

test("saving and exporting a million vertices", async ({ app, page, command }) => {
  const report = await pauseReporter(app);
  const row = async (what, action) => {
    let took = 0;
    await report(what, async () => {
      const started = performance.now();
      await action();
      took = performance.now() - started;
    });
    note("  which took", `${(took / 1000).toFixed(1)} s`);
  };

  const path = app.file("1M.flux", "");
  copyFileSync(arenaFile("1M"), path);
  await command(path);
  await app.shows("1M.flux");
  await page.getByRole("tab", { name: "Settings" }).click();
  await app.type("Time step dτ", 0.2);
  await expect(page.getByText("Changes kept in this browser")).toBeVisible();
  await app.drawn();
  await page.waitForTimeout(5000);

  await page.keyboard.press("Control+s");
  await row("Save", async () => {
    await button(app, "Overwrite").click();
    await expect(notices(app)).toContainText("Saved 1M.flux.");
  });
  for (const item of EXPORTS) {
    await button(app, "More formats").click();
    await row(item, async () => {
      const downloading = page.waitForEvent("download", { timeout: 120_000 });
      await page.getByRole("menuitem", { name: item }).first().click();
      await (await downloading).delete();
    });
  }
  await row("figure: preview and PDF", async () => {
    await app.menu("File", "Figure");
    await expect(page.getByRole("dialog").getByRole("figure")).toHaveAttribute("aria-busy", "false");
    await app.download(() => button(app, "Save PDF").click());
  });
});
