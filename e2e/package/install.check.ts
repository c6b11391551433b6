// Installs the last commit as users do, outside the checkout.
import { execFileSync, spawn } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { test } from "@playwright/test";
import { App, expect, isRed, pixelsWhere } from "../support/app.ts";
import { loop } from "../support/files.ts";
import { addressOf } from "../support/servers.ts";

const CHECKOUT = resolve(import.meta.dirname, "../..");

const SCRIPT = `import { type FluxDocument, findByLabel, moveVertex, readFlux, saveFlux } from "flux-arena";

const opened: FluxDocument = readFlux(new TextEncoder().encode(${JSON.stringify(loop())}));
moveVertex(opened.arena, findByLabel(opened.arena, "vertex", 8), [0, 0, 2]);
console.log(saveFlux(opened).chunks.map((chunk) => new TextDecoder().decode(chunk)).join(""));

// @ts-expect-error Without the package's own types, this would pass.
export const wrong = () => moveVertex(opened.arena, 0, "up");
`;

// The settings of the npm that runs this test point at the checkout.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_local)/.test(name)),
);
const run = (cwd, program, ...words) => execFileSync(program, words, { cwd, env, encoding: "utf8", stdio: "pipe" });

let scratch: string;
let clone: string;

test.describe.configure({ mode: "serial" });
test.beforeAll(() => {
  scratch = mkdtempSync(join(tmpdir(), "flux-arena-"));
  clone = join(scratch, "clone");
  run(scratch, "git", "clone", CHECKOUT, clone);
  // The checkout may be on no branch.
  run(clone, "git", "switch", "--create", "to-install");
  writeFileSync(join(scratch, "loop.flux"), loop());
});
test.afterAll(() => rmSync(scratch, { recursive: true, force: true }));

async function expectToServe(page, cwd, program, ...words) {
  const options = ["--no-open", "--port", "0", join(scratch, "loop.flux")];
  const child = spawn(program, [...words, ...options], {
    cwd,
    env,
    detached: true,
    stdio: ["ignore", "pipe", "inherit"],
  });
  try {
    const app = new App(page);
    await page.goto(await addressOf(child));
    await app.shows("loop.flux");
    expect(pixelsWhere(await app.scenePixels(), isRed).length).toBeGreaterThan(100);
    expect(await app.exportText()).toBe(loop());
    const { bytes } = await app.download(() => app.menu("File", "Share as HTML"));
    expect(String(bytes)).toContain('"name":"loop.flux"');
    expect(app.complaints).toEqual([]);
  } finally {
    if (child.exitCode === null) process.kill(-child.pid);
  }
}

async function expectToInstall(page, name, origin) {
  const home = join(scratch, name);
  mkdirSync(home);
  writeFileSync(join(home, "package.json"), '{ "private": true, "type": "module" }');
  run(home, "npm", "install", "--no-audit", "--no-fund", "--prefer-offline", origin);

  await expectToWork(page, home, join(home, "node_modules/.bin/flux-arena"));

  writeFileSync(join(home, "script.ts"), SCRIPT);
  run(home, join(CHECKOUT, "node_modules/.bin/tsc"), "--strict", "--module", "nodenext", "script.ts");
  expect(run(home, process.execPath, "script.js")).toBe(`${loop(2)}\n`);
}

async function expectToWork(page, home, program) {
  const command = (words) => run(home, program, ...words.split(" "));
  command("generate plasmoids --fluxons 1 -o rings.flux.gz");
  expect(JSON.parse(command("info rings.flux.gz --json")).fluxons).toBe(3);
  expect(command("check rings.flux.gz")).toBe("");
  expect(command("convert ../loop.flux --to flux")).toBe(loop());
  expect(JSON.parse(command("diff ../loop.flux rings.flux.gz --json")).fluxons.removed).toEqual([7]);
  expect(command("linking rings.flux.gz 101 102")).toBe("1\n");
  await expectToServe(page, home, program);
}

test("npm start alone serves the app from a fresh clone", async ({ page }) => {
  await expectToServe(page, clone, "npm", "start", "--");
});

test("the tarball from npm pack installs and works", async ({ page }) => {
  run(clone, "npm", "pack");
  await expectToInstall(
    page,
    "packed",
    join(
      clone,
      readdirSync(clone).find((name) => name.endsWith(".tgz")),
    ),
  );
});

test("a git URL installs and works", async ({ page }) => {
  await expectToInstall(page, "from-git", `git+${pathToFileURL(clone)}`);
});

test("a git URL installs globally and works", async ({ page }) => {
  const prefix = join(scratch, "global");
  run(scratch, "npm", "install", "--global", "--prefix", prefix, "--prefer-offline", `git+${pathToFileURL(clone)}`);
  await expectToWork(page, prefix, join(prefix, "bin/flux-arena"));
});
