import { readdirSync, readFileSync } from "node:fs";
import { parseAst } from "vite";
import { expect, test } from "vitest";

const IS_ENTRY_OR_TEST = /^main\.tsx$|worker\.ts$|\.test\.ts$|^testing/;

test("importing a module runs no statement and makes no variable", () => {
  const modules = readdirSync("app", { recursive: true }).filter(
    (path) => /\.tsx?$/.test(path) && !IS_ENTRY_OR_TEST.test(path),
  );
  const offences = modules.flatMap((path) => {
    const source = readFileSync(`app/${path}`, "utf8");
    return parseAst(source, { lang: path.endsWith("x") ? "tsx" : "ts" })
      .body.filter((node) => node.type.endsWith("Statement") || (node.declaration ?? node).kind === "let")
      .map(({ start }) => `${path}: ${source.slice(start).split("\n", 1)}`);
  });
  expect(modules.length).toBeGreaterThan(100);
  expect(offences).toEqual([]);
});
