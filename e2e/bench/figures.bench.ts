import { statSync } from "node:fs";
import { run } from "../../src/testing/cli-run.ts";
import { expect, test } from "../support/app.ts";
import { arenaFile } from "./arenas.ts";
import { pausesAt1M } from "./longest-pause.ts";
import { note, ratio } from "./report.ts";

/** Colours that change all along each line leave the least to merge. */
function render(size, format) {
  const output = test.info().outputPath(`${size}.${format}`);
  const started = performance.now();
  const { status, err } = run(".", [
    "render",
    arenaFile(size),
    "--colour",
    "along",
    "--size",
    "two-column",
    "-o",
    output,
  ]);
  expect(status, err).toBe(0);
  return { seconds: (performance.now() - started) / 1000, megabytes: statSync(output).size / 1e6 };
}

test("figures of large arenas", () => {
  for (const format of ["svg", "pdf", "png"]) {
    const [large, huge] = ["100k", "1M"].map((size) => render(size, format));
    ratio(`render as ${format}, 1M / 100k`, [huge.seconds, large.seconds], "s", { atMost: 10 });
    note("  the files at two columns", `${huge.megabytes.toFixed(1)} and ${large.megabytes.toFixed(1)} MB`);
  }
});

test("pauses for a figure", async ({ app, page }) => {
  const report = await pausesAt1M(app);
  await app.view.focus();
  await report("the figure dialog", async () => {
    await page.keyboard.press("p");
    await page.locator(".figure-preview img").waitFor({ timeout: 120_000 });
  });
  for (const format of ["PNG", "SVG", "PDF"]) {
    const button = page.locator(".figure-actions button", { hasText: format });
    await report(`saving a figure as ${format}`, () => app.download(() => button.click()));
  }
});
