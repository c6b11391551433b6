import { expect, test, vi } from "vitest";
import { searchScore } from "./search.ts";

vi.stubGlobal("navigator", { userAgent: "" });
const { COMMANDS } = await import("./commands.ts");

const found = (search) =>
  Object.values(COMMANDS)
    .map(({ title, words = "" }) => ({ title, score: searchScore(title, search, [words]) }))
    .filter(({ score }) => score > 0)
    .sort((a, b) => b.score - a.score)
    .map(({ title }) => title);

test.each([
  ["take a screenshot", /^Screenshot/],
  ["print", /^Figure/],
  ["save", /^Save$/],
  ["graph series", /^Chart the series/],
  ["movie", /^Video/],
  ["mov", /^Move$/],
  ["load", /^Open…/],
  ["color", /^Colour/],
  ["remove", /^Delete/],
  ["hotkeys", /^Shortcuts/],
  ["dark mode", /^Theme: dark/],
  ["save gzip", /gzipped/],
])("%s finds its command first", (search, title) => {
  expect(found(search)[0]).toMatch(title);
});

test("save finds every way to write the arena, and nonsense finds nothing", () => {
  const exports = found("export").filter((title) => title.startsWith("Export"));
  expect(exports.length).toBeGreaterThan(2);
  expect(found("save")).toEqual(expect.arrayContaining(exports));
  expect(found("teapot")).toEqual([]);
  expect(found("save teapot")).toEqual([]);
});

test("a command's own words count above synonyms, and below its title", () => {
  const scores = [
    searchScore("Save", "save"),
    searchScore("Share", "save", ["save html"]),
    searchScore("Export", "save"),
    searchScore("Close", "save"),
  ];
  expect(new Set(scores).size).toBe(4);
  expect(scores).toEqual(scores.toSorted((a, b) => b - a));
});
