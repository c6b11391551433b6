import { expect, test } from "./support/editor.ts";
import { ONE_LOOP } from "./support/loops.ts";

test("the tool options keep to one line, clear of the axes, with all of them showing", async ({
  app,
  editor,
  page,
}) => {
  await app.open(ONE_LOOP);
  const bar = page.locator(".tool-options");
  const { height } = await bar.boundingBox();
  await editor.keys("b", "o", "n", "Shift+3");
  await expect(editor.field("Snap step")).toBeVisible();
  const [guard, axes] = [
    await editor.field("Crossing guard").boundingBox(),
    await page.locator(".axis-widget").boundingBox(),
  ];
  expect((await bar.boundingBox()).height).toBe(height);
  expect(guard.x + guard.width).toBeLessThan(axes.x);
});

test("the last control of the side panel can be scrolled clear of the messages", async ({ app, editor, page }) => {
  await app.open(`${ONE_LOOP}not a row\n`);
  await expect(editor.messages).toContainText("1 error");
  await editor.tab("Settings");
  await editor.field("Boundary type").hover();
  await page.mouse.wheel(0, 5000);
  const bottomOf = ({ y, height }) => y + height;
  const { y: top } = await editor.messages.boundingBox();
  await expect.poll(async () => bottomOf(await editor.field("State").boundingBox())).toBeLessThan(top);
});
