import { expect, isSelectionGold, test } from "./support/editor.ts";
import { ARCH, LOW, path, TWO_LOOPS } from "./support/loops.ts";

test("clicks, box, lasso and keys select, in the scene, outline and inspector alike", async ({ app, editor, page }) => {
  await editor.open(TWO_LOOPS);
  await editor.click(ARCH[1]);
  await expect(editor.field("Label")).toHaveValue("1011");
  await expect(editor.row("Vertex 1011")).toHaveAttribute("aria-selected", "true");
  await editor.holding("Shift", () => editor.click(ARCH[5], LOW[4]));
  await expect(editor.panel).toContainText("2 vertices, 1 concentration");
  await expect(editor.row("Concentration 14")).toHaveAttribute("aria-selected", "true");
  await editor.holding("Control", () => editor.click(ARCH[1]));
  await editor.marks(ARCH[5], isSelectionGold);
  await editor.marks(ARCH[1], isSelectionGold, false);
  await editor.click([-1.75, 0, 0.5]);
  await expect(editor.row("Fluxon 101")).toHaveAttribute("aria-selected", "true");
  await editor.click([-1.8, 0, 1.8]);
  await editor.selected(0);
  await editor.row("Fluxon 102").click();
  await editor.marks(LOW[1], isSelectionGold);

  await app.view.focus();
  await editor.keys("b");
  await editor.drag([-1.2, 0, 2.2], [1.2, 0, 1.2]);
  await editor.selected(3);
  await editor.holding("Shift", () => editor.drag([-1.2, 0, 0.3], [0.2, 0, 0.9]));
  await editor.holding("Control", () => editor.drag([0.8, 0, 1.7], [1.2, 0, 1.3]));
  await editor.keys("Delete");
  const left = Object.keys((await editor.saved()).vertex).filter((label) => label > 0);
  expect(left).toEqual(["1011", "1014", "1015", "1023"]);

  await editor.keys("Control+z", "q");
  await editor.field("Through").check();
  // A hook that takes both of the arch's lowest vertices and passes under all between them.
  const hook = path("-1.7 0 1.2, -1.3 0 1.2, -1.3 0 -0.2, 1.3 0 -0.2, 1.3 0 1.2, 1.7 0 1.2, 1.7 0 -0.4, -1.7 0 -0.4");
  await editor.pull(...hook.map(editor.at));
  await page.mouse.up();
  await expect(editor.panel.getByText("2 vertices", { exact: true })).toBeVisible();
  await editor.keys("b", "Shift+Digit2");
  await editor.drag([-1.9, 0, 0.7], [-0.6, 0, 0.3]);
  await expect(editor.panel).toContainText("2 fluxons");
  await editor.keys("Shift+Digit3");
  await editor.drag([-2.2, 0, 1.8], [1.4, 0, -0.3]);
  await expect(editor.panel.getByText("3 concentrations", { exact: true })).toBeVisible();

  await editor.keys("Shift+Digit1", "Control+a");
  await editor.selected(12);
  await editor.select(1013);
  for (const [key, count] of Object.entries({ "]": 3, "[": 1, "Control+i": 11, l: 2, "Shift+L": 4 })) {
    await editor.keys(key);
    await editor.selected(count);
  }
  await editor.select(1014);
  await editor.keys("ArrowRight", "ArrowRight", "ArrowLeft", "Shift+ArrowLeft", "Shift+ArrowLeft");
  await editor.selected(3);
  await editor.marks(ARCH[3], isSelectionGold);
});

test("hidden things are neither drawn nor picked, and a search brings one back", async ({ app, editor, page }) => {
  await editor.open(TWO_LOOPS);
  const isDrawn = async (point) => {
    await app.drawn();
    const [x, y] = editor.at(point);
    const solid = await editor.pixels("canvas[data-drawn]", (r, _g, b, a) => a > 200 && r + b > 200);
    return solid.some((pixel) => Math.hypot(pixel[0] - x, pixel[1] - y) < 4);
  };
  const drawn = async () => [await isDrawn(ARCH[2]), await isDrawn(LOW[1])];
  await editor.select(101);
  await editor.keys("h");
  expect(await drawn()).toEqual([false, true]);
  await editor.click(ARCH[2]);
  await editor.selected(0);
  await editor.keys("Alt+h");
  await editor.select(101);
  await editor.keys("Shift+H");
  expect(await drawn()).toEqual([true, false]);
  await editor.button("Hiding is on: show all").click();
  expect(await drawn()).toEqual([true, true]);

  await editor.row("Fluxon 101").getByRole("button", { name: "Hide" }).click();
  await editor.keys("/");
  await expect(page.getByRole("searchbox")).toBeFocused();
  await editor.keys(..."1012", "Enter");
  await expect(editor.field("Label")).toHaveValue("1012");
  await expect(editor.button("Hiding is on: show all")).toBeHidden();
});
