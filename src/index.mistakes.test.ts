import { describe, expect, test } from "vitest";
import * as library from "./index.ts";
import { snapshotOf } from "./testing/edit-arenas.ts";

const functions = { ...library };
const { applyChange, crossingsOf, invertChange, moveConcentration, moveVertex } = library;

const FILE = Buffer.from(`GLOBAL BOUNDARY PLANE 0 0 0 0 0 1
NEW 11 -2 0 0 1
NEW 12 2 0 0 -1
NEW 13 0 -2 0 1
NEW 14 0 2 0 -1
NEW 15 5 5 0 1
LINE 21 11 12 1
VERTEX 21 31 1 -1 0 2
VERTEX 21 32 2 1 0 2
LINE 22 13 14 1
VERTEX 22 33 1 0 0 1
LINE 23 15 14 1
VERTEX 23 34 1 3 3 1
`);

/** A sound argument of each sort, with some wrong ones. */
function argumentsByKind() {
  const document = library.readFlux(FILE);
  const { arena } = document;
  const vertex = (label) => library.findByLabel(arena, "vertex", label);
  const deletedVertex = vertex(34);
  library.deleteItems(arena, { concentrations: [4] });
  const applied = moveVertex(arena, vertex(31), [-1, 0, 3]);
  const point = [1, 2, 3];
  const notIndices = [undefined, null, "0", -1, 0.5, Number.NaN, 999, [0]];
  const notObjects = [null, 5, "text", [1]];
  const sort = (sound, ...wrong) => ({ sound, wrong });
  return {
    arena: sort(arena, undefined, null, {}, document, FILE),
    document: sort(document, undefined, null, {}, arena, FILE),
    bytes: sort(FILE, undefined, "NEW 11 0 0 0 1", FILE.buffer, [78], arena),
    table: sort(arena.fluxons, undefined, arena, arena.vertices, "fluxons"),
    column: sort(arena.vertices.position, undefined, arena, arena.vertices),
    vertex: sort(vertex(31), ...notIndices, deletedVertex),
    otherVertex: sort(vertex(33), ...notIndices, deletedVertex),
    index: sort(0, ...notIndices),
    fluxon: sort(0, ...notIndices, 2, 21),
    concentration: sort(0, ...notIndices, 4),
    fluxons: sort([0], undefined, null, 0, [2], ["0"], { fluxons: [0] }),
    selection: sort({ fluxons: [0] }, undefined, ...notObjects, { fluxon: [0] }, { fluxons: 0 }, { vertices: [-1] }),
    optionalSelection: sort({ fluxons: [0] }, 5, "text", [1], { fluxon: [0] }, { fluxons: [2] }),
    pairs: sort([[vertex(31), vertex(33)]], undefined, 5, [vertex(31), vertex(33)], [[vertex(31)]], [[-1, 0]]),
    point: sort(point, undefined, null, [1, 2], ["1", 2, 3], [1, 2, Number.NaN], { x: 1, y: 2, z: 3 }),
    points: sort([point, [2, 2, 3], [2, 3, 3]], undefined, 5, point, [[1, 2]]),
    number: sort(3, undefined, null, "3", Number.NaN, [3]),
    optionalNumber: sort(0.5, null, "0.5", Number.NaN),
    label: sort(77, undefined, "77", null),
    kind: sort("fluxon", undefined, "fluxons", 1),
    end: sort("start", undefined, "first", 0),
    measure: sort("curvature", undefined, "curvture", "toString"),
    format: sort("csv", undefined, "xlsx", "toString"),
    generator: sort("plasmoids", undefined, "spiral"),
    parameters: sort({ fluxons: 2 }, ...notObjects, { fluxon: 2 }, { fluxons: "2" }),
    settings: sort(
      { dtau: 0.5 },
      ...notObjects,
      { boundry: null },
      { dtau: "1" },
      { boundary: { type: "plane" } },
      { boundary: { type: "cone" } },
    ),
    readOptions: sort({}, ...notObjects, { frames: 1 }, { frame: -1 }, { onProgress: 1 }),
    smoothOptions: sort({}, ...notObjects, { strenght: 1 }, { strength: "1" }, { passes: 0 }),
    transformOptions: sort({}, ...notObjects, { fallof: 1 }, { falloff: "1" }, { slide: "no" }),
    motion: sort(
      { kind: "move", offset: point },
      undefined,
      ...notObjects,
      {},
      { kind: "shift" },
      { kind: "twist", pivot: point },
    ),
    drawing: sort(
      { from: 0, to: 1, points: [] },
      undefined,
      ...notObjects,
      { from: 0, to: 1 },
      { from: 0, to: "opne", points: [] },
    ),
    fields: sort({ radius: 1 }, undefined, ...notObjects, { radios: 1 }, { endRule: "tied" }),
    group: sort({ code: "no-such-check", problems: [], count: 0 }, undefined, null, "code"),
    change: sort(applied, undefined, null, {}, arena),
    undo: sort(invertChange(applied), undefined, {}, applied),
  };
}

const SIGNATURES = {
  addConcentration: "arena point number",
  addFluxon: "arena drawing",
  addPlasmoid: "arena points optionalNumber",
  applyChange: "arena undo",
  arenaToJson: "arena",
  changeSettings: "arena settings",
  checkDocument: "document",
  clearNeighbors: "arena optionalSelection",
  countArena: "arena",
  createArena: "settings",
  crossingsOf: "arena change",
  deleteItems: "arena selection",
  diffArenas: "arena arena",
  documentOf: "arena",
  duplicateFluxons: "arena fluxons point",
  exportDocument: "document format",
  findByLabel: "arena kind label",
  fixFor: "document group",
  generate: "generator parameters",
  insertVertex: "arena vertex optionalNumber",
  invertChange: "change",
  linkNeighbors: "arena pairs",
  linking: "arena fluxon fluxon",
  liveRows: "table",
  measure: "arena measure",
  moveConcentration: "arena concentration point",
  moveVertex: "arena vertex point",
  openEnd: "arena fluxon end",
  pointAt: "column index",
  readFlux: "bytes readOptions",
  reattachEnd: "arena fluxon end concentration",
  rebuildNeighbors: "arena optionalSelection",
  reconnect: "arena vertex otherVertex",
  relabel: "arena kind fluxon label",
  resample: "arena fluxons number",
  reverseFluxons: "arena fluxons",
  saveFlux: "document",
  setConcentration: "arena concentration fields",
  setFluxonFlux: "arena fluxons number",
  simplify: "arena selection number",
  smooth: "arena selection smoothOptions",
  subdivide: "arena selection",
  totals: "arena",
  transform: "arena selection motion transformOptions",
  unlinkNeighbors: "arena pairs",
  verticesOf: "arena fluxon",
  writhe: "arena fluxon",
};

/** The engine's own errors name a variable of ours, if anything. The library's are whole sentences. */
const isNamed = (error) =>
  /^["A-Za-z].*\.$/s.test(error.message) && !/^Cannot |is not (a function|iterable)/.test(error.message);

test("every public function is listed here", () => {
  expect(Object.keys(SIGNATURES)).toEqual(
    Object.keys(library)
      .filter((name) => !name.endsWith("Error"))
      .sort(),
  );
});

test.each(Object.entries(SIGNATURES))("%s names each wrong argument, and changes nothing", (name, signature) => {
  const sorts = argumentsByKind();
  const parameters = signature.split(" ").map((kind) => sorts[kind]);
  const sound = parameters.map((parameter) => parameter.sound);
  const before = snapshotOf(sorts.arena.sound);
  const unnamed = parameters.flatMap(({ wrong }, position) =>
    wrong.flatMap((value, which) => {
      const call = `argument ${position + 1}, wrong value ${which + 1}`;
      try {
        functions[name](...sound.with(position, value));
        return [`${call}: accepted`];
      } catch (error) {
        return isNamed(error) ? [] : [`${call}: ${error.message}`];
      }
    }),
  );
  expect(unnamed).toEqual([]);
  expect(snapshotOf(sorts.arena.sound)).toBe(before);
  expect(() => functions[name](...sound)).not.toThrow();
});

test("the message says what to pass instead", () => {
  const { arena, document } = argumentsByKind();
  expect(() => library.verticesOf(arena.sound, -1)).toThrow(/findByLabel gives -1/);
  expect(() => library.writhe(arena.sound, 21)).toThrow(/from 0 to 2, and findByLabel turns a label into one/);
  expect(() => library.measure(arena.sound, "curvture")).toThrow(/"curvture".*curvature/);
  expect(() => library.readFlux("text")).toThrow(/Uint8Array.*TextEncoder/);
  expect(() => library.totals(document.sound)).toThrow(/document\.arena/);
  expect(() => library.saveFlux(arena.sound)).toThrow(/documentOf/);
});

describe("the order of changes", () => {
  /** The second change depends on the first, but writes none of the same values. */
  function twoChanges() {
    const { arena } = library.readFlux(FILE);
    const first = moveConcentration(arena, 4, [6, 6, 0]);
    return { arena, first, second: library.addFluxon(arena, { from: 4, to: 1, points: [] }) };
  }

  test("an undo or redo out of order is refused, and the right order still works", () => {
    const { arena, first, second } = twoChanges();
    const edited = snapshotOf(arena);
    expect(() => applyChange(arena, invertChange(first))).toThrow(/"Move concentration 15".*newest first/);
    expect(() => crossingsOf(arena, first)).toThrow(/not the last change/);
    expect(snapshotOf(arena)).toBe(edited);
    for (const change of [second, first]) applyChange(arena, invertChange(change));
    expect(() => applyChange(arena, second)).toThrow(RangeError);
    for (const change of [first, second]) applyChange(arena, change);
    expect(snapshotOf(arena)).toBe(edited);
  });

  test("copies of changes work on the same arena and on a fresh read, mixed with the originals", () => {
    const { arena, first, second } = twoChanges();
    const fresh = library.readFlux(FILE).arena;
    const original = snapshotOf(fresh);
    for (const change of [first, second]) applyChange(fresh, structuredClone(change));
    expect(snapshotOf(fresh)).toBe(snapshotOf(arena));
    expect(() => applyChange(fresh, structuredClone(second))).toThrow(RangeError);
    applyChange(arena, structuredClone(invertChange(second)));
    applyChange(arena, invertChange(first));
    expect(snapshotOf(arena)).toBe(original);
  });
});

test("a caller's own fields beside the options are no mistake", () => {
  const arena = library.generate("rope", { fluxons: 3 });
  const own = { name: "run 7", verbose: true, frameRate: 30, fluxonCount: 3 };
  const change = library.smooth(arena, { fluxons: [0], ...own }, { passes: 2, ...own });
  expect(change.patches).not.toEqual([]);
  const [saved] = library.saveFlux(library.documentOf(arena)).chunks;
  expect(library.readFlux(saved, own).arena.fluxons.count).toBe(3);
  expect(library.createArena({ dtau: 0.5, ...own }).settings.dtau).toBe(0.5);
  expect(() => library.smooth(arena, { vertex: [1] })).toThrow('cannot have "vertex"');
});
