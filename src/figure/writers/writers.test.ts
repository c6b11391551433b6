import { PNG } from "pngjs";
import { describe, expect, it } from "vitest";
import { arenaFrom, BARE, figureOf, middleOf, pixelsOf, readPdf, written } from "../../testing/figures.ts";
import { rectangle } from "../drawing/drawing.ts";
import { textWidth } from "../drawing/text.ts";

const FORMATS = ["svg", "pdf", "png"];
const isRed = (r, g, b) => r > 200 && g < 160 && b < 160;
const isBlue = (r, _g, b) => b > 200 && r < 160;
const text = (words, at = [10, 20]) => ({ kind: "text", text: words, at, size: 10, fill: "#000000" });
const page = (shapes, more = {}) => ({ width: 200, height: 100, background: "#ffffff", shapes, ...more });
const svgOf = async (drawing) => Buffer.from(await written(drawing, "svg")).toString();

describe.each(FORMATS)("in %s", (format) => {
  it.each(["orthographic", "perspective"])("a known point lands at its computed place, %s", async (projection) => {
    const { drawing } = figureOf(arenaFrom("NEW 1 2 2.5 3.75 1\nNEW 2 40 0 0 -1\n"), {
      ...BARE,
      show: { ...BARE.show, concentrations: true },
      camera: { longitude: 0, latitude: 0, pivot: [1, 2, 3], distance: 5, projection },
      page: { width: 3, height: 2, unit: "in", fontSize: 10 },
    });
    // From +x, y is right and z is up. The field of 35° spans the 144 pt of height, less 4 pt at each edge.
    const away = projection === "perspective" ? 4 : 5;
    const pointsPerUnit = 68 / (away * Math.tan((17.5 * Math.PI) / 180));
    const [x, y] = middleOf(await pixelsOf(drawing, format, 4), isRed);
    expect(x / 4).toBeCloseTo(108 + 0.5 * pointsPerUnit, 0.7);
    expect(y / 4).toBeCloseTo(72 - 0.75 * pointsPerUnit, 0.7);
  });

  it("a clip cuts, and an image stands upright in its frame", async () => {
    const image = { width: 2, height: 2, data: Uint8Array.of(0, 0, 255, 255, ...Array(12).fill(255)) };
    const everywhere = rectangle({ left: 0, top: 0, width: 200, height: 100 }, { fill: "#ff0000" });
    const shapes = [
      { kind: "group", clip: [10, 10, 30, 10, 30, 50, 10, 50], shapes: [everywhere] },
      { kind: "image", image, frame: { left: 100, top: 20, width: 80, height: 40 } },
    ];
    const pixels = await pixelsOf(page(shapes), format, 1);
    expect(middleOf(pixels, isRed)).toEqual([20, 30]);
    const [x, y] = middleOf(pixels, isBlue);
    expect(Math.hypot(x - 120, y - 30)).toBeLessThan(4);
  });

  it("colours are exact", async () => {
    const levels = Array.from({ length: 256 }, (_, level) => [level, 255 - level, (7 * level) % 256]);
    const bands = levels.map((rgb, left) => rectangle({ left, top: 0, width: 1, height: 4 }, { fill: `rgb(${rgb})` }));
    const { data } = await pixelsOf(page(bands, { width: 256, height: 4 }), format, 1);
    expect(levels.map((_, x) => [...data.subarray(4 * x, 4 * x + 3)])).toEqual(levels);
  });
});

describe("a tick's label stands at its value", () => {
  const arena = arenaFrom("NEW 1 20 0 0 1\nNEW 2 -45 0 0 -1\nLINE 3 1 2 1\nVERTEX 3 4 1 0 0 77\nNEW 5 -40 0 60 -1\n");
  const { drawing } = figureOf(arena, {
    camera: { longitude: 270, latitude: 0 },
    colouring: { by: "uniform" },
    filters: { hiddenConcentrations: [2] },
    annotations: { colourBar: "none" },
    page: { width: 120 },
  });
  const readers = {
    pdf: async () => (await readPdf(await written(drawing, "pdf"))).texts,
    svg: async () =>
      [...(await svgOf(drawing)).matchAll(/<text x="(.*?)" y="(.*?)".*?"middle">(.*?)</g)].map(([, x, y, words]) => ({
        text: words,
        x: +x,
        y: +y,
      })),
  };
  it.each(["svg", "pdf"])("in %s", async (format) => {
    const texts = await readers[format]();
    const pixels = await pixelsOf(drawing, format, 4);
    const [red, blue] = [isRed, isBlue].map((test) => middleOf(pixels, test).map((value) => value / 4));
    const lowest = (words) => texts.filter((one) => one.text === words).sort((a, b) => b.y - a.y)[0];
    expect(lowest("20").x).toBeCloseTo(red[0], 0);
    expect(lowest("−40").x).toBeCloseTo(blue[0], 0);
    // The baseline is half a digit's height below the tick.
    expect(lowest("60").y - 2.8).toBeCloseTo(blue[1], 0);
  });
});

it("keeps markup and control characters as text", async () => {
  const title = `</text><script>alert("&amp;")</script> (a) \\ ]]>`;
  const drawing = page([text(title), text("bell\u0007\ud800", [10, 50])], { title, width: 400 });
  const svg = await svgOf(drawing);
  const escaped = "&lt;/text&gt;&lt;script&gt;alert(&quot;&amp;amp;&quot;)&lt;/script&gt; (a) \\ ]]&gt;";
  expect(svg).toContain(`<title>${escaped}</title>`);
  expect(svg).toContain(`>${escaped}</text>`);
  expect(svg).toContain(">bell\ufffd\ufffd<");
  expect(await readPdf(await written(drawing, "pdf"))).toMatchObject({ title, texts: [{ text: title }, {}] });
});

it("writes a PDF of one page of the right size, with its font embedded and as wide as it was measured", async () => {
  const ascii = String.fromCharCode(...Array.from({ length: 94 }, (_, i) => 33 + i));
  const letters = [...ascii, "−", "×", "°", "…"];
  const bytes = await written(
    page(
      letters.map((letter, i) => text(letter, [0, 20 + 20 * i])),
      { height: 2000 },
    ),
    "pdf",
  );
  const { texts, ...size } = await readPdf(bytes);
  expect(size).toMatchObject({ pages: 1, width: 200, height: 2000 });
  expect(texts.map((one) => one.text)).toEqual(letters);
  for (const one of texts) expect(2 * one.x).toBeCloseTo(textWidth(one.text, 10), 1);
  expect(Buffer.from(bytes).toString("latin1")).toMatch(/\/FontFile2/);
  expect(Buffer.from(bytes).toString("latin1")).not.toMatch(/Helvetica/);
});

it("sets Greek and Cyrillic in a PDF, and names the letters that it cannot set", async () => {
  const warnings = [];
  const bytes = await written(page([text("Φ я"), text("日 R☉ 10⁻³", [10, 50])]), "pdf", 72, (one) =>
    warnings.push(one),
  );
  expect((await readPdf(bytes)).texts[0].text).toBe("Φ я");
  expect(warnings).toEqual([expect.stringContaining("has no 日.")]);
});

it("writes a PNG with its resolution and a clear ground, and refuses one that is too large", async () => {
  const bytes = Buffer.from(await written(page([], { background: null, width: 72, height: 36 }), "png", 254));
  expect(PNG.sync.read(bytes)).toMatchObject({ width: 254, height: 127 });
  expect(PNG.sync.read(bytes).data[3]).toBe(0);
  expect(bytes.readUInt32BE(bytes.indexOf("pHYs") + 4)).toBe(10_000);
  await expect(written(page([]), "png", 7200)).rejects.toThrow("20000 × 10000 pixels is too large");
});
