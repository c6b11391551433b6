// Makes every picture of the manual, by doing in the app what the text says. Run it with `npm run pictures`.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { liveRows } from "../../src/arena/query.ts";
import { documentOf, generate, saveFlux, smooth } from "../../src/index.ts";
import { hasShared, sharedDirectory } from "../../src/testing/shared.ts";
import { expect, test } from "../support/editor.ts";
import { selectSinksOnMap } from "../support/footpoints.ts";

const pathOf = (name) => join("docs/pictures", `${name}.png`);
const textOf = (arena) => Buffer.concat(saveFlux(documentOf(arena)).chunks).toString();
const command = (...words) => execFileSync(process.execPath, ["dist/lib/cli/main.js", ...words]);

async function picture({ page }, name, subject = page) {
  await expect(page.getByRole("progressbar")).toHaveCount(0, { timeout: 100_000 });
  await page.mouse.move(640, 18);
  await page.waitForTimeout(1500);
  await subject.screenshot({ path: pathOf(name) });
}

async function dismissMessages({ messages }) {
  const buttons = messages.getByRole("button", { name: "Dismiss" });
  while ((await buttons.count()) > 0) await buttons.first().click();
}

test("the tutorial", async ({ app, editor }) => {
  await app.open(command("generate", "rope"), "rope.flux");
  await picture(app, "opened");

  await selectSinksOnMap(editor);
  await editor.button("Soft").click();
  await expect(editor.panel).toContainText(/Mean linking-?\d/);
  await editor.transform("t360");
  await expect(editor.panel).toContainText("→");
  await picture(app, "twisted");

  await editor.button("Close the panel").click();
  await editor.keys("Escape");
  await editor.tab("View");
  await editor.field("Colour by").selectOption("field");
  await picture(app, "field-strength");

  await app.menu("File", "Figure");
  await picture(app, "figure-dialog");
  const { bytes } = await app.download(() => editor.button("Save PNG").click());
  writeFileSync(pathOf("figure"), bytes);
});

test("drawing", async ({ app, editor, page }) => {
  await app.open(command("generate", "rope", "--fluxons", "12"), "rope.flux");
  await editor.keys("d");
  for (const pixel of [
    [430, 560],
    [450, 330],
    [560, 170],
  ])
    await page.mouse.click(...pixel);
  await page.mouse.move(720, 150);
  await page.waitForTimeout(1000);
  await page.screenshot({ path: pathOf("drawing") });
});

test("retyping a row", async ({ app, editor }) => {
  const rows = textOf(generate("arcade")).split("\n");
  const typo = rows.findIndex((row) => /^\s*VERTEX/.test(row)) + 8;
  rows[typo] = rows[typo].replace(/\S+$/, "0.O5");
  await app.open(rows.join("\n"), "typo.flux");
  await app.menu("View", "Problems");
  await editor.keys("Shift+F");
  await dismissMessages(editor);
  await editor.button(`Retype line ${typo + 1}`).click();
  await picture(app, "retyping");
});

test("a series and a comparison", async ({ app, editor }) => {
  // Smoothing stands in for FLUX's relaxation, which is not part of the project.
  const arena = generate("rope");
  const steps = Array.from({ length: 12 }, (_, step) => {
    const path = app.file(`step-${step}.flux`, textOf(arena));
    for (let pass = 0; pass < 6; pass++) smooth(arena, { fluxons: liveRows(arena.fluxons) });
    return path;
  });
  await app.drop(...steps);
  await app.shows("step-0.flux");
  await app.menu("View", "Chart the series");
  await editor.keys("Shift+F");
  await picture(app, "series");
  await app.menu("File", "Compare with the arena as it is now");
  await editor.field("Frame").press("End");
  await app.shows("step-11.flux");
  await picture(app, "comparison");
});

test("a real Sun", async ({ app, editor, page }) => {
  test.skip(!hasShared, "needs the reference magnetograms");
  await app.drop(join(sharedDirectory, "sun/hmi.Synoptic_Mr_small.2106.fits"));
  await app.drawn();
  await dismissMessages(editor);
  await app.menu("File", "Build a corona");
  await expect(page.getByRole("dialog")).toContainText("The open flux is");
  await page.getByRole("textbox", { name: "Fluxons" }).fill("1400");
  await editor.keys("Tab");
  await picture(app, "building");
  await editor.button("Build").click();
  await expect(app.status).toContainText(/\d{3} fluxons/);
  await app.drawn();
  await dismissMessages(editor);
  await app.type("Saturation in gauss", 50);
  for (const name of ["Concentrations", "Arrows", "Open sphere"])
    await editor.panel.getByLabel(name, { exact: true }).uncheck();
  await app.menu("View", "From a longitude and latitude");
  await editor.field("Latitude (°)").fill("0");
  await editor.field("Longitude (°)").fill("15");
  await editor.button("Look").click();
  await editor.button("Outline").click();
  await editor.keys("Home");
  await picture(app, "sun");
  await editor.button("Footpoint map").click();
  await picture(app, "footpoint-map", page.getByRole("region", { name: "Footpoint map" }));
});
