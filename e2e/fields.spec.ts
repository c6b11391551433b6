import { expect, near, parsed, test } from "./support/editor.ts";
import { ONE_LOOP, SUN, TWO_LOOPS } from "./support/loops.ts";

test("typed coordinates are exact, and tied, open and plasmoid ends follow", async ({ app, editor }) => {
  await app.open(SUN);
  await editor.select(11);
  await app.type("Position z", "0.10000000000000002");
  await editor.select(1022);
  await app.type("Position x", "1.5D0");
  await editor.select(1031);
  await app.type("Position y", "−0.25");
  await editor.select(1032);
  await app.type("Position latitude", 0);
  await app.type("Position longitude", 270);
  await app.type("Position radius", 2);
  await expect(editor.field("Position x")).toHaveValue("0");
  const { fluxon, vertex } = await editor.saved();
  expect(vertex[1032]).toEqual([0, -2, 0]);
  expect(fluxon[101].points[0]).toEqual([-0.6, -0.8, 0.10000000000000002]);
  expect(fluxon[102].points.slice(-2)).toEqual([[1.5, 0, 2], near([1.8, 0, 2.4], 12)]);
  expect(fluxon[103].points.at(-1)).toEqual([1.5, -0.25, 0.5]);
});

test("a field is not changed by focus and blur, by Esc or by bad text", async ({ app, editor }) => {
  const text = ONE_LOOP.replace("0 0 2\n", "-0.000 0.12345678901234567890 2e0\n");
  await app.open(text);
  await editor.select(1013);
  await editor.field("Position x").focus();
  await editor.keys("Tab", "Enter", "Tab", "7", "Escape", "Tab");
  await expect(editor.field("Position y")).toHaveValue("0.12345678901234568");
  await app.type("Position y", "0,5");
  await expect(editor.panel.getByRole("alert")).toContainText("point, not a comma");
  await expect(editor.button("Undo")).toBeDisabled();
  expect(await app.exportText()).toBe(text);
});

test("Ctrl+S exports, with what is still being typed, and Ctrl+Z undoes from a field", async ({ app, editor }) => {
  await app.open(ONE_LOOP);
  const save = async () => (await app.download(() => editor.keys("Control+s"))).bytes.toString();
  expect(await save()).toBe(ONE_LOOP);
  await editor.select(1013);
  await editor.field("Position z").fill("2.5");
  expect(parsed(await save()).vertex[1013]).toEqual([0, 0, 2.5]);
  await expect(editor.field("Position z")).toBeFocused();
  await editor.keys("Control+z");
  expect(await save()).toBe(ONE_LOOP);
});

test("labels, fluxes and end rules are edited, and a label in use is refused", async ({ app, editor }) => {
  await app.open(ONE_LOOP);
  await editor.select(1013);
  await app.type("Label", 1012);
  await expect(editor.messages).toContainText("1012");
  await expect(editor.field("Label")).toHaveValue("1013");
  await app.type("Label", 77);
  await editor.button("Fluxon 101").click();
  await app.type("Flux", 3);
  await editor.button("Select concentration 12").click();
  await app.type("Flux", -5);
  await app.type("Radius", 0.25);
  await editor.field("End rule").selectOption("fl_b_tied_force");
  const { fluxon, concentration } = await editor.saved();
  expect([fluxon[101].flux, fluxon[101].vertexLabels[3]]).toEqual([3, 77]);
  expect(concentration[12]).toMatchObject({ flux: -5, radius: 0.25, endRule: "fl_b_tied_force" });
});

test("fluxons whose fluxes differ show none, and can all be given the first one's", async ({ app, editor }) => {
  await app.open(TWO_LOOPS.replace("LINE 102 13 14 1", "LINE 102 13 14 2"));
  await editor.select(101, 102);
  await expect(editor.field("Flux")).toHaveValue("");
  await app.type("Flux", 1);
  expect((await editor.saved()).json.fluxons.map(({ flux }) => flux)).toEqual([1, 1]);
});
