import { expect } from "vitest";
import { checkDocument } from "../analysis/checks/check.ts";
import { arenaToJson } from "../export/json.ts";
import { joinChunks } from "../format/bytes.ts";
import type { FluxDocument } from "../format/document.ts";
import { writeNormalDocument } from "../format/normal.ts";
import { saveFlux } from "../format/save.ts";
import { ANY, readLikeFlux } from "./strict-flux.ts";

/** Where FLUX's `loaded` first differs from `expected`, in the keys that both hold. FLUX drops `inside`. */
export function firstDifference(loaded, expected, tolerance = 0, path = ""): string | null {
  if (loaded === ANY || loaded === expected || Object.is(loaded, expected)) return null;
  if (typeof loaded === "number" && Math.abs(loaded - expected) <= tolerance) return null;
  if (!loaded || !expected || typeof loaded !== "object" || loaded.length !== expected.length) {
    return `${path}: FLUX has ${JSON.stringify(loaded)}, not ${JSON.stringify(expected)}`;
  }
  for (const key of Object.keys(loaded)) {
    if (key === "inside" || !(key in expected)) continue;
    // An open end is computed, and so may round differently.
    const isOpenEnd = path.endsWith("points") && (key === "0" || Number(key) === loaded.length - 1);
    const slack = isOpenEnd ? 1e-12 * Math.max(1, ...expected[key].map(Math.abs)) : 0;
    const difference = firstDifference(loaded[key], expected[key], Math.max(tolerance, slack || 0), `${path}.${key}`);
    if (difference) return difference;
  }
  return null;
}

/** The Python readers take long LINE rows with positive labels, each followed by its vertices in order, then links. */
function expectPythonLayout(bytes: Uint8Array, keepsNegativeLabels: boolean) {
  const [frame] = Buffer.from(bytes)
    .toString("latin1")
    .split(/^\s*FI/m);
  let [fluxon, position, linksBegan] = ["", 0, false];
  const breaksLayout = (row: string) => {
    const [keyword, label, ...fields] = row.trim().split(/\s+/);
    linksBegan ||= keyword === "VNEIGHBOR";
    if (linksBegan) return keyword !== "VNEIGHBOR" && keyword !== "";
    if (keyword === "VERTEX") return label !== fluxon || Number(fields[1]) !== ++position;
    if (keyword === "LINE") [fluxon, position] = [label, 0];
    return keyword === "LINE" && !(fields.length === 11 && (Number(label) > 0 || keepsNegativeLabels));
  };
  expect(frame.split("\n").filter(breaksLayout)).toEqual([]);
}

/**
 * Asserts that FLUX loads Save and the normalised export to the document's arena. Returns false, asserting nothing,
 * if the document has an error that only the user can settle, or a force that only some builds of FLUX have.
 */
export function expectFluxLoads(document: FluxDocument): boolean {
  const groups = checkDocument(document);
  if (groups.some(({ code, severity, onSave }) => (severity === "error" && !onSave) || code === "unknown-force"))
    return false;
  const model = arenaToJson(document.arena);
  const normal = joinChunks(writeNormalDocument(document));
  expect(firstDifference(readLikeFlux(joinChunks(saveFlux(document).chunks)), model), "Save").toBeNull();
  expect(firstDifference(readLikeFlux(normal), model), "normalised").toBeNull();
  expectPythonLayout(
    normal,
    groups.some(({ code }) => code === "negative-fluxon-label"),
  );
  return true;
}
