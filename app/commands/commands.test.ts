import { expect, test, vi } from "vitest";
import { spellingOf } from "./keys.ts";

vi.stubGlobal("navigator", { userAgent: "" });
const { COMMANDS, MENUS } = await import("./commands.ts");

const repeatsIn = (names) => names.filter((name, i) => names.indexOf(name) !== i);

test("no two commands share a shortcut", () => {
  const presses = Object.values(COMMANDS).flatMap(({ keys = [] }) => [...new Set(keys.map(spellingOf))]);
  expect(presses).toContain(spellingOf("Shift+KeyG"));
  expect(repeatsIn(presses)).toEqual([]);
});

test("no two share a name or a title, by which the table and the palette tell them apart", () => {
  expect(repeatsIn(Object.values(MENUS).flatMap(Object.keys))).toEqual([]);
  expect(repeatsIn(Object.values(COMMANDS).map(({ title }) => title))).toEqual([]);
});
