import { AxeBuilder } from "@axe-core/playwright";
import { expect, test } from "./support/editor.ts";
import { TWO_LOOPS } from "./support/loops.ts";

const FLAWED = `${TWO_LOOPS.replace("0.5 1 0.5", "0.5 1 -0.5")}VNEIGHBOR 1013 1022\nnonsense\n`;

async function audit(page, state, within = "body") {
  const { violations } = await new AxeBuilder({ page }).include(within).setLegacyMode().analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  const found = serious.flatMap(({ id, nodes }) =>
    nodes.map((node) => `${id}: ${node.target} ${node.any[0]?.message}`),
  );
  expect.soft(found, state).toEqual([]);
}

for (const colorScheme of ["dark", "light"]) {
  test.describe(`axe finds nothing serious, ${colorScheme}`, () => {
    test.use({ colorScheme });
    test.beforeEach(({ app }) => app.open(FLAWED));

    test("in the panels", async ({ app, editor, page }) => {
      await audit(page, "as opened");
      for (const [labels, drawer] of [
        [[1013], "Source rows"],
        [[101], "Footpoint map"],
        [[11], "Problems"],
        [[101, 102], "Source rows"],
      ]) {
        await editor.select(...labels);
        await app.menu("View", drawer);
        await audit(page, `${labels} with ${drawer}`);
      }
      await editor.keys("u", "Control+z");
      await editor.tab("View");
      await editor.field("By measure").selectOption("height");
      await editor.field("Clip to a box").check();
      for (const tab of ["View", "Settings", "History"]) {
        await editor.tab(tab);
        await audit(page, tab, ".side-panel");
      }
    });

    test("in the menus and dialogs", async ({ app, editor, page }) => {
      await editor.select(101);
      for (const menu of [...(await page.getByRole("menuitem").all()), editor.button("More formats")]) {
        await menu.click();
        await audit(page, await menu.textContent(), "[role=menu]");
        await editor.keys("Escape");
        await expect(page.getByRole("menu")).toHaveCount(0);
      }
      const dialogs = {
        File: ["Generate", "Recover", "Figure", "Video"],
        Fluxon: ["Simplify", "Resample"],
        Help: ["Find", "Shortcuts"],
      };
      for (const [menu, items] of Object.entries(dialogs)) {
        for (const item of items) {
          await app.menu(menu, item);
          await audit(page, item, "[role=dialog]");
          await editor.keys("Escape");
        }
      }
    });
  });
}
