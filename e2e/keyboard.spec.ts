import { expect, parsed, test } from "./support/editor.ts";
import { TWO_LOOPS } from "./support/loops.ts";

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

test("the help rests the shortcuts, the palette runs commands, and the focus comes back", async ({
  app,
  editor,
  page,
}) => {
  await app.open(TWO_LOOPS);
  await editor.select(102);
  await editor.keys("Shift+?");
  await expect(page.getByRole("dialog")).toContainText(/Subdivide\s*U/);
  await editor.keys("u", "Escape");
  await expect(app.view).toBeFocused();
  await editor.selected(1);
  expect(await app.exportText()).toBe(TWO_LOOPS);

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

  const guard = editor.field("Crossing guard");
  await guard.click();
  await editor.keys("ArrowDown", "Enter");
  await expect(guard).toHaveValue("block");
  await page.keyboard.press("c");
  await expect(editor.button("Add a concentration")).toHaveAttribute("aria-pressed", "true");
});

test("the outline, inspector, settings, history and menus work by keys alone", async ({ app, editor, page }) => {
  await app.open(TWO_LOOPS);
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
  await app.open(TWO_LOOPS);
  await command(page, "footpoint map");
  await tabTo(page, page.locator(".map"));
  await editor.keys("ArrowLeft", "ArrowLeft", "ArrowLeft", "ArrowLeft");
  await editor.keys(..."gx-1", "Enter");
  await command(page, "source rows");
  await tabTo(page, page.getByRole("button", { name: /^Retype line/ }).first());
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

const MODIFIERS = { alt: 1, ctrl: 2, meta: 4, shift: 8 };

/** Presses keys such as "я KeyZ ctrl" as the system would on another layout: the character, the position, what is held. */
async function press(page, ...keys) {
  const session = await page.context().newCDPSession(page);
  for (const [key, code, ...held] of keys.map((text) => text.split(" "))) {
    const modifiers = held.reduce((sum, name) => sum + MODIFIERS[name], 0);
    for (const type of ["keyDown", "keyUp"])
      await session.send("Input.dispatchKeyEvent", { type, key, code, modifiers });
  }
  await session.detach();
}

test("Russian and AZERTY keyboards have every shortcut", async ({ app, editor, page }) => {
  await app.open(TWO_LOOPS);
  await editor.select(1013);
  await press(page, "п KeyG", "я KeyZ", "0 Digit0", "ю Period", "5 Digit5", "Enter Enter");
  await expect(editor.field("Position z")).toHaveValue("2.5");
  // From inside a field, where the browser has an undo and a save of its own.
  await app.type("Position z", 3);
  await press(page, "я KeyZ ctrl");
  const { bytes } = await app.download(() => press(page, "ы KeyS ctrl"));
  expect(parsed(bytes.toString()).vertex[1013]).toEqual([0, 0, 2.5]);

  await app.view.focus();
  await press(page, "z KeyW ctrl", "g KeyG", "z KeyW", "é Digit2", "Enter Enter");
  await expect(editor.field("Position z")).toHaveValue("4");
  await press(page, "( Digit5");
  await expect(editor.button("Orthographic")).toHaveAttribute("aria-pressed", "true");
  await press(page, "] Minus ctrl alt");
  await editor.selected(3);
});

test.describe("on a German Mac", () => {
  test.use({ userAgent: "Mozilla/5.0 (Macintosh; Intel Mac OS X 10_15_7) AppleWebKit/537.36 Chrome/140.0" });

  test("Option types symbols, and ⌘ is shown and obeyed", async ({ app, editor, page }) => {
    await app.open(TWO_LOOPS);
    await editor.select(1013);
    await press(page, "] Digit6 alt");
    await editor.selected(3);
    await press(page, "? Minus shift");
    await expect(page.getByRole("dialog")).toContainText(/Redo\s*⇧⌘Z/);
    await expect(page.getByRole("dialog")).not.toContainText("Ctrl");
    await editor.keys("Escape");
    await press(page, "k KeyK meta");
    await page.getByRole("dialog").getByRole("combobox").fill("movie");
    await expect(page.getByRole("option", { selected: true })).toContainText("Video");
  });
});
