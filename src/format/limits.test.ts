import { gzipSync } from "node:zlib";
import { afterEach, describe, expect, it } from "vitest";
import { bytesOf, jsonOf, LOOP, readText } from "../testing/format-text.ts";
import { LIMITS } from "./limits.ts";
import { FluxReadError, readFlux } from "./read.ts";

const stated = { ...LIMITS };
afterEach(() => void Object.assign(LIMITS, stated));

describe("limits", () => {
  it.each([
    ["concentrations", 2, "NEW 13 0 0 0 1"],
    ["fluxons", 1, "LINE 21 11 12 1"],
    ["vertices", 5, "VERTEX 20 34 1 0 0 0"],
    ["neighbors", 0, "VNEIGHBOR 31 32"],
  ])("on %s refuse the first row too many", (name, limit, row) => {
    Object.assign(LIMITS, { [name]: limit });
    expect(jsonOf(LOOP).fluxons).toHaveLength(1);
    expect(() => readText(`${LOOP}${row}\n# and some text after it\n`)).toThrow(/^Line 7: .* limit of \d/);
  });

  it.each(["oops", "# remark", "VNEIGHBOR 31 99", "VERTEX 21 40 1 0 0 0"])("hold for a flood of %j", (row) => {
    Object.assign(LIMITS, { notes: 1000, vertices: 1000 });
    expect(() => readText(LOOP + `${row}\n`.repeat(10_000))).toThrow(/limit of 1,000/);
  });

  it("on size hold before and while inflating", () => {
    Object.assign(LIMITS, { bytes: 2 ** 20 });
    const large = bytesOf(LOOP + "\n".repeat(2 ** 20));
    expect(() => readFlux(large)).toThrow(/limit of 1 MiB\./);
    expect(() => readFlux(gzipSync(large))).toThrow(/limit of 1 MiB once unzipped/);
  });

  it.each(["#", "VERTEX 20 34 1 0 0 1", "VERTEX 20 34 1 0 0 1."])("on a row's length hold after %j", (start) => {
    const filler = start.endsWith(".") ? "1" : " ";
    expect(() => readText(`${LOOP}${start}${filler.repeat(LIMITS.rowBytes)}\n${LOOP}`)).toThrow(
      /^Line 7: .* longer than/,
    );
  });

  it("on labels allow 2^53 - 1 and no more", () => {
    const withLabel = (label) => LOOP.replaceAll(" 20 ", ` ${label} `);
    expect(jsonOf(withLabel("9007199254740991")).fluxons[0]).toMatchObject({
      label: 2 ** 53 - 1,
      vertexLabels: [34, 31, 32, 33, 35],
    });
    expect(() => readText(withLabel("9007199254740993"))).toThrow(FluxReadError);
    expect(() => readText(withLabel("-9007199254740993"))).toThrow(/^Line 3: .*2\^53/);
  });
});
