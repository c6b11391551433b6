import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { checkDocument } from "../analysis/checks/check.ts";
import { CHECKS } from "../analysis/checks/record-checks.ts";
import { SETTING_CHECKS } from "../analysis/checks/setting-checks.ts";
import { countArena } from "../arena/query.ts";
import { readText } from "../testing/format-text.ts";
import { LIMITS } from "./limits.ts";
import { ROW_PROBLEMS } from "./problems/row-problems.ts";

const page = readFileSync(new URL("../../docs/format.md", import.meta.url), "utf8");

it("the format page's example is a sound arena", () => {
  const document = readText(page.split("```")[1]);
  expect(countArena(document.arena)).toEqual({ concentrations: 2, fluxons: 1, vertices: 2, neighbors: 1 });
  expect(checkDocument(document)).toEqual([]);
});

it("the format page gives the limits and every problem code", () => {
  const counts = [LIMITS.vertices, LIMITS.fluxons, LIMITS.concentrations, LIMITS.neighbors];
  const facts = [
    `${LIMITS.bytes / 2 ** 30} GiB`,
    ...counts.map((count) => count.toLocaleString("en")),
    ...[ROW_PROBLEMS, CHECKS, SETTING_CHECKS].flatMap(Object.keys),
  ];
  expect(facts.filter((fact) => !page.includes(fact))).toEqual([]);
});
