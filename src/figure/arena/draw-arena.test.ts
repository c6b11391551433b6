import { readFileSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { readFlux } from "../../format/read.ts";
import { generate } from "../../generate/generators.ts";
import { defaultMapSettings } from "../../sun/map/settings.ts";
import { arenaOf, line } from "../../testing/analysis-arenas.ts";
import { arenaFrom, BARE, figureOf, partOf, strokeAt, textsIn } from "../../testing/figures.ts";
import { sharedArenas } from "../../testing/shared.ts";
import { leavesOf } from "../drawing/drawing.ts";
import { textWidth } from "../drawing/text.ts";
import { Cutter } from "../lines/cutter.ts";

const SUN = { type: "sphere", center: [0, 0, 0], radius: 1, inside: false };
const onPage = (plan, point) => new Cutter(plan.camera, plan.plot).project(point);
const wordsOf = (shapes) => textsIn(shapes).map(({ text }) => text);

function scaled(arena, factor) {
  const copy = structuredClone(arena);
  for (const { position } of [copy.vertices, copy.concentrations])
    for (const i of position.keys()) position[i] *= factor;
  for (const sphere of [copy.settings.boundary, copy.settings.openSphere]) if (sphere?.radius) sphere.radius *= factor;
  return copy;
}

describe.each(["rope", "corona"])("the %s", (kind) => {
  const arena = generate(kind, { fluxons: 20 });
  const usual = figureOf(arena).drawing;
  it.each([1e-9, 1e-3, 6.96e10, 1e13])("gives the same figure at a scale of %d", (factor) => {
    const { drawing, plan } = figureOf(scaled(arena, factor));
    const [shapes, expected] = [drawing, usual].map((one) => partOf(one, "fluxons"));
    expect(drawing.height).toBe(usual.height);
    expect(shapes.length).toBeGreaterThan(10);
    const differing = expected
      .flatMap(({ lines = [] }) => lines)
      .filter((_, i) => i % 10 === 0)
      .map((one) => [(one[0] + one[2]) / 2, (one[1] + one[3]) / 2])
      .map((point) => strokeAt(shapes, point) !== strokeAt(expected, point));
    expect(differing.filter(Boolean).length / differing.length).toBeLessThan(0.01);
    if (plan.axes === "graticule") expect(wordsOf(drawing.shapes)).toEqual(wordsOf(usual.shapes));
  });
});

it.each([
  ["linear", [0, 8], 2, "2"],
  ["linear", [1, 3], 1.5, "1.5"],
  ["log", [0.1, 10], 1, "1"],
  ["symmetric", [-8, 8], 5, "5"],
])("gives a value the colour that a %s bar has at its tick", (scale, range, height, tick) => {
  const arena = arenaOf([line([0, 0, 0], [0, 0, 8])]);
  const view = {
    colouring: { by: "height", scale, range },
    annotations: { colourBar: "bottom" },
    show: { arrows: false },
  };
  const { drawing, plan } = figureOf(arena, view);
  const bar = partOf(drawing, "colour-bar");
  const [x] = textsIn(bar).find(({ text }) => text === tick).at;
  const bands = bar.filter(({ fill, closed }) => fill && closed);
  const band = bands.findLastIndex(({ lines }) => lines[0][0] <= x);
  const nearby = bands.slice(band - 2, band + 3).map(({ fill }) => fill);
  expect(nearby).toContain(strokeAt(partOf(drawing, "fluxons"), onPage(plan, [0, 0, height])));
  const strokes = partOf(drawing, "fluxons").flatMap(({ kind, stroke }) =>
    kind === "path" && stroke !== "#ffffff" ? stroke : [],
  );
  expect(bands.map(({ fill }) => fill)).toEqual(expect.arrayContaining(strokes));
});

it("hides what is behind the Sun, cuts at the clip box, and leaves out what is filtered", () => {
  const arena = arenaOf([line([-2, -3, 0], [-2, 3, 0]), line([2, -3, 0.5], [2, 3, 0.5]), line([0, -3, 2], [0, 3, 2])], {
    boundary: SUN,
  });
  const { drawing, plan } = figureOf(arena, {
    ...BARE,
    show: { ...BARE.show, boundaries: true },
    camera: { longitude: 0, latitude: 0, pivot: [0, 0, 0], distance: 12 },
    clip: { min: [-9, -9, -9], max: [9, 2, 9] },
    filters: { hiddenFluxons: [arena.fluxons.label[2]] },
  });
  const isDrawn = (y, z) => strokeAt(partOf(drawing, "fluxons"), onPage(plan, [0, y, z])) !== undefined;
  expect([-1.03, -0.97, 0, 0.97, 1.03, 1.97, 2.03].map((y) => isDrawn(y, 0))).toEqual([
    true,
    false,
    false,
    false,
    true,
    true,
    false,
  ]);
  expect([isDrawn(0, 0.5), isDrawn(0, 2)]).toEqual([true, false]);
});

it("labels the graticule at the longitudes and latitudes that it names", () => {
  const { drawing, plan } = figureOf(generate("corona", { fluxons: 10 }), {
    camera: { longitude: 100, latitude: 10, pivot: [0, 0, 0], distance: 4 },
  });
  const at = (words) => textsIn(partOf(drawing, "graticule-labels")).find(({ text }) => text === words).at;
  const near = (point) => onPage(plan, point).map((value) => expect.closeTo(value, 6));
  expect(at("120°")).toEqual(near([-0.5, Math.sqrt(0.75), 0]));
  expect(at("30°S")).toEqual(near([0, Math.sqrt(0.75), -0.5]));
});

it("makes the scale bar as long as it says, in the user's unit, and points the triad along the axes", () => {
  const annotations = { axes: "none", unit: { name: "Mm", perArenaUnit: 70 } };
  const { drawing, plan } = figureOf(generate("rope", { fluxons: 5 }), {
    annotations,
    camera: { longitude: 0, latitude: 0 },
  });
  const [, bar, { text }] = partOf(drawing, "scale-bar");
  expect(text).toMatch(/^[125]0* Mm$/);
  const [from, to] = [0, Number.parseFloat(text) / 70].map((y) => onPage(plan, [0, y, 0])[0]);
  expect(bar.lines[0][2] - bar.lines[0][0]).toBeCloseTo(to - from, 6);
  const [y, z] = textsIn(partOf(drawing, "triad"));
  expect([y.text, z.text, y.at[0] > z.at[0], y.at[1] > z.at[1]]).toEqual(["y", "z", true, true]);
});

it("converts the axes and the bar to the user's unit", () => {
  const annotations = { unit: { name: "Mm", perArenaUnit: 100 } };
  const { drawing } = figureOf(arenaOf([line([0, 0, 0], [1, 1, 2])]), { annotations, colouring: { by: "height" } });
  expect(wordsOf(partOf(drawing, "axes"))).toEqual(expect.arrayContaining(["z (Mm)", "200"]));
  expect(wordsOf(partOf(drawing, "colour-bar")).slice(-2)).toEqual(["200", "Height (Mm)"]);
});

it("fits the colour range to the limits of the axes, and gives a single value a key in place of a bar", () => {
  const arena = arenaOf([line([0, 0, 0], [0, 0, 1], [0, 0, 2], [0, 0, 50])]);
  const annotations = { limits: { min: [-1, -1, 0], max: [1, 1, 2] } };
  const bar = partOf(figureOf(arena, { annotations, colouring: { by: "height" } }).drawing, "colour-bar");
  expect(Number(wordsOf(bar).at(-2))).toBe(2);
  const { drawing, plan } = figureOf(arena, { colouring: { by: "flux" }, show: { concentrations: false } });
  const [mark, { text }] = partOf(drawing, "key");
  expect([text, mark.fill]).toEqual(["Flux = 1", strokeAt(partOf(drawing, "fluxons"), onPage(plan, [0, 0, 5]))]);
  expect(partOf(drawing, "colour-bar")).toEqual([]);
});

it("fits the colour range to the part of a wide corona that shows", () => {
  const { drawing } = figureOf(generate("corona", { fluxons: 40, surface: 200 }), { colouring: { by: "height" } });
  expect(Number(wordsOf(partOf(drawing, "colour-bar")).at(-2))).toBeLessThan(100);
});

it("embeds a map as one image, with a spot at its longitude and latitude", () => {
  const values = new Float32Array(36 * 18);
  // 125° of longitude and 25° of latitude.
  values[11 * 36 + 12] = 100;
  const axes = [
    [1, 0, 0],
    [0, 1, 0],
    [0, 0, 1],
  ];
  const grid = {
    axes,
    spacing: "latitude",
    left: 0,
    bottom: -Math.PI / 2,
    width: 2 * Math.PI,
    height: Math.PI,
    isGlobal: true,
  };
  const map = {
    title: "",
    credit: "Somebody",
    columns: 36,
    rows: 18,
    grid,
    realisations: [values],
    mean: values,
    notes: [],
  };
  const arena = generate("corona", { fluxons: 10 });
  const view = { camera: { longitude: 100, latitude: 0 }, page: { dpi: 150 } };
  const { drawing, plan } = figureOf(arena, view, { map, settings: defaultMapSettings(map, arena) });
  const [{ image, frame }, ...others] = leavesOf(drawing.shapes).filter(({ kind }) => kind === "image");
  const brightest = image.data.reduce((best, level, i) => (i % 4 === 0 && level > image.data[best] ? i : best), 0) / 4;
  const [longitude, latitude] = [125, 25].map((degrees) => (degrees * Math.PI) / 180);
  const [x, y] = onPage(plan, [
    Math.cos(latitude) * Math.cos(longitude),
    Math.cos(latitude) * Math.sin(longitude),
    Math.sin(latitude),
  ]);
  expect(frame.left + (((brightest % image.width) + 0.5) * frame.width) / image.width).toBeCloseTo(x, 0);
  expect(frame.top + ((Math.floor(brightest / image.width) + 0.5) * frame.height) / image.height).toBeCloseTo(y, 0);
  expect(others).toEqual([]);
  expect(wordsOf(drawing.shapes)).toContain("Radial field (G)");
  expect(drawing.title).toContain("Somebody");
});

it("gives a close-up a scale bar for the axes that it cannot see, or smaller axes if they are asked for", () => {
  const arena = generate("rope", { fluxons: 5 });
  const camera = { pivot: [0, 0, 1], distance: 2 };
  expect(figureOf(arena, { camera }).plan).toMatchObject({ axes: "none", triad: true, scaleBar: true });
  expect(wordsOf(partOf(figureOf(arena, { camera, annotations: { axes: "box" } }).drawing, "axes"))).toContain("z");
  expect(figureOf(arena, { camera: { pivot: [0, 0, 99], distance: 2 } }).warnings).toEqual(["No fluxon is in view."]);
});

const ODD_ARENAS = {
  "one concentration": "NEW 1 0 0 0 1\n",
  "a fluxon of no length": "NEW 1 1 1 1 1\nNEW 2 1 1 1 -1\nLINE 3 1 2 1\n",
  "a vertex that is not finite":
    "NEW 1 0 0 0 1\nNEW 2 1 0 0 -1\nLINE 3 1 2 1\nVERTEX 3 4 1 nan 0 1\nVERTEX 3 5 2 1 0 1\n",
  "a far corner": "NEW 1 1000000 0 0 1\nNEW 2 1000001 0 0 -1\nLINE 3 1 2 1\nVERTEX 3 4 1 1000000.5 0 1\n",
};
const arenas = [
  ...Object.entries(ODD_ARENAS).map(([name, text]) => [name, () => arenaFrom(text)]),
  ...["corpus", "relaxed", "views"]
    .flatMap(sharedArenas)
    .map((path) => [path, () => readFlux(readFileSync(path)).arena]),
];

it.each(arenas)("keeps every number finite and every label on the page and apart, for %s", (_, read) => {
  const arena = read();
  for (const camera of [
    {},
    { longitude: 20, latitude: -35, projection: "perspective" },
    { longitude: 270, latitude: 90 },
  ]) {
    const { drawing } = figureOf(arena, { camera, colouring: { by: "length" } });
    const numbers = leavesOf(drawing.shapes).flatMap(({ lines = [], centres = [], at = [] }) => [
      ...lines.flat(),
      ...centres,
      ...at,
    ]);
    expect(numbers.every(Number.isFinite)).toBe(true);
    const boxes = textsIn(drawing.shapes).flatMap(
      ({ text, at: [x, y], size, anchor = "start", baseline = "bottom", angle }) => {
        const left = x - textWidth(text, size) * { start: 0, middle: 0.5, end: 1 }[anchor];
        const top = y - 0.7 * size * { top: 0, middle: 0.5, bottom: 1 }[baseline];
        return angle ? [] : { text, left, top, right: left + textWidth(text, size), bottom: top + 0.7 * size };
      },
    );
    const isOff = (box) => Math.min(box.left, box.top, drawing.width - box.right, drawing.height - box.bottom) < 0;
    const collides = (a) =>
      boxes.some((b) => a !== b && a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom);
    expect(boxes.filter((box) => isOff(box) || collides(box))).toEqual([]);
  }
});
