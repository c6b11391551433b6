import { expect, test } from "vitest";
import { documentOf, readFlux } from "../format/read.ts";
import { latticeArena, latticeWithUnitFlux } from "../testing/cell-arenas.ts";
import { exportDocument } from "./formats.ts";

const lattice = () => documentOf(latticeArena());
const textOf = (document, format, measures) =>
  Buffer.concat(exportDocument(document, format, { measures }).chunks).toString();

test("further measures follow the usual columns, once each, and are empty where there is no value", () => {
  const rows = textOf(lattice(), "csv", ["field", "height", "field"]).split("\n");
  expect(rows[0]).toMatch(/,inclination,polarity,field$/);
  expect([rows[1], rows[1 + 24 * 5]].map((row) => row.split(",").at(-1))).toEqual(["", "2"]);
});

test("field strength also comes in gauss where the file records the real flux of a fluxon", () => {
  const rows = textOf(readFlux(Buffer.from(latticeWithUnitFlux())), "csv", ["field"]).split("\n");
  expect([rows[0], rows[1 + 24 * 5]].map((row) => row.split(",").slice(-2).join())).toEqual([
    "field,field_gauss",
    "2,50",
  ]);
});

test("a fluxon's row has a further measure's least and greatest values", () => {
  const rows = textOf(lattice(), "fluxon-csv", ["height", "area"]).split("\n");
  expect(rows[0]).toMatch(/,end_z,min_height,min_area,max_area$/);
  expect([rows[1], rows[25]].map((row) => row.split(",").slice(-3).join())).toEqual(["0,,", "0,1,1"]);
});

test("VTK has a value of a further measure for each point", () => {
  const [, values] = /SCALARS field double 1\nLOOKUP_TABLE default\n([^S]*)/.exec(textOf(lattice(), "vtk", ["field"]));
  expect(values.trim().split("\n")).toHaveLength(49 * 5);
  expect(values.match(/^2$/gm)).toHaveLength(25 * 4);
});

test("a caller's mistake is named", () => {
  const document = lattice();
  expect(() => exportDocument(document.arena, "csv")).toThrow(/documentOf/);
  expect(() => exportDocument(document, "xml")).toThrow(/no format "xml"/);
  expect(() => exportDocument(document, "csv", { measure: ["area"] })).toThrow(/cannot have "measure"/);
  expect(() => exportDocument(document, "csv", { measures: "area" })).toThrow(/a list/);
  expect(() => exportDocument(document, "csv", { measures: ["aera"] })).toThrow(/no measure "aera"/);
  expect(() => exportDocument(document, "json", { measures: ["area"] })).toThrow(/holds no measures/);
});
