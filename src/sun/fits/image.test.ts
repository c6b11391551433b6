import fc from "fast-check";
import { gzipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { joinChunks } from "../../format/bytes.ts";
import { EFFORT } from "../../testing/format-random.ts";
import { EMPTY_FIRST_UNIT, gzipTile, plainFits, riceBytes, tiledFits } from "../../testing/sun-fits.ts";
import { readMagnetogram } from "../map/read-magnetogram.ts";
import { summariseMap } from "../map/summary.ts";
import { findImage } from "./image.ts";
import { isFits } from "./is-fits.ts";
import { FITS_LIMITS, FitsError } from "./limits.ts";
import { fitsUnit, synopticCards } from "./write-fits.ts";

const valuesIn = (file) => [...findImage(file).readValues()];
const RAMP = Array.from({ length: 72 }, (_, index) => (index * 37) % 101);
const rowsOf = (numbers, width) =>
  Array.from({ length: numbers.length / width }, (_, row) => numbers.slice(row * width, (row + 1) * width));
const riceCards = (pixelBytes) => ({ ZBITPIX: 8 * pixelBytes, ZNAME1: "BYTEPIX", ZVAL1: pixelBytes });

describe("plain images", () => {
  test.each([8, 16, 32, 64])("BITPIX %d is scaled, and BLANK has no value", (bitpix) => {
    const low = bitpix === 8 ? 200 : -200;
    const file = plainFits([2, 2], bitpix, [0, 7, low, 100], { BSCALE: 0.5, BZERO: -3, BLANK: 7 });
    expect(valuesIn(file)).toEqual([-3, Number.NaN, low / 2 - 3, 47]);
  });

  test.each([-32, -64])("BITPIX %d keeps NaN, drops infinities and ignores BLANK", (bitpix) => {
    const file = plainFits([2, 2], bitpix, [1.5, Number.NaN, -Infinity, 7], { BSCALE: 2, BLANK: 7 });
    expect(valuesIn(file)).toEqual([3, Number.NaN, Number.NaN, 14]);
  });

  test("the image is found behind an empty unit and a table, and inside gzip", () => {
    const table = plainFits([4, 900], 8, Array(3600).fill(1), { XTENSION: "BINTABLE" });
    const file = joinChunks([fitsUnit(EMPTY_FIRST_UNIT), table, plainFits([12, 6], 16, RAMP, { XTENSION: "IMAGE" })]);
    expect(valuesIn(file)).toEqual(RAMP);
    expect(valuesIn(gzipSync(file))).toEqual(RAMP);
    expect([file, gzipSync(file), gzipSync(Buffer.from("NEW 1 0 0 0 1")), new Uint8Array()].map(isFits)).toEqual([
      true,
      true,
      false,
      false,
    ]);
  });

  test("cards may have Fortran exponents, comments, quotes and nonsense", () => {
    const cards = ["SIMPLE  = T", "BITPIX  = 8 / it's bytes", "NAXIS   = 2", "NAXIS1  = 1", "NAXIS2  = 1"];
    cards.push("BSCALE  = 2.5D+01", "CRDER1  = nan", "ORIGIN  = 'A''s / \x1b' / who", "END");
    const { header, readValues } = findImage(
      Buffer.from(
        `${cards
          .map((card) => card.padEnd(80))
          .join("")
          .padEnd(2880)}\x02`,
      ),
    );
    expect([readValues()[0], header.number("CRDER1"), header.text("ORIGIN")]).toEqual([50, undefined, "A's /"]);
  });
});

describe("compressed images", () => {
  test.each([1, 2, 4])("Rice gives back any integers of %d bytes", (pixelBytes) => {
    const [min, max] = pixelBytes === 1 ? [0, 255] : [-(2 ** (8 * pixelBytes - 1)), 2 ** (8 * pixelBytes - 1) - 1];
    const runs = [fc.integer({ min, max }), fc.integer({ min: 90, max: 120 }), fc.constant(5)].map((number) =>
      fc.array(number, { minLength: 1, maxLength: 70, size: "max" }),
    );
    const property = fc.property(fc.array(fc.oneof(...runs), { minLength: 1, maxLength: 4 }), (parts) => {
      const numbers = parts.flat();
      const file = tiledFits([numbers.length, 1], [riceBytes(numbers, pixelBytes)], riceCards(pixelBytes));
      expect(valuesIn(file)).toEqual(numbers.map(Math.fround));
    });
    fc.assert(property, { seed: 13, numRuns: 60 * EFFORT });
  });

  test("tiles may be rectangles that overhang the edge of a cube, with a scale and blanks", () => {
    const tiles = rowsOf(RAMP, 36).flatMap((plane) =>
      [0, 2].flatMap((y) =>
        [0, 5, 10].map((x) =>
          riceBytes(
            rowsOf(plane, 12)
              .slice(y, y + 2)
              .flatMap((row) => row.slice(x, x + 5)),
            4,
          ),
        ),
      ),
    );
    const file = tiledFits([12, 3, 2], tiles, { ...riceCards(4), ZTILE1: 5, ZTILE2: 2, BSCALE: 2, BLANK: 37 });
    expect(valuesIn(file)).toEqual(RAMP.map((number) => (number === 37 ? Number.NaN : 2 * number)));
  });

  test.each(["GZIP_1", "GZIP_2"])("%s holds floats whole", (method) => {
    const numbers = RAMP.map((number) => number / 8);
    const tiles = rowsOf(numbers, 12).map((row) => gzipTile(row, -32, method === "GZIP_2"));
    expect(valuesIn(tiledFits([12, 6], tiles, { ZBITPIX: -32, ZCMPTYPE: method }))).toEqual(numbers);
  });

  test("floats lose their dither, and a tile that could not be rounded is whole", () => {
    // The standard's first random number is 16807 / (2³¹ − 1), so the first tile's offsets start there too.
    const offsets = [16807, 282475249, 1622650073].map((seed) => seed / 2147483647);
    const tiles = [riceBytes([10, -99, 30, -2147483646], 4), { whole: gzipTile([0.25, 0.25, 0.25, 0.25], -32) }];
    const cards = { ZBITPIX: -32, ZQUANTIZ: "SUBTRACTIVE_DITHER_2", ZDITHER0: 1, ZSCALE: 2, ZZERO: 100, ZBLANK: -99 };
    const restored = (number, offset) => expect.closeTo((number - offset + 0.5) * 2 + 100, 4);
    expect(valuesIn(tiledFits([4, 2], tiles, cards))).toEqual([
      restored(10, offsets[0]),
      Number.NaN,
      restored(30, offsets[2]),
      0,
      0.25,
      0.25,
      0.25,
      0.25,
    ]);
  });
});

describe("files that give no image", () => {
  const plain = plainFits([12, 6], -32, RAMP, synopticCards(12, 6));
  const riceTiles = rowsOf(RAMP, 12).map((row) => riceBytes(row, 4));
  const rice = (cards, tiles = riceTiles) =>
    tiledFits([12, 6], tiles, { ...riceCards(4), ...synopticCards(12, 6), ...cards });

  test.each([
    ["text", Buffer.from("NEW 1 0 0 0 1\n"), /not a FITS file/],
    ["half a header", plain.subarray(0, 500), /cut short: it ends in a header/],
    ["half an image", plain.subarray(0, 2900), /cut short: it ends in the image, after 20 of its 288 bytes/],
    ["half a gzip stream", gzipSync(plain).subarray(0, 300), /cut short or damaged/],
    ["a header alone", fitsUnit(EMPTY_FIRST_UNIT), /holds no image/],
    ["a strange BITPIX", plainFits([2, 1], 8, [1, 2], { BITPIX: 12 }), /BITPIX is 12/],
    ["a negative size", plainFits([-2, 1], 8, []), /NAXIS1 must be a whole number/],
    ["a scale that is no number", plainFits([2, 1], 8, [1, 2], { BSCALE: "big" }), /BSCALE is big/],
    ["too wide an image", plainFits([40_000, 2], 8, []), /40000 × 2, past the limit of 32,768 pixels a side/],
    ["too many pixels", plainFits([30_000, 30_000], 8, []), /limit of 67,108,864 pixels/],
    ["too many planes", plainFits([2, 2, 1000], 8, []), /limit of 256 planes/],
    ["another compression", rice({ ZCMPTYPE: "HCOMPRESS_1" }), /compressed with HCOMPRESS_1/],
    ["too few tiles", rice({ ZNAXIS2: 5000 }), /does not fit its 6 tiles/],
    ["a short tile", rice({}, riceTiles.with(2, riceTiles[2].subarray(0, 7))), /damaged in tile 3/],
  ])("%s is refused with its cause", (_, file, message) => {
    expect(() => valuesIn(file)).toThrow(message);
    expect(() => valuesIn(file)).toThrow(FitsError);
  });

  const WILD = [
    "0",
    "-1",
    "1",
    "3",
    "999",
    "1000",
    "32768",
    "2147483647",
    "9e15",
    "1e400",
    "0.5",
    "nan",
    "T",
    "''",
    "'9999999999PB'",
  ];
  const damages = fc.oneof(
    fc.tuple(fc.nat(), fc.nat(255)).map(
      ([at, byte]) =>
        (file) =>
          file.with(at % file.length, byte),
    ),
    // Most of a small file is padding, so these aim at its data.
    fc.tuple(fc.nat(250), fc.nat(255)).map(
      ([at, byte]) =>
        (file) =>
          file.with(Math.max(0, file.length - 2880 + at), byte),
    ),
    fc.nat().map((at) => (file) => file.slice(0, 300 + (at % file.length))),
    fc.tuple(fc.nat(), fc.constantFrom(...WILD)).map(([choice, value]) => (file) => {
      const cards = [...Array(Math.floor(file.length / 80)).keys()].filter((card) => file[80 * card + 8] === 61);
      const copy = file.slice();
      if (cards.length > 0) copy.set(Buffer.from(value.padEnd(70)), 80 * cards[choice % cards.length] + 10);
      return copy;
    }),
  );
  const gzipTiles = rowsOf(RAMP, 12).map((row) => gzipTile(row, 32, true));
  const dithered = { ZBITPIX: -32, ZQUANTIZ: "SUBTRACTIVE_DITHER_1", ZDITHER0: 9999, ZSCALE: 2, ZTILE1: 12, ZTILE2: 1 };

  test.each([
    ["plain", plain],
    ["gzipped", gzipSync(plain, { mtime: 0 })],
    ["Rice", rice({ ZNAME2: "BLOCKSIZE", ZVAL2: 32 })],
    ["dithered", rice(dithered)],
    ["gzip-tiled", rice({ ZCMPTYPE: "GZIP_2" }, gzipTiles)],
  ])("a damaged %s file gives a sound map or a FitsError, and takes bounded memory", (_, whole) => {
    expect(readMagnetogram(whole).columns).toBe(12);
    const outcomes = new Set();
    const property = fc.property(fc.array(damages, { minLength: 1, maxLength: 3 }), (steps) => {
      const file = steps.reduce(
        (bytes, step) => (bytes.length > 2880 || whole.length < 2880 ? step(bytes) : bytes),
        whole,
      );
      const before = process.memoryUsage.rss();
      try {
        const map = readMagnetogram(file);
        const { netFlux, centre } = summariseMap(map);
        expect(map.realisations[0].length).toBe(map.columns * map.rows);
        expect([netFlux, ...centre].every(Number.isFinite)).toBe(true);
        outcomes.add("map");
      } catch (error) {
        if (!(error instanceof FitsError)) throw error;
        outcomes.add("refusal");
      }
      expect(process.memoryUsage.rss() - before).toBeLessThan(FITS_LIMITS.pixels);
    });
    fc.assert(property, { seed: 13, numRuns: 300 * EFFORT });
    expect(outcomes).toContain("refusal");
  });
});
