import { arenaToJson } from "../src/export/json.ts";
import { GENERATORS, generate } from "../src/generate/generators.ts";
import { expect, near, test } from "./support/editor.ts";
import { ONE_LOOP } from "./support/loops.ts";

const coordinatesOf = ({ fluxons }) => fluxons.flatMap(({ points }) => points.flat());

test("each generator previews its parameters, and makes a sound arena", async ({ app, editor, page }) => {
  await app.open(ONE_LOOP);
  const preview = () => page.locator(".dialog canvas").evaluate((canvas) => canvas.toDataURL());
  for (const [kind, { parameters }] of Object.entries(GENERATORS)) {
    const { fluxons, vertices } = parameters;
    await app.menu("File", "Generate an arena");
    await editor.field("Kind").selectOption(kind);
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
    const wanted = coordinatesOf(arenaToJson(generate(kind, { fluxons: 11, vertices: 21 })));
    expect(coordinatesOf((await editor.saved()).json)).toEqual(near(wanted, 6));
    await expect(editor.button("No problems")).toBeVisible();
  }
});
