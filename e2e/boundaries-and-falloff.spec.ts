import { expect, near, test } from "./support/editor.ts";
import { ARCH, ONE_LOOP, SUN } from "./support/loops.ts";

test("soft falloff bends the neighbours by less, and leaves the feet", async ({ app, editor }) => {
  await editor.open(ONE_LOOP);
  await editor.button("Soft").click();
  await app.type("Falloff length", 2.5);
  await editor.select(1013);
  await editor.transform("gy1");
  const ys = (await editor.saved()).fluxon[101].points.map((point) => point[1]);
  expect([ys[0], ys[3], ys[6]]).toEqual([0, 1, 0]);
  expect(0 < ys[1] && ys[1] < ys[2] && ys[2] < 1).toBe(true);
  expect(ys).toEqual(near(ys.toReversed(), 12));
});

test("footpoints slide on a plane, and vertices stay above it, unless told otherwise", async ({ app, editor }) => {
  await editor.open(ONE_LOOP);
  await editor.drag(ARCH[0], [-1.5, 0, 0.4]);
  await editor.drag(ARCH[5], [1.5, 0, -0.5]);
  let { concentration, vertex } = await editor.saved();
  expect(concentration[11].position).toEqual([expect.closeTo(-1.5, 1), expect.closeTo(0, 6), 0]);
  expect(vertex[1015][2]).toBeGreaterThan(0);
  expect(vertex[1015][2]).toBeLessThan(1e-4);
  await editor.keys("Control+z", "Control+z");
  await app.menu("Edit", "Footpoints slide");
  await app.menu("Edit", "Keep vertices");
  await editor.drag(ARCH[0], [-1.5, 0, 0.4]);
  await editor.drag(ARCH[5], [1.5, 0, -0.5]);
  ({ concentration, vertex } = await editor.saved());
  expect([concentration[11].position, vertex[1015]]).toEqual([near([-1.5, 0, 0.4]), near([1.5, 0, -0.5])]);
});

test("a footpoint slides over the Sun, under the pointer", async ({ editor }) => {
  await editor.open(SUN);
  await editor.drag([-0.6, 0, 0], [0, 0, -0.6]);
  const { position } = (await editor.saved()).concentration[11];
  expect(position).toEqual(near([0, -0.8, -0.6]));
  expect(Math.hypot(...position)).toBeCloseTo(1, 12);
});
