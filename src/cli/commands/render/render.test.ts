import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { PNG } from "pngjs";
import { expect, it } from "vitest";
import { LOOP, run, scratch } from "../../../testing/cli-run.ts";
import { readPdf } from "../../../testing/figures.ts";
import { hasShared, sharedDirectory } from "../../../testing/shared.ts";

const loop = (height, step = 0) =>
  `GLOBAL RSTEP ${step}\nNEW 1 -1 0 0 1\nNEW 2 1 0 0 -1\nLINE 3 1 2 1\nVERTEX 3 4 1 0 0 ${height}\n`;
const read = (cwd, name) => readFileSync(join(cwd, name), "utf8");
const part = (svg, id) => new RegExp(`<g id="${id}">.*?</g>`, "s").exec(svg)[0];

it("writes each format, with a view of its own choosing or as the options say", async () => {
  const cwd = scratch({
    "a.flux": LOOP,
    "view.json": '{"version":1,"annotations":{"title":"Old"},"page":{"dpi":100}}',
  });
  expect(run(cwd, ["render", "-", "-o", "a.svg"], LOOP)).toMatchObject({ status: 0, out: "", err: "" });
  expect(read(cwd, "a.svg")).toMatch(/width="240.94pt".*>source</s);
  run(cwd, ["render", "a.flux", "-o", "a.PDF", "--view", "view.json", "--colour", "height", "--title", "<i>New</i>"]);
  const { texts } = await readPdf(readFileSync(join(cwd, "a.PDF")));
  expect(texts.map(({ text }) => text)).toEqual(expect.arrayContaining(["<i>New</i>", "Height"]));
  run(cwd, ["render", "a.flux", "-o", "a.png", "--view", "view.json", "--size", "4x3in"]);
  expect(PNG.sync.read(readFileSync(join(cwd, "a.png")))).toMatchObject({ width: 400, height: 300 });
});

it("draws a series in the order of its numbers, with one camera and range, and goes on past a bad file", () => {
  const files = {
    "run-1.flux": loop(1, 5),
    "run-10.flux": loop(4, 50),
    "run-2.flux": "Dear diary\n",
    "run-3.flux": loop(2, 15),
  };
  const cwd = scratch(files);
  const { status, err } = run(cwd, ["render", ...Object.keys(files), "-o", "f%03d.svg", "--colour", "height"]);
  expect(status).toBe(2);
  expect(err).toMatch(/^flux-arena: run-2\.flux: There is no FLUX arena.*\n$/);
  const names = readdirSync(cwd).filter((name) => name.endsWith(".svg"));
  expect(names).toEqual(["f001.svg", "f003.svg", "f004.svg"]);
  const svgs = names.map((name) => read(cwd, name));
  expect(svgs.map((svg) => />Step (\d+)</.exec(svg)[1])).toEqual(["5", "15", "50"]);
  const distinct = (id) => new Set(svgs.map((svg) => part(svg, id))).size;
  expect(["axes", "colour-bar", "fluxons"].map(distinct)).toEqual([1, 1, 3]);
  expect(part(svgs[0], "colour-bar")).toContain(">4.0<");
  const bar = [...part(svgs[0], "colour-bar").matchAll(/<path[^>]* fill="(#\w+)"/g)].map(([, colour]) => colour);
  const heights = svgs.map((svg) => (4 * bar.findLastIndex((colour) => part(svg, "fluxons").includes(colour))) / 255);
  expect(heights).toEqual([1, 2, 4].map((height) => expect.closeTo(height, 1)));
});

it("frames a series without a loop that runs away, says so, and holds all when all grow", () => {
  const arcade = (heights) =>
    heights
      .map(
        (z, y) =>
          `NEW 1${y} -1 ${y / 9} 0 1\nNEW 2${y} 1 ${y / 9} 0 -1\nLINE 3${y} 1${y} 2${y} 1\nVERTEX 3${y} 4${y} 1 0 0 ${z}\n`,
      )
      .join("");
  const cwd = scratch({
    "calm.flux": arcade([1, 1, 1, 2, 2, 2]),
    "runaway.flux": arcade([1, 1, 1, 2, 2, 60]),
    "swollen.flux": arcade([50, 50, 50, 60, 60, 60]),
  });
  const draw = (second, ...options) => {
    const { err } = run(cwd, ["render", "calm.flux", second, "--colour", "height", "-o", "%d.svg", ...options]);
    const labels = [...part(read(cwd, "1.svg"), "colour-bar").matchAll(/>([\d.]+)</g)];
    return { err, axes: part(read(cwd, "1.svg"), "axes"), top: Number(labels.at(-1)[1]) };
  };
  const { axes } = draw("calm.flux");
  expect(draw("runaway.flux")).toEqual({ err: expect.stringContaining("Fluxon 35 runs far beyond"), axes, top: 2 });
  expect(draw("swollen.flux")).toMatchObject({ err: "", top: 60 });
  const limits = '{"version":1,"annotations":{"limits":{"min":[-30,-30,0],"max":[30,30,60]}}}';
  expect(draw("runaway.flux", "--view", limits)).toMatchObject({ err: "", top: 60 });
});

it("labels frames by name where their steps are alike, as text", () => {
  const cwd = scratch({ "<b>&.flux": loop(1), "c.flux.gz": loop(2) });
  expect(run(cwd, ["render", "<b>&.flux", "c.flux.gz", "-o", "%s.svg"]).status).toBe(0);
  expect(read(cwd, "<b>&.svg")).toContain(">&lt;b&gt;&amp;.flux</text>");
  expect(read(cwd, "c.svg")).toContain(">c.flux.gz</text>");
});

it("draws each frame of one file, or the chosen one, and says when it leaves frames out", () => {
  const cwd = scratch({ "a.flux": `FRAME 0\n${LOOP}FINISH\nFRAME 1\nMOVE 101 -9 0 0 1\nFINISH\n`, "b.flux": LOOP });
  expect(run(cwd, ["render", "a.flux", "-o", "a.svg"]).err).toContain("Only frame 1 of 2 was drawn");
  expect(run(cwd, ["render", "a.flux", "-o", "%d.svg"]).err).toBe("");
  expect(read(cwd, "2.svg")).toContain(">a.flux, frame 2<");
  run(cwd, ["render", "a.flux", "--frame", "2", "-o", "a.svg", "--colour", "displacement", "--reference", "b.flux"]);
  expect(part(read(cwd, "a.svg"), "colour-bar")).toMatch(/>8<.*>Displacement</s);
});

it.each([
  ["a.flux -o a.eps", "must end in .svg, .pdf or .png"],
  ["a.flux a.flux -o a.svg", "2 figures need a numbered pattern in -o, such as a-%03d.svg."],
  ["a.flux a.flux -o %s.svg", "Two figures would be written to a.svg"],
  ["a.flux -o none/a.svg", "there is no such folder"],
  ["a.flux -o a.svg --view bad.json", 'bad.json: camera.distance must be a number, but is "far".'],
  ['a.flux -o a.svg --view {"version":1,"page":{"fontSize":140}}', "140 pt (page.fontSize) leaves no room"],
  ["a.flux -o a.svg --colour displacement", "--reference"],
  ["a.flux -o a.svg --map a.flux", /a\.flux: .*FITS/],
  ["a.flux -o a.png --size 90x90in", "too large"],
])("refuses %s, and writes nothing", (args, message) => {
  const cwd = scratch({ "a.flux": LOOP, "bad.json": '{"version":1,"camera":{"distance":"far"}}' });
  const { status, err } = run(cwd, ["render", ...args.split(" ")]);
  expect(err).toMatch(message);
  expect([status, err.split("\n").length, readdirSync(cwd).length]).toEqual([2, 2, 2]);
});

const corona = (unitFlux) =>
  (unitFlux ? `# Unit flux: ${unitFlux} G Rsun^2\n` : "") +
  run(scratch(), ["generate", "corona", "--fluxons", "40", "--vertices", "12"]).out;

it("draws snapshots in gauss by the first file that records its unit flux, and says so", () => {
  const files = { "1.flux": corona(), "2.flux": corona(0.03), "3.flux": corona(0.3), "4.flux": corona() };
  const cwd = scratch(files);
  const { err } = run(cwd, ["render", ...Object.keys(files), "--colour", "field", "-o", "%d.svg"]);
  expect(err).toMatch(/^1\.flux: note: .*in gauss by that of 2\.flux\.\n4\.flux: note: .*2\.flux\.\n$/);
  expect(part(read(cwd, "1.svg"), "colour-bar")).toContain("Field strength (G)");
  const lines = [1, 2, 3, 4].map((frame) => part(read(cwd, `${frame}.svg`), "fluxons"));
  expect(lines.map((drawn) => drawn === lines[1])).toEqual([true, true, false, true]);
});

it("turns a view's field strengths into gauss, and refuses gauss where the unit flux is not known", () => {
  const cwd = scratch({ "built.flux": corona(0.25), "snapshot.flux": corona() });
  const draw = (file, fieldUnit, range) => {
    const view = JSON.stringify({ version: 1, fieldUnit, colouring: { by: "field", range } });
    return run(cwd, ["render", file, "--view", view, "-o", "a.svg"]).err || part(read(cwd, "a.svg"), "fluxons");
  };
  const right = draw("snapshot.flux", undefined, [1, 8]);
  expect(draw("built.flux", "arena", [1, 8])).toBe(right);
  expect(draw("built.flux", "gauss", [0.25, 2])).toBe(right);
  expect(draw("built.flux", undefined, [0.25, 2])).toBe(right);
  expect(draw("snapshot.flux", "gauss", [0.25, 2])).toContain("in gauss, but no file has a “# Unit flux” row");
});

it.skipIf(!hasShared)("warns of a map that the footpoints do not fit", () => {
  const warningsWith = (map) => {
    const [arena, fits] = ["cr2106_f1000_hmi.flux", map].map((name) => join(sharedDirectory, "sun", name));
    return run(scratch(), ["render", arena, "--map", fits, "-o", "a.svg", "--size", "40mm"]).err;
  };
  expect(warningsWith("gong_cr2152_edge0.fits")).toContain("do not fit the map");
  expect(warningsWith("hmi.Synoptic_Mr_small.2106.fits")).not.toContain("do not fit the map");
});
