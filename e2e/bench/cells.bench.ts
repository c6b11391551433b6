import { execFileSync } from "node:child_process";
import { expect, test } from "../support/app.ts";
import { arenaFile, referenceTool } from "./arenas.ts";
import { pausesAt1M } from "./longest-pause.ts";
import { median, note, ratio } from "./report.ts";

const node = (...args) => execFileSync(process.execPath, args, { encoding: "utf8" });
const medianOfThree = (run) => median([run(), run(), run()]);

function cellsTime(size, ...openRadius) {
  const { time, bounded } = JSON.parse(node("e2e/bench/cell-times.mjs", arenaFile(size), ...openRadius));
  expect(bounded).toBeGreaterThan(0.9);
  return time;
}

function plainTime(tool) {
  const file = arenaFile("100k");
  const started = performance.now();
  node(tool, file);
  return performance.now() - started;
}

test("cells", () => {
  const tool = referenceTool("plain-reader.mjs");
  const plain = tool && medianOfThree(() => plainTime(tool));
  for (const [where, ...openRadius] of [[""], [", open sphere at 200", "200"]]) {
    const [small, large] = ["100k", "1M"].map((size) => medianOfThree(() => cellsTime(size, ...openRadius)));
    if (plain) ratio(`Cells / plain reader, 100k${where}`, [small, plain], "ms", { atMost: 3 });
    else note(`Cells / plain reader, 100k${where}`, "skipped: FLUX_SHARED is not set");
    ratio(`Cells, 1M / 100k${where}`, [large, small], "ms", { atMost: 13 });
  }
});

test("pauses for colouring and filtering", async ({ app, page }) => {
  const report = await pausesAt1M(app);
  await page.getByRole("tab", { name: "View" }).click();
  for (const measure of ["curvature", "inclination", "field"])
    await report(`colouring by ${measure}`, () => page.locator("[aria-label='Colour by']").selectOption(measure));
  await report("filtering by height", () => page.locator("[aria-label='By measure']").selectOption("height"));
});
