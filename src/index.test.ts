import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import * as library from "./index.ts";
import { PROJECT, scratch } from "./testing/cli-run.ts";

// Released programs use these. Add to the lists; never rename or remove.
const VALUES = `EditError FluxReadError addConcentration addFluxon addPlasmoid applyChange arenaToJson changeSettings
  checkDocument clearNeighbors countArena createArena crossingsOf deleteItems diffArenas documentOf duplicateFluxons
  exportDocument findByLabel fixFor generate insertVertex invertChange linkNeighbors linking liveRows measure
  moveConcentration moveVertex openEnd pointAt readFlux reattachEnd rebuildNeighbors reconnect relabel resample reverseFluxons saveFlux
  setConcentration setFluxonFlux simplify smooth subdivide totals transform unlinkNeighbors verticesOf writhe`.split(
  /\s+/,
);
const TYPES = `Anchor Arena ArenaDiff ArenaJson Change Creation Crossing Drawing ExportFormat Exported Fix FluxDocument
  GeneratorKind Item ItemKind MeasureName Motion OpenSphere Problem ProblemGroup ReadOptions Selection Settings Surface
  Totals TransformOptions Vec3`.split(/\s+/);

const manual = readFileSync(join(PROJECT, "docs/library.md"), "utf8");

test("the public exports are exactly the promised ones", () => {
  const named = readFileSync(join(PROJECT, "src/index.ts"), "utf8")
    .match(/(?<=\{)[^}]*(?=\})/g)
    .join()
    .replace(/\w+ as /g, "")
    .match(/\w+/g);
  expect(Object.keys(library).sort()).toEqual(VALUES);
  expect(named.filter((name) => name !== "type" && !VALUES.includes(name)).sort()).toEqual(TYPES);
});

test("the manual names every function", () => {
  expect(VALUES.filter((name) => !new RegExp(`\`${name}\\b`).test(manual))).toEqual([]);
});

test("the manual's scripts, run in turn, print what it says", () => {
  const folder = scratch();
  mkdirSync(join(folder, "node_modules"));
  symlinkSync(PROJECT, join(folder, "node_modules/flux-arena"));
  const examples = [...manual.matchAll(/```js\n(.*?)```\s*```text\n(.*?)```/gs)];
  expect(examples).toHaveLength(manual.split("```js").length - 1);
  expect(examples.length).toBeGreaterThan(0);
  for (const [, script, printed] of examples) {
    writeFileSync(join(folder, "script.mjs"), script);
    const { stdout, stderr } = spawnSync(process.execPath, ["script.mjs"], { cwd: folder, encoding: "utf8" });
    expect({ stdout, stderr }).toEqual({ stdout: printed, stderr: "" });
  }
});
