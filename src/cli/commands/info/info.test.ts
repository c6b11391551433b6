import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { range } from "d3-array";
import { expect, it } from "vitest";
import { LOOP, run, scratch } from "../../../testing/cli-run.ts";
import { hasShared } from "../../../testing/shared.ts";
import { expectedOf, sharedMapPath } from "../../../testing/sun-maps.ts";

const lifted = (height) => `NEW 1 -1 0 0 1\nNEW 2 1 0 0 -1\nLINE 3 1 2 1\nVERTEX 3 4 1 0 0 ${height}\n`;

function columnsOf(csv) {
  const [names, ...rows] = csv
    .trimEnd()
    .split("\n")
    .map((line) => line.split(","));
  return Object.fromEntries(names.map((name, i) => [name, rows.map((row) => row[i])]));
}

it("lists a run in the order of its numbers, each frame against the one before", () => {
  const steps = range(1, 31);
  const files = Object.fromEntries(steps.map((n) => [`run-${n}.flux.gz`, gzipSync(lifted(n * n))]));
  const { status, out, err } = run(scratch(files), ["info", "--csv", ...Object.keys(files).sort()]);
  expect({ status, err }).toEqual({ status: 0, err: "" });
  const table = columnsOf(out);
  expect(table.file).toEqual(Object.keys(files));
  expect(table.max_height).toEqual(steps.map((n) => String(n * n)));
  expect(table.max_displacement).toEqual(["", ...steps.slice(1).map((n) => String(2 * n - 1))]);
});

it("goes on past a file that it cannot read, compares nothing across it, and exits 2", () => {
  const cwd = scratch({ "a.flux": lifted(1), "b.flux": "Dear diary\n", "c.flux": lifted(2) });
  const { status, out, err } = run(cwd, ["info", "--json", "a.flux", "b.flux", "c.flux", "-"], lifted(5));
  expect(status).toBe(2);
  expect(err).toMatch(/^flux-arena: b\.flux: There is no FLUX arena/);
  expect(JSON.parse(out)).toMatchObject([
    { file: "a.flux", fluxons: 1, change: null },
    { file: "c.flux", change: null },
    { file: "<stdin>", greatestHeight: 5, change: { largestDisplacement: 3 } },
  ]);
});

it("lists every frame of one file, and says so when it lists only the first", () => {
  const cwd = scratch({ "steps.flux": `FRAME 0\n${LOOP}FINISH\nFRAME 7\nMOVE 101 -2 0 0 1\nFINISH\n`, "a.flux": LOOP });
  expect(columnsOf(run(cwd, ["info", "--csv", "steps.flux"]).out).frame).toEqual(["0", "7"]);
  const { out, err } = run(cwd, ["info", "steps.flux", "a.flux"]);
  expect(err).toBe("steps.flux: note: Only the first of its 2 frames is listed.\n");
  expect(out).toMatch(/^File +Step +Fluxons.*\nsteps\.flux +0 +1 .*\na\.flux +0 +1 .*\n$/);
});

it.skipIf(!hasShared)("reads a map by its bytes, alone or among arenas, and names what is wrong with a cut one", () => {
  const name = "hmi.Synoptic_Mr_small.2106.fits";
  const bytes = readFileSync(sharedMapPath(name));
  const cwd = scratch({ "map.flux.gz": gzipSync(bytes), "cut.fits": bytes.subarray(0, 30_000), "a.flux": LOOP });
  const { columns, rows, unsignedFlux } = expectedOf(name, ".json");
  const alone = JSON.parse(run(cwd, ["info", "--json", "map.flux.gz"]).out);
  expect(alone).toMatchObject({ columns, rows, unsignedFlux: expect.closeTo(unsignedFlux, 3) });
  const { status, out, err } = run(cwd, ["info", "--csv", "map.flux.gz", "cut.fits", "a.flux"]);
  expect(columnsOf(out)).toMatchObject({ columns: [String(columns), ""], fluxons: ["", "1"] });
  expect({ status, err }).toEqual({ status: 2, err: expect.stringMatching(/cut\.fits: .*cut short/) });
});

it("gives flux in maxwells too, where the file records its unit", () => {
  const cwd = scratch({ "a.flux": LOOP });
  run(cwd, ["generate", "sun", "--fluxons", "60", "-o", "sun.flux"]);
  const gauss = Number(/# Unit flux: (\S+)/.exec(readFileSync(`${cwd}/sun.flux`, "utf8"))[1]);
  const { maxwells, openFlux, negativeFlux } = JSON.parse(run(cwd, ["info", "--json", "sun.flux"]).out);
  const unit = gauss * 6.96e10 ** 2;
  expect(maxwells.openFlux.unsigned / unit).toBeCloseTo(openFlux.unsigned, 2);
  expect(maxwells.negativeFlux / unit).toBeCloseTo(negativeFlux, 2);
  expect(run(cwd, ["info", "sun.flux"]).out).toContain(`Closed flux, Mx  ${maxwells.closedFlux.toExponential(4)}\n`);
  const listed = JSON.parse(run(cwd, ["info", "--json", "sun.flux", "a.flux"]).out);
  expect(listed.map((entry) => entry.maxwells)).toEqual([maxwells, undefined]);
  expect(run(cwd, ["info", "a.flux"]).out).not.toContain("Mx");
});

it("says the same of a large file, which it does not keep, as of its bytes on standard input", () => {
  const vertices = range(1000, 121_000).map(
    (label) => `VERTEX 3 ${label} -2 ${Math.sin(label)} ${Math.cos(label)} 1\n`,
  );
  const text = `# Unit flux: 1 G Rsun^2 = 4.8442e+21 Mx\n${lifted(1)}${vertices.join("")}Prose\nVN 1000 1001\n`;
  const packed = gzipSync(text, { level: 0 });
  for (const file of [text, `${text}LINE 9 2 1 1\n${"\n".repeat(2 ** 21)}`, packed, packed.subarray(0, -9)]) {
    const cwd = scratch({ "a.flux": file });
    const [named, piped] = ["a.flux", "-"].map((name) => run(cwd, ["info", name], file));
    expect([named.out, named.err]).toEqual([piped.out, piped.err.replaceAll("<stdin>", "a.flux")]);
    expect(named.err).toContain("a.flux:120006: error");
  }
});
