import { expect, test } from "vitest";
import { countArena } from "../../arena/query.ts";
import { writeNormal } from "../../format/normal.ts";
import { readFlux } from "../../format/read.ts";
import { latticeArena } from "../../testing/cell-arenas.ts";
import { LOOP, run, scratch } from "../../testing/cli-run.ts";

const LATTICE = Buffer.concat(writeNormal(latticeArena()));
const TWO_FRAMES = `${LOOP}FINISH\nFRAME 2\nMOVE 101 -7 0 0 1\n`;
const convert = (text, words) => run(scratch({ "a.flux": text }), ["convert", "a.flux", ...words.split(" ")]);

test("--neighbors adds links and leaves every other row as it was", () => {
  const { status, bytes, out } = convert(LATTICE, "--to flux --neighbors");
  expect(status).toBe(0);
  expect(countArena(readFlux(bytes).arena).neighbors).toBe(4 * 2 * 2 * 7 * 6);
  expect(out.replace(/^VNEIGHBOR.*\n/gm, "")).toBe(LATTICE.toString());
});

test("--measures adds columns, and says what is wrong with its list or format", () => {
  const { out } = convert(LATTICE, "--to csv --measures field,area");
  expect(out).toMatch(/^fluxon,.*,polarity,field,area\n/);
  expect(out).toContain(",3,3,1,0.25,1,0,0,1,2,1\n");
  expect(convert(LOOP, "--to csv --measures feld")).toMatchObject({
    status: 2,
    err: expect.stringContaining("Choose from"),
  });
  expect(convert(LOOP, "--to json --measures area")).toMatchObject({ status: 2, out: "" });
});

test("--frame counts from 1 and writes that frame alone", () => {
  for (const [frame, x] of [
    [1, -1],
    [2, -7],
  ]) {
    const { arena, frameCount } = readFlux(convert(TWO_FRAMES, `--to flux --frame ${frame}`).bytes);
    expect([arena.concentrations.position[0], frameCount]).toEqual([x, 1]);
  }
  expect(convert(TWO_FRAMES, "--to csv --frame 3").err).toContain("There is no frame 3: the file has 2 frames.");
  expect(convert(TWO_FRAMES, "--to csv --frame 0").err).toContain("counted from 1");
});

test("frames that are left out are mentioned, unless one was chosen", () => {
  expect(convert(TWO_FRAMES, "--to vtk").err).toContain("Only frame 1 of 2 was written");
  expect(convert(TWO_FRAMES, "--to vtk --frame 1").err).not.toContain("Only frame");
  expect(convert(TWO_FRAMES, "--to flux")).toMatchObject({
    out: TWO_FRAMES,
    err: expect.not.stringContaining("Only frame"),
  });
});
