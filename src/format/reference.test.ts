import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { describe, expect, it } from "vitest";
import { checkDocument } from "../analysis/checks/check.ts";
import { arenaToJson } from "../export/json.ts";
import { hasShared, sharedArenas } from "../testing/shared.ts";
import { joinChunks } from "./bytes.ts";
import { writeNormalDocument } from "./normal.ts";
import { readFlux } from "./read.ts";
import { saveFlux } from "./save.ts";

/** The reference holds fewer keys, and its numbers were printed to 17 decimals. */
function like(expected) {
  if (typeof expected === "number") return expect.closeTo(expected, 12);
  if (Array.isArray(expected)) return expected.map(like);
  if (!expected || typeof expected !== "object") return expected;
  return Object.fromEntries(Object.entries(expected).map(([key, value]) => [key, like(value)]));
}

describe.skipIf(!hasShared)("reference files", () => {
  it("are all there", () => {
    expect([sharedArenas("corpus").length, sharedArenas("cases").length]).toEqual([16, 23]);
  });

  for (const path of [...sharedArenas("corpus"), ...sharedArenas("cases")]) {
    it(`${basename(path)} equals its JSON, also after export and Save`, () => {
      const expected = JSON.parse(readFileSync(path.replace(/\.flux(\.gz)?$/, ".json"), "utf8"));
      const document = readFlux(readFileSync(path));
      const json = arenaToJson(document.arena);
      expect(json).toMatchObject(like(expected));
      for (const chunks of [writeNormalDocument(document), saveFlux(document).chunks]) {
        const again = readFlux(joinChunks(chunks));
        expect(arenaToJson(again.arena)).toEqual(json);
        expect(again.frameCount).toBe(document.frameCount);
        expect(again.problems.filter(({ onSave }) => onSave)).toEqual([]);
      }
    });
  }

  for (const path of sharedArenas("corpus")) {
    it(`${basename(path)} saves byte for byte and has no errors`, () => {
      const bytes = readFileSync(path);
      const document = readFlux(bytes);
      expect(bytes.equals(joinChunks(saveFlux(document).chunks))).toBe(true);
      expect(checkDocument(document).filter(({ severity }) => severity === "error")).toEqual([]);
    });
  }
});
