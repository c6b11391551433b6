import { gunzipSync, gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { arenaToJson } from "../export/json.ts";
import { bytesOf, codesOf, jsonOf, LOOP, textOf } from "../testing/format-text.ts";
import { joinChunks } from "./bytes.ts";
import { gunzip, gzipChunks } from "./gzip.ts";
import { writeNormalDocument } from "./normal.ts";
import { readFlux } from "./read.ts";
import { saveFlux } from "./save.ts";

const TEXT = `# Größe in R☉\n${LOOP}`;
const utf16 = (text) => Buffer.from(text, "utf16le");
const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);

describe("text as people have it", () => {
  it.each([
    ["a UTF-8 mark", bytesOf(`\ufeff${TEXT}`), "encoding"],
    ["UTF-16LE", utf16(`\ufeff${TEXT}`), "encoding"],
    ["UTF-16BE", utf16(`\ufeff${TEXT}`).swap16(), "encoding"],
    ["UTF-16LE with no mark", utf16(TEXT), "encoding"],
    ["UTF-16BE with no mark", utf16(TEXT).swap16(), "encoding"],
    ["UTF-32LE", utf32(`\ufeff${TEXT}`), "encoding"],
    ["UTF-32BE with no mark", utf32(TEXT).swap32(), "encoding"],
    ["gzipped UTF-16", gzipSync(utf16(`\ufeff${TEXT}`)), "encoding"],
    ["a mark in the middle", bytesOf(TEXT.replace("LINE", "\ufeffLINE")), "typography"],
    ["carriage returns", bytesOf(TEXT.replaceAll("\n", "\r")), "line-endings"],
    ["one carriage return", bytesOf(TEXT.replace("\nLINE", "\rLINE")), "line-endings"],
    ["no-break spaces", bytesOf(TEXT.replace("NEW 11 ", "NEW\u00a011\u202f")), "typography"],
    ["minus signs", bytesOf(TEXT.replace("-2", "\u22122").replace("-1", "\u20131")), "typography"],
    ["mixed case", bytesOf(TEXT.replaceAll("VERTEX", "Vertex")), "letter-case"],
    ["decimal commas", bytesOf(TEXT.replaceAll("1.5", "1,5")), "decimal-comma"],
  ])("%s is read, reported and saved plainly", (_, bytes, code) => {
    const document = readFlux(bytes);
    expect(arenaToJson(document.arena)).toEqual(jsonOf(LOOP));
    const { chunks, repairs } = saveFlux(document);
    expect([textOf(chunks), repairs.map((group) => group.code)]).toEqual([TEXT, [code]]);
  });

  it("Windows-1252 spaces and dashes are read", () => {
    const bytes = Buffer.from(LOOP.replace("11 -2", "11\xa0\x962"), "latin1");
    expect(textOf(saveFlux(readFlux(bytes)).chunks)).toBe(LOOP);
  });

  it("Latin-1 comments keep their bytes in Save, and become UTF-8 in the export", () => {
    const bytes = Buffer.from(`# Größe\n${LOOP}`, "latin1");
    const document = readFlux(bytes);
    expect(bytes.equals(joinChunks(saveFlux(document).chunks))).toBe(true);
    expect(textOf(writeNormalDocument(document))).toMatch(/^# Größe\n/);
  });
});

describe("gzip", () => {
  const long =
    LOOP + Array.from({ length: 20_000 }, (_, i) => `VERTEX 20 ${100 + i} -2 ${Math.sin(i)} 0 0.125\n`).join("");
  const packed = gzipSync(long);
  const members = [
    gzipSync(long.slice(0, 50)),
    gzipSync(""),
    gzipSync(long.slice(50, 500_000)),
    gzipSync(long.slice(500_000)),
  ];

  it.each([
    ["one member", packed],
    ["several members", Buffer.concat(members)],
    ["an empty last member", Buffer.concat([packed, gzipSync("")])],
    ["stored blocks", gzipSync(long, { level: 0 })],
    ["a little padding", Buffer.concat([packed, Buffer.alloc(3)])],
    ["much padding", Buffer.concat([packed, Buffer.alloc(512)])],
  ])("with %s is read whole", (_, bytes) => {
    const { source, problems } = readFlux(bytes);
    expect([textOf([source.bytes]) === long, source.gzipped, problems]).toEqual([true, true, []]);
  });

  it.each([1, 8, 9, 1000, 100_000])("cut %i bytes short gives whole rows only, and an error", (lost) => {
    const document = readFlux(packed.subarray(0, -lost));
    const { points } = arenaToJson(document.arena).fluxons[0];
    expect(codesOf(document)).toContain("damaged-gzip");
    expect(points.length).toBeGreaterThan(5000);
    expect(points.at(-2)[2]).toBe(0.125);
  });

  it.each([LOOP, long])("of stored blocks, cut short, gives every byte that is left", (text) => {
    const { source } = readFlux(gzipSync(text, { level: 0 }).subarray(0, -8 - 3));
    expect(textOf([source.bytes]) === text.slice(0, -3)).toBe(true);
  });

  it.each([0, 1, 9])("at level %i, cut anywhere, gives nothing that was not there", (level) => {
    const text = long.slice(0, 600);
    const whole = gzipSync(text, { level });
    for (let length = 3; length < whole.length - 4; length++) {
      const { bytes, intact } = gunzip(whole.subarray(0, length), () => {});
      expect([textOf([bytes]), intact]).toEqual([text.slice(0, bytes.length), false]);
    }
  });

  it("cut in the header of a later member is reported", () => {
    expect(codesOf(readFlux(Buffer.concat([packed, packed.subarray(0, 5)])))).toEqual(["damaged-gzip"]);
  });

  it.each([0, 1])("with a changed digit, and %i members after, fails its checksum", (more) => {
    const stored = gzipSync(LOOP, { level: 0 });
    stored[stored.indexOf("1.5")]++;
    expect(codesOf(readFlux(Buffer.concat([stored, ...Array(more).fill(gzipSync("# more\n"))])))).toEqual([
      "damaged-gzip",
    ]);
  });

  it("is written so that zlib reads it", () => {
    expect(
      gunzipSync(joinChunks(gzipChunks([bytesOf(long), bytesOf(""), bytesOf("# end")]))).toString() === `${long}# end`,
    ).toBe(true);
  });
});
