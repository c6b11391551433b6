import { arenaToJson } from "../src/export/json.ts";
import { GENERATORS, generate } from "../src/generate/generators.ts";
import { expect, near, test } from "./support/editor.ts";
import { ONE_LOOP } from "./support/loops.ts";

for (const kind of Object.keys(GENERATORS)) {
  test(`the ${kind} generator previews its parameters, and makes a sound arena`, async ({ app, editor, page }) => {
    await app.open(ONE_LOOP);
    await app.menu("File", "Generate an arena");
    await editor.field("Kind").selectOption(kind);
    const preview = () => page.locator(".dialog canvas").evaluate((canvas) => canvas.toDataURL());
    const { fluxons, vertices } = GENERATORS[kind].parameters;
    await editor.field(vertices.label).fill("1");
    await editor.button("Create").click();
    await expect(page.getByRole("dialog").getByRole("alert")).toContainText("whole number");
    await app.type(vertices.label, 20);
    await editor.field(`${vertices.label}, slider`).press("ArrowRight");
    const before = await preview();
    await page.getByRole("textbox", { name: fluxons.label, exact: true }).fill("11");
    await editor.keys("Enter");
    await expect.poll(async () => (await preview()) !== before).toBe(true);
    await editor.button("Create").click();
    await app.shows(kind);
    // The browser's sines may differ from Node's in the last bit.
    const { fluxons: wanted } = arenaToJson(generate(kind, { fluxons: 11, vertices: 21 }));
    const { fluxons: made } = (await editor.saved()).json;
    expect(made.flatMap(({ points }) => points.flat())).toEqual(
      near(
        wanted.flatMap(({ points }) => points.flat()),
        6,
      ),
    );
    await expect(editor.button("No problems")).toBeVisible();
  });
}
