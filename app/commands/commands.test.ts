import { parseKeybinding } from "tinykeys";
import { expect, test, vi } from "vitest";

vi.stubGlobal("navigator", { userAgent: "" });
const { COMMANDS, MENUS } = await import("./commands.ts");

const repeatsIn = (names) => names.filter((name, i) => names.indexOf(name) !== i);

/** One spelling for a key press: "Shift+KeyG" and "Shift+g" are the same. */
function spelling(keys) {
  const press = parseKeybinding(keys)[0];
  const key = String(press.at(-1)).replace(/^(Key|Digit)/, "");
  return [...press[0].toSorted(), key].join("+").toLowerCase();
}

test("no two commands share a shortcut", () => {
  const presses = Object.values(COMMANDS).flatMap(({ keys = [] }) => keys.map(spelling));
  expect(presses).toContain("shift+g");
  expect(repeatsIn(presses)).toEqual([]);
});

test("no two share a name or a title, by which the table and the palette tell them apart", () => {
  expect(repeatsIn(Object.values(MENUS).flatMap(Object.keys))).toEqual([]);
  expect(repeatsIn(Object.values(COMMANDS).map(({ title }) => title))).toEqual([]);
});
