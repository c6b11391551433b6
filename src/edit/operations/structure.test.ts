import { describe, expect, test } from "vitest";
import { LIVE, MISSING } from "../../arena/arena.ts";
import { countArena, fluxonKind, liveRows, verticesOf } from "../../arena/query.ts";
import { arenaOf, concentrationFluxes, expectPath, expectRefusal, SPHERE } from "../../testing/edit-arenas.ts";
import { isEmptyChange } from "../change.ts";
import { edit } from "../edit.ts";
import * as operations from "../operations.ts";

const { addFluxon, deleteItems, linkNeighbors, openEnd, reattachEnd, reconnect, relabel, setConcentration } =
  operations;
const A = "0 0 0, 0 0 2, 2 0 2, 2 0 0";
const B = "0 1 0, 0 1 2, 2 1 2, 2 1 0";
const RING = "ring: 5 0 1, 6 0 1, 5 1 1";
const linksOf = ({ neighbors }) => liveRows(neighbors).map((link) => `${neighbors.from[link]}>${neighbors.to[link]}`);
const pairs = (text) => text.split(" ").map((pair) => pair.split(">").map(Number));

describe("deleteItems", () => {
  test("passes over ends and drops the links of what goes", () => {
    const arena = arenaOf([A, B]);
    linkNeighbors(arena, pairs("1>5 5>1 2>6"));
    deleteItems(arena, { vertices: [0, 1] });
    expectPath(arena, 0, "0 0 0, 2 0 2, 2 0 0");
    expect(linksOf(arena)).toEqual(["2>6"]);
  });

  test("takes a fluxon whose vertices are all selected, and leaves its concentrations", () => {
    const arena = arenaOf([A, RING]);
    deleteItems(arena, { vertices: [0, 1, 2, 3, 5, 6, 7] });
    expect(countArena(arena)).toEqual({ concentrations: 2, fluxons: 0, vertices: 0, neighbors: 0 });
    expect(concentrationFluxes(arena)).toEqual([1, -1]);
  });

  test("a concentration takes its fluxons, and their flux leaves the far end", () => {
    const arena = arenaOf([A, B]);
    reattachEnd(arena, 0, "end", 3);
    expect(concentrationFluxes(arena)).toEqual([1, -1, 1, -2]);
    deleteItems(arena, { concentrations: [0] });
    expect(liveRows(arena.fluxons)).toEqual([1]);
    expect(concentrationFluxes(arena)).toEqual([-1, 1, -1]);
  });

  test("refuses to leave too little", () => {
    const arena = arenaOf([A, RING, "out: 0 0 0, 0 0 1"]);
    expectRefusal(arena, () => deleteItems(arena, { vertices: [1, 5] }), /fluxon 102: a plasmoid needs 3/);
    expectRefusal(arena, () => deleteItems(arena, { vertices: [10] }), /open fluxon needs/);
  });
});

describe("concentrations and flux", () => {
  test("fields are set, and a sign changes only where no fluxon needs it", () => {
    const arena = arenaOf([A]);
    expect(operations.addConcentration(arena, [1, 2, 3], -4).created).toEqual([2]);
    setConcentration(arena, 2, { flux: 5, endRule: "fl_b_open", radius: 0.1 });
    const { flux, endRule, radius, label } = arena.concentrations;
    expect([flux[2], endRule[2], radius[2], label[2]]).toEqual([5, 3, 0.1, 103]);
    expectRefusal(arena, () => setConcentration(arena, 0, { flux: -1 }), /sink while fluxon 101 starts there/);
    expectRefusal(arena, () => setConcentration(arena, 0, { flux: 0 }), /above zero/);
    expectRefusal(arena, () => setConcentration(arena, 0, { flux: 2, endRule: 5 }), /end rule/);
    expectRefusal(arena, () => setConcentration(arena, 0, { radius: -1 }), /radius/);
  });

  test("a sign may change to mend a fluxon between two sources", () => {
    const arena = arenaOf([A]);
    arena.concentrations.flux[1] = 1;
    setConcentration(arena, 1, { flux: -1 });
    expect(concentrationFluxes(arena)).toEqual([1, -1]);
  });

  test("a fluxon's flux carries over to its concentrations", () => {
    const arena = arenaOf([A, B]);
    operations.setFluxonFlux(arena, [1], 0.25);
    expect(concentrationFluxes(arena)).toEqual([1, -1, 0.25, -0.25]);
    expectRefusal(arena, () => operations.setFluxonFlux(arena, [1], -1), /above zero/);
  });
});

describe("ends", () => {
  test("reversing keeps tied ends and turns a plasmoid round", () => {
    const arena = arenaOf([A, RING]);
    operations.reverseFluxons(arena, [0, 1]);
    expectPath(arena, 0, "0 0 0, 2 0 2, 0 0 2, 2 0 0");
    expectPath(arena, 1, "5 0 1, 5 1 1, 6 0 1, 5 0 1, 5 1 1");
  });

  test("an end reattaches to its own polarity only", () => {
    const arena = arenaOf([A, B, RING]);
    reattachEnd(arena, 0, "start", 2);
    expectPath(arena, 0, "0 1 0, 0 0 2, 2 0 2, 2 0 0");
    expectRefusal(arena, () => reattachEnd(arena, 0, "end", 0), /must end at a sink/);
    expectRefusal(arena, () => reattachEnd(arena, 2, "start", 0), /plasmoid has no ends/);
    expectRefusal(arena, () => openEnd(arena, 2, "end"), /plasmoid has no ends/);
  });

  test("an opened end goes to the open sphere, by way of a new vertex if there is none", () => {
    const arena = arenaOf(["0 0 8, 6 0 0"], SPHERE);
    openEnd(arena, 0, "end");
    expectPath(arena, 0, "0 0 8, 3 0 4, 6 0 8");
    expect(isEmptyChange(openEnd(arena, 0, "end"))).toBe(true);
  });

  test("with no open sphere it stays where it was", () => {
    const arena = arenaOf([A]);
    openEnd(arena, 0, "start");
    expectPath(arena, 0, A);
    expect(fluxonKind(arena, 0)).toBe("open-in");
  });
});

describe("reconnect", () => {
  test("swaps tails, whose vertices keep their rows and labels", () => {
    const arena = arenaOf([A, B]);
    const labels = arena.vertices.label.slice();
    reconnect(arena, 1, 5);
    expect([verticesOf(arena, 0), verticesOf(arena, 1)].join(" ")).toBe("0,1,6,7 4,5,2,3");
    expectPath(arena, 0, "0 0 0, 0 0 2, 2 1 2, 2 1 0");
    expect([arena.fluxons.to[0], arena.fluxons.to[1]]).toEqual([3, 1]);
    expect(arena.vertices.label).toEqual(labels);
  });

  test.each([
    [1, 5],
    [5, 1],
  ])("merges a plasmoid into the other fluxon (%d, %d), and pinches it off again", (a, b) => {
    const arena = arenaOf([A, RING]);
    reconnect(arena, a, b);
    expect(liveRows(arena.fluxons)).toEqual([0]);
    expect(verticesOf(arena, 0)).toEqual([0, 1, 6, 7, 5, 2, 3]);
    expect(reconnect(arena, a, b).created).toEqual([2]);
    expectPath(arena, 0, A);
    expectPath(arena, 2, "5 0 1, 6 0 1, 5 1 1, 5 0 1, 6 0 1");
  });

  test("merges two plasmoids at their closing fluxels", () => {
    const arena = arenaOf([RING, RING]);
    reconnect(arena, 0, 5);
    expect(verticesOf(arena, 0)).toEqual([0, 6, 7, 8, 1, 2, 3, 4]);
    expectRefusal(arena, () => reconnect(arena, 0, 1), /plasmoid needs 3/);
  });

  test("never leaves an open end without a vertex", () => {
    const arena = arenaOf([A, "out: 0 1 0, 0 0 1"], SPHERE);
    reconnect(arena, 0, 5);
    expectPath(arena, 0, "0 0 0, 0 0 5, 0 0 10");
  });

  test("refuses unequal flux, and too small a loop", () => {
    const arena = arenaOf([A, B]);
    operations.setFluxonFlux(arena, [1], 2);
    expectRefusal(arena, () => reconnect(arena, 1, 5), /carries 1 and fluxon 102 carries 2/);
    expectRefusal(arena, () => reconnect(arena, 1, 1), /two different/);
    expectRefusal(arena, () => reconnect(arena, 0, 2), /further apart/);
  });
});

describe("neighbours", () => {
  test("links are directed and never repeated", () => {
    const arena = arenaOf([A, B]);
    linkNeighbors(arena, pairs("1>5 1>5 5>1"));
    expect(linkNeighbors(arena, pairs("1>5 0>4")).name).toBe("Add 1 neighbour link");
    operations.unlinkNeighbors(arena, pairs("5>1 2>6"));
    expect(linksOf(arena)).toEqual(["1>5", "0>4"]);
  });

  test("clearing takes links both ways, and mirror links", () => {
    const arena = arenaOf([A, B]);
    linkNeighbors(arena, pairs("1>5 5>1 2>6"));
    edit(arena, "Mirror", (draft) => {
      const link = draft.append("mirrorLinks");
      draft.set("mirrorLinks", "state", link, LIVE);
      draft.set("mirrorLinks", "from", link, 1);
      draft.set("mirrorLinks", "to", link, -1);
    });
    operations.clearNeighbors(arena, { vertices: [1] });
    expect([linksOf(arena), liveRows(arena.mirrorLinks)]).toEqual([["2>6"], []]);
    operations.clearNeighbors(arena);
    expect(linksOf(arena)).toEqual([]);
  });

  test("a link that FLUX would skip or misread is refused", () => {
    const arena = arenaOf([A, B]);
    arena.vertices.label[5] = 2;
    arena.vertices.label[6] = arena.vertices.label[2];
    expectRefusal(arena, () => linkNeighbors(arena, [[1, 5]]), /Relabel vertex 2/);
    expectRefusal(arena, () => linkNeighbors(arena, [[1, 6]]), /Two vertices have the label 102/);
    expectRefusal(arena, () => linkNeighbors(arena, [[1, 1]]), /own neighbour/);
  });
});

describe("labels", () => {
  const endLabels = (arena, fluxon) =>
    [arena.fluxons.first, arena.fluxons.last].map((end) => arena.vertices.label[end[fluxon]]);

  test("automatic end labels follow their fluxon's, unless taken", () => {
    const arena = arenaOf([A, B]);
    arena.vertices.label[5] = -113;
    relabel(arena, "fluxon", 0, 7);
    expect([arena.fluxons.label[0], ...endLabels(arena, 0)]).toEqual([7, -114, -301]);
  });

  test("reserved and repeated labels are refused", () => {
    const arena = arenaOf([A, B]);
    for (const label of [2, 0, -200, 3.5, 2 ** 53, Number.NaN]) {
      expectRefusal(arena, () => relabel(arena, "vertex", 1, label), /whole number from 3/);
    }
    expectRefusal(arena, () => relabel(arena, "vertex", 1, 103), /already has/);
    arena.concentrations.state[3] = MISSING;
    expectRefusal(arena, () => relabel(arena, "concentration", 0, 104), /already has/);
  });

  test("a new fluxon's end labels collide with no vertex's", () => {
    const arena = arenaOf([A]);
    arena.vertices.label[1] = -303;
    addFluxon(arena, { from: 0, to: 1, points: [] });
    expect([arena.fluxons.label[1], ...endLabels(arena, 1)]).toEqual([103, -306, -305]);
  });

  test("beside a huge label, new ones fill the gaps", () => {
    const arena = arenaOf([A]);
    arena.vertices.label.set([Number.MAX_SAFE_INTEGER, 3], 1);
    const [index] = operations.insertVertex(arena, 0).created;
    expect(arena.vertices.label[index]).toBe(4);
  });
});
