import { expect } from "vitest";
import { checkDocument } from "../analysis/checks/check.ts";
import { joinChunks } from "../format/bytes.ts";
import type { FluxDocument } from "../format/document.ts";
import type { ProblemGroup } from "../format/problem.ts";
import { saveFlux, saveNormal } from "../format/save.ts";
import { jsonAsSaved } from "./format-text.ts";
import { ANY, readLikeFlux } from "./strict-flux.ts";
import { type Harm, harmOnLoading, harmOnRelaxing } from "./strict-later-steps.ts";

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
    if (keyword.includes("VNEIGHBOR") && keyword !== "VNEIGHBOR") return true;
    linksBegan ||= keyword === "VNEIGHBOR";
    if (linksBegan) return keyword !== "VNEIGHBOR" && keyword !== "";
    if (keyword === "VERTEX") return label !== fluxon || Number(fields[1]) !== ++position;
    if (keyword === "LINE") [fluxon, position] = [label, 0];
    return keyword === "LINE" && !(fields.length === 11 && (Number(label) > 0 || keepsNegativeLabels));
  };
  expect(frame.split("\n").filter(breaksLayout)).toEqual([]);
}

/** Whether a problem of the right kind names the harmed fluxon, or may be among those that are only counted. */
function isForetold({ arena }: FluxDocument, groups: ProblemGroup[], { code, fluxon }: Harm): boolean {
  // An open end with no position is written on the vertex beside it.
  const codes = code === "coincident-vertices" ? [code, "open-end-unplaced", "too-few-vertices"] : [code];
  const ownerOf = ({ kind, index }) => (kind === "vertex" ? arena.vertices.fluxon[index] : index);
  const names = ({ count, problems }) =>
    count > problems.length || problems.some(({ item }) => arena.fluxons.label[ownerOf(item)] === fluxon);
  return groups.some((group) => codes.includes(group.code) && (fluxon === undefined || names(group)));
}

/** The problems that keep a document from being judged: only the user can settle them, or only some FLUX builds stop. */
export function undecidedProblems(document: FluxDocument): string[] {
  const dependsOnBuild = ["unknown-force", "long-setting-on-macos"];
  return checkDocument(document)
    .filter(({ code, severity, onSave }) => (severity === "error" && !onSave) || dependsOnBuild.includes(code))
    .map(({ code }) => code);
}

/**
 * Asserts that FLUX parses Save and the normalised export to the document's arena, that it deletes no loop on
 * loading, and that a problem foretells all else that it would then do. Gives the codes of those harms.
 */
export function expectFluxLoads(document: FluxDocument): string[] {
  expect(undecidedProblems(document)).toEqual([]);
  const groups = checkDocument(document);
  const shown = jsonAsSaved(document);
  const [saved, normal] = [saveFlux(document), saveNormal(document)];
  const harms = [saved, normal].flatMap(({ chunks }) => {
    const parsed = readLikeFlux(joinChunks(chunks));
    expect(firstDifference(parsed, shown)).toBeNull();
    return [...harmOnLoading(parsed), ...harmOnRelaxing(parsed)];
  });
  expect(harms.filter((harm) => harm.code === "unlinked-loop" || !isForetold(document, groups, harm))).toEqual([]);
  expectPythonLayout(
    joinChunks(normal.chunks),
    groups.some(({ code }) => code === "negative-fluxon-label"),
  );
  return [...new Set(harms.map(({ code }) => code))];
}
