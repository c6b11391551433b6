import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { checkDocument } from "../../analysis/checks/check.ts";
import { readFlux } from "../../format/read.ts";
import { synopticCards } from "../../sun/fits/write-fits.ts";
import { LOOP, run, scratch } from "../../testing/cli-run.ts";
import { mapFileOf, plainFits } from "../../testing/sun-fits.ts";

const DIPOLE = mapFileOf((_, latitude) => Math.sin(latitude), { columns: 72, rows: 36 });

test("pfss builds a sound, linked corona with the options given, from a map of any name", () => {
  const args = "generate pfss --map a.dat --fluxons 60 --surface 2 --open 22.5".split(" ");
  const { status, bytes, out, err } = run(scratch({ "a.dat": gzipSync(DIPOLE) }), args);
  expect([status, err]).toEqual([0, ""]);
  expect(out).toContain("# Map: a.dat (Magnetogram)\n# Parameters: --fluxons 60 --surface 2 --open 22.5");
  // A unit dipole opens 12/17 of its flux of 2π at this source surface.
  expect(Number(/# Open flux: (\S+)/.exec(out)[1])).toBeCloseTo((2 * Math.PI * 12) / 17, 1);
  const document = readFlux(bytes);
  expect(checkDocument(document)).toEqual([]);
  expect(document.arena.settings.openSphere.radius).toBe(22.5);
  expect(document.arena.neighbors.count).toBeGreaterThan(document.arena.vertices.count);
});

test.each([
  ["--map loop.flux", /loop.flux: This is not a FITS file/],
  ["--map short.fits", /short.fits: The FITS file is cut short/],
  ["--map patch.fits", /This map is a patch/],
  ["--map dipole.fits --realisation 2", /no realisation 2. It has only one/],
])("pfss %s is refused in one line", (options, message) => {
  const patch = plainFits([2, 1], 8, [1, 2], { ...synopticCards(2, 1), CDELT1: 1, CDELT2: 1 });
  const files = {
    "loop.flux": LOOP,
    "dipole.fits": DIPOLE,
    "short.fits": DIPOLE.subarray(0, 4000),
    "patch.fits": patch,
  };
  const { status, out, err } = run(scratch(files), ["generate", "pfss", ...options.split(" ")]);
  expect([status, out, err.trim().split("\n")]).toEqual([2, "", [expect.stringMatching(message)]]);
});
