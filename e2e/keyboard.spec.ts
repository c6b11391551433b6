import { expect, test } from "./support/editor.ts";
import { TWO_LOOPS } from "./support/loops.ts";

test.beforeEach(({ app }) => app.open(TWO_LOOPS));

async function tabTo(page, target, key = "Tab") {
  for (let presses = 0; presses < 80; presses++) {
    if (await target.evaluate((element) => element === document.activeElement)) return;
    await page.keyboard.press(key);
  }
  throw new Error(`${key} never reaches ${target}`);
}

async function command(page, words) {
  await page.keyboard.press("Control+k");
  await expect(page.getByRole("dialog").getByRole("combobox")).toBeFocused();
  await page.keyboard.type(words);
  await expect(page.getByRole("option", { selected: true })).toContainText(new RegExp(words, "i"));
  await page.keyboard.press("Enter");
}

test("the palette runs commands, and the focus comes back", async ({ app, editor, page }) => {
  await editor.select(102);
  await command(page, "subdiv");
  await expect(app.status).toContainText("12 vertices");
  await expect(app.view).toBeFocused();
  await command(page, "resample");
  await expect(editor.field("Vertices")).toBeFocused();
  await editor.keys("2", "Enter");
  expect((await editor.saved()).fluxon[102].points).toHaveLength(4);
  await command(page, "search by");
  await expect(page.getByRole("searchbox")).toBeFocused();
});

test("the help lists the shortcuts, which rest while it is open", async ({ app, editor, page }) => {
  await editor.select(102);
  await editor.keys("Shift+?");
  await expect(page.getByRole("dialog")).toContainText(/Subdivide\s*U/);
  await editor.keys("u", "Escape");
  await expect(app.view).toBeFocused();
  await editor.selected(1);
  expect(await app.exportText()).toBe(TWO_LOOPS);
});

test("the outline, inspector, settings, history and menus work by keys alone", async ({ app, editor, page }) => {
  await tabTo(page, page.getByRole("tree"));
  await editor.keys("End", "ArrowRight", "ArrowDown", "ArrowDown");
  await tabTo(page, editor.field("Position z"));
  await editor.keys(..."0.6", "Enter");
  await tabTo(page, page.getByRole("tab", { name: "Inspect" }), "Shift+Tab");
  await editor.keys("ArrowRight");
  await tabTo(page, editor.field("Legend"));
  await editor.keys("Space");
  await expect(editor.field("Legend")).not.toBeChecked();
  await command(page, "arena settings");
  await tabTo(page, editor.field("Processes"));
  await editor.keys("8", "Enter");
  expect(await editor.saved()).toMatchObject({ vertex: { 1022: [0, 1, 0.6] }, json: { concurrency: 8 } });
  await command(page, "history");
  await tabTo(page, editor.button("As opened"));
  await editor.keys("Enter");
  await tabTo(page, page.getByRole("menuitem", { name: "File" }), "Shift+Tab");
  await editor.keys("Enter");
  await expect(page.getByRole("menuitem", { name: "Open…" })).toBeFocused();
  await page.keyboard.type("Exp");
  await expect(page.getByRole("menuitem", { name: "Export, keeping" })).toBeFocused();
  expect((await app.download(() => editor.keys("Enter"))).bytes.toString()).toBe(TWO_LOOPS);
});

test("the drawers work by keys alone", async ({ app, editor, page }) => {
  await command(page, "footpoint map");
  await tabTo(page, page.locator(".map"));
  await editor.keys("ArrowLeft", "ArrowLeft", "ArrowLeft", "ArrowLeft");
  await editor.keys(..."gx-1", "Enter");
  await command(page, "source rows");
  await tabTo(page, page.locator(".source"));
  await expect(page.locator(".source .changed")).toHaveText(/^NEW 11 -3 0 0 1/);
  await editor.keys("Control+z");
  await editor.select(1013);
  await app.type("Position z", -1);
  await command(page, "problems");
  await tabTo(page, page.getByRole("button", { name: /^Fix/ }), "Shift+Tab");
  await editor.keys("Enter");
  expect((await editor.saved()).vertex[1013][2]).toBeGreaterThan(0);
  await tabTo(page, editor.button("Close the panel"));
  await editor.keys("Enter");
  await expect(page.locator(".drawer")).toBeHidden();
  await expect(app.view).toBeFocused();
});

test("after a choice by mouse over the view, the next key is a shortcut again", async ({ editor, page }) => {
  const guard = editor.field("Crossing guard");
  await guard.click();
  await editor.keys("ArrowDown", "Enter");
  await expect(guard).toHaveValue("block");
  await page.keyboard.press("c");
  await expect(editor.button("Add a concentration")).toHaveAttribute("aria-pressed", "true");
});
