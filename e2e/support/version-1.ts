// Data as version 1 stored it. Users' browsers hold the like, so none of this may ever be changed to suit the code.

const SOURCE = `NEW 5 -1 0 0 1
NEW 6 1 0 0 -1
LINE 7 5 6 1
VERTEX 7 8 1 0 0 1
VERTEX 7 9 2 0.5 0 1
VNEIGHBOR 8 9
VNEIGHBOR 8 -1
`;

const SETTINGS = {
  frame: 0,
  state: 0,
  forces: ["f_pressure_equi2b", "f_curvature", "f_vertex4"],
  boundary: null,
  secondBoundary: null,
  openSphere: null,
  scaling: { b: 0, d: 2, s: 0, ds: 0 },
  relaxationStep: 0,
  dtau: 0.1,
  coefficients: [1],
  skew: false,
  concurrency: 1,
};

const patch = (table, column, rows, after, before = after.map(() => 0)) => ({
  table,
  column,
  rows: Int32Array.from(rows),
  before: Float64Array.from(before),
  after: Float64Array.from(after),
});

const step = (name, patches, counts = [], settings = null) => ({ name, patches, counts, settings });

const STEPS = [
  step("Move vertex 8", [patch("vertices", "position", [2], [0, 0, 2], [0, 0, 1])]),
  step("Clear all neighbours", [
    patch("neighbors", "state", [0], [0], [1]),
    patch("mirrorLinks", "state", [0], [0], [1]),
  ]),
  step(
    "Add a source",
    [
      patch("concentrations", "state", [2], [1]),
      patch("concentrations", "label", [2], [7]),
      patch("concentrations", "flux", [2], [2]),
      patch("concentrations", "position", [2], [0, 3, 0]),
    ],
    [{ table: "concentrations", before: 2, after: 3 }],
  ),
  step(
    "Add an open fluxon",
    [
      patch("vertices", "fluxon", [4, 5, 6], [1, 1, 1]),
      patch("vertices", "label", [4, 5, 6], [-116, -115, 10]),
      patch("vertices", "next", [4, 5, 6], [6, -1, 5]),
      patch("vertices", "previous", [4, 5, 6], [-1, 6, 4]),
      patch("vertices", "position", [4, 5, 6], [0, 3, 0, 0, 3, 2, 0, 3, 1]),
      patch("fluxons", "state", [1], [1]),
      patch("fluxons", "label", [1], [8]),
      patch("fluxons", "flux", [1], [1]),
      patch("fluxons", "from", [1], [2]),
      patch("fluxons", "to", [1], [-2]),
      patch("fluxons", "first", [1], [4]),
      patch("fluxons", "last", [1], [5]),
      patch("fluxons", "storesEnds", [1], [1]),
    ],
    [
      { table: "fluxons", before: 1, after: 2 },
      { table: "vertices", before: 4, after: 7 },
    ],
  ),
  step(
    "Add 1 neighbour link",
    [patch("neighbors", "state", [1], [1]), patch("neighbors", "from", [1], [3]), patch("neighbors", "to", [1], [2])],
    [{ table: "neighbors", before: 1, after: 2 }],
  ),
  step("Change the settings", [], [], {
    before: SETTINGS,
    after: { ...SETTINGS, dtau: 0.25, boundary: { type: "plane", origin: [0, 0, 0], normal: [0, 0, 1] } },
  }),
];

export const RECORD = {
  work: { version: 1, id: "1-2-3-4", name: "old.flux", updatedAt: 1.7e12, length: 6, position: 5, savedAt: 0 },
  source: SOURCE,
  steps: STEPS,
};

export const PREFERENCES = `{"version":1,"state":{"theme":"light","projection":"orthographic","colourBy":"height",
"colourMap":"plasma","vertexDots":"never","labels":"fluxons","links":"all","dips":"whole","guard":"block",
"swapPolarity":true,"lineWidth":4,"depthCue":false,"arrows":false,"concentrations":false,"boundaries":false,
"openSphere":false,"legend":false,"selectThrough":true,"slide":false,"keepInside":false,"soft":true,"snap":true,
"snapAngle":30,"outlineOpen":false,"inspectorOpen":true}}`;

/** Puts a record in the browser's database, laid out as version 1 did. No page of the app may be open yet. */
export function plant(page, record) {
  return page.evaluate(async ({ work, source, steps }) => {
    const opening = indexedDB.open("flux-arena", 1);
    opening.onupgradeneeded = () => {
      opening.result.createObjectStore("works", { keyPath: "id" }).put(work);
      opening.result.createObjectStore("sources").put(new Blob([source]), work.id);
      const store = opening.result.createObjectStore("steps");
      for (const [i, change] of steps.entries()) store.put(change, [work.id, i]);
    };
    await new Promise((onsuccess, onerror) => Object.assign(opening, { onsuccess, onerror }));
    opening.result.close();
  }, record);
}

/** What "Share as HTML" put in a page. */
export const SHARED_PAGE = `{"version":1,"name":"old.flux",
"arena":"H4sIAAAAAAACA1NWyM9LVcjJzy/g8nMNVzBV0DVUMABCQzDXTAHC0zXk8vH0c1UwByoAinGFuQaFuEYAuRZQBYZ6plwAzxaxf0sAAAA=",
"pose":{"eye":[-2,-5,3],"pivot":[0,0,0.75]},
"look":{"projection":"orthographic","colourBy":"height","colourMap":"plasma","vertexDots":"never","labels":"fluxons",
"links":"all","dips":"whole","swapPolarity":true,"lineWidth":4,"depthCue":false,"arrows":false,"concentrations":false,
"boundaries":false,"openSphere":false,"legend":false},
"view":{"range":[0,4],"hiddenKinds":["plasmoid"],"filter":{"measure":"length","range":[1,9]},
"clip":{"min":[-2,-2,0],"max":[2,2,2]},"hiddenFluxons":[3],"hiddenConcentrations":[5],"fluxonColours":{"7":"#ff0000"}}}`;
