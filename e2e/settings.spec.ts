import { expect, test } from "./support/editor.ts";
import { ONE_LOOP } from "./support/loops.ts";

test.beforeEach(async ({ app, editor }) => {
  await app.open(ONE_LOOP);
  await editor.tab("Settings");
});

test("a bad value is named and changes nothing; every good one reaches the export", async ({ app, editor, page }) => {
  for (const [label, value, fault] of [
    ["Time step dτ", 0, "above zero"],
    ["Processes", 1.5, "whole number"],
    ["Coefficients", "1 x", "Enter a number"],
    ["Add a force", "two words", "one word"],
    ["Boundary normal z", 0, "length above zero"],
  ]) {
    await app.type(label, value);
    await expect(editor.field(label)).toHaveAccessibleDescription(new RegExp(fault));
    await editor.keys("Escape");
  }
  expect(await app.exportText()).toBe(ONE_LOOP);

  const typed = {
    "Time step dτ": 0.05,
    "Step number": 12,
    Coefficients: "1 0.5 2",
    Processes: 4,
    "Frame number": 3,
    "B (field)": 1,
    "D (distance)": 1.5,
    "S (stiffness)": -1,
    "DS (force diff.)": 0.5,
    "Add a force": "b_eqa",
  };
  for (const [label, value] of Object.entries(typed)) await app.type(label, value);
  const warning = page.getByText("SCALING B 1 needs the field strength");
  await expect(warning).toBeVisible();
  await editor.button("Move b_eqa up").click();
  await editor.keys("Enter", "Enter");
  await expect(warning).toBeHidden();
  for (const axis of "xy") await app.type(`Boundary normal ${axis}`, 1);
  await editor.button("Remove f_curvature").click();
  await editor.field("Skew handling (experimental in FLUX)").check();
  await editor.field("State").selectOption("4");
  expect((await editor.saved()).json).toMatchObject({
    boundary: { normal: Array(3).fill(expect.closeTo(1 / Math.sqrt(3), 12)) },
    dtau: 0.05,
    relaxationStep: 12,
    coefficients: [1, 0.5, 2],
    concurrency: 4,
    frame: 3,
    skew: true,
    state: 4,
    scaling: { b: 1, d: 1.5, s: -1, ds: 0.5 },
    forces: ["b_eqa", "f_pressure_equi2b", "f_vertex4"],
  });
});

test("both boundaries and the open sphere change the scene at once, and are exported", async ({ app, editor }) => {
  let picture = await app.scenePixels();
  for (const step of [
    () => app.type("Boundary origin z", -0.5),
    () => editor.field("Boundary type").selectOption("sphere"),
    () => app.type("Boundary radius", 0.5),
    () => editor.field("The fluxons are inside it").check(),
    () => editor.field("Second boundary type").selectOption("cylinder"),
    () => app.type("Second boundary radius", 2.5),
    () => app.type("Second boundary centre x", 0.25),
    () =>
      editor
        .field("Open fluxons end on a sphere")
        .check()
        .then(() => app.type("Open sphere radius", 3)),
    () => app.type("Open sphere centre z", 0.5),
  ]) {
    await step();
    const former = picture;
    picture = await app.scenePixels();
    expect(picture.data.equals(former.data), String(step)).toBe(false);
  }
  await editor.field("FLUX opens fluxons that cross it").check();
  expect((await editor.saved()).json).toMatchObject({
    boundary: { type: "sphere", center: [0, 0, 0], radius: 0.5, inside: true },
    secondBoundary: { type: "cylinder", center: [0.25, 0, 0], axis: [0, 0, 2.5] },
    openSphere: { center: [0, 0, 0.5], radius: 3, autoOpen: true },
  });
});
