import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { distance } from "../../arena/vector.ts";
import { cameraAt } from "../camera/camera.ts";
import { defaultView } from "./figure-view.ts";
import { checkedView, readView, shortViewText, viewFileText } from "./view-file.ts";
import { cameraFor, cameraNumbersOf } from "./view-parts.ts";

/** Users keep such files, so this must always be read as it is. */
const VERSION_1 = {
  version: 1,
  name: "",
  camera: { longitude: 250, latitude: -20, pivot: [0, 1e-9, 3], distance: 7, projection: "perspective" },
  colouring: {
    by: "field",
    map: "plasma",
    scale: "log",
    range: [0.1, 10],
    dips: "whole",
    swapPolarity: true,
    linkingWith: 7,
    fluxons: { 7: "#ff8800" },
  },
  filters: {
    hiddenKinds: ["plasmoid"],
    hiddenFluxons: [-3],
    hiddenConcentrations: [4],
    only: { measure: "length", range: [1, 2] },
  },
  clip: { min: [0, 0, 0], max: [1, 1, 1] },
  map: { visible: false, saturation: 30, realisation: 0, scale: 50, offset: [1, 2] },
  show: {
    arrows: false,
    concentrations: true,
    vertices: true,
    boundaries: false,
    openSphere: false,
    lineWidth: 1,
    outlines: false,
  },
  annotations: {
    title: "[\n1, 2] 'quoted'",
    frame: "step",
    axes: "box",
    limits: { min: [0, 0, 0], max: [2, 2, 2] },
    triad: true,
    scaleBar: false,
    unit: { name: "Mm", perArenaUnit: 50 },
    colourBar: "right",
    colourTitle: "B",
  },
  page: { width: 85, height: 3, unit: "in", dpi: 300, fontSize: 10, ground: "dark" },
};

it.each([VERSION_1, { ...VERSION_1, fieldUnit: "gauss" }, defaultView()])(
  "reads back what it writes, in full or in short",
  (view) => {
    expect(readView(`\ufeff${viewFileText(view)}`)).toEqual({ fieldUnit: null, ...view });
    expect(readView(shortViewText(checkedView(view)))).toEqual(checkedView(view));
  },
);

it("leaves out the defaults from the short form", () => {
  expect(shortViewText(checkedView({ version: 1, camera: { latitude: 5 } }))).toBe(
    '{"version":1,"camera":{"latitude":5}}',
  );
});

it.each([
  ["{", /^This is not JSON/],
  ["[]", "A view must be an object, but is []."],
  ["null", "A view must be an object, but is null."],
  ["{}", "version is missing."],
  ['{"version":2,"new":1}', "version is 2, but this release reads views up to 1."],
  ['{"version":"1"}', 'version must be 1, but is "1".'],
])("refuses %s", (text, message) => {
  expect(() => readView(text)).toThrow(message);
});

it.each([
  ['"camrea":{}', "camrea is not a field of a view."],
  ['"camera":{"eye":[1,2,3]}', "camera.eye is not a field of a view."],
  ['"camera":3', "camera must be an object, but is 3."],
  ['"camera":{"latitude":91}', "camera.latitude must be at most 90, but is 91."],
  ['"camera":{"distance":0}', "camera.distance must be above 0, but is 0."],
  ['"camera":{"distance":1e999}', "camera.distance must be a finite number, but is Infinity."],
  ['"camera":{"pivot":[1,2]}', "camera.pivot must be a list of 3 numbers, but is [1,2]."],
  ['"camera":{"pivot":[1,"2",3]}', 'camera.pivot[1] must be a number, but is "2".'],
  ['"colouring":{"by":"hieght"}', /^colouring\.by must be one of "along", .*"height".*, but is "hieght"\.$/],
  ['"colouring":{"range":[2,1]}', "colouring.range must be in order"],
  ['"colouring":{"by":"height","scale":"log","range":[0,1]}', "colouring.range must be above 0 on a log scale"],
  ['"colouring":{"fluxons":{"7":"url(x)"}}', "colouring.fluxons.7 must be a colour"],
  ['"colouring":{"by":"linking"}', "colouring.linkingWith must be"],
  ['"filters":{"only":{"measure":"length"}}', "filters.only.range is missing."],
  ['"clip":{"min":[0,0,2],"max":[1,1,1]}', "clip must be a box with no min above its max"],
  ['"annotations":{"limits":{"min":[0,0,1],"max":[1,1,1]}}', "annotations.limits must have each min below its max."],
  ['"page":{"width":5}', "page.width must be from 12.7 to 2540 mm, but is 5."],
])("names the field at fault in %s", (field, message) => {
  expect(() => readView(`{"version":1,${field}}`)).toThrow(message);
});

it.each([1e-9, 1, 7e10])("gives the camera back from its short numbers at a scale of %d", (size) => {
  const camera = cameraAt(
    [size / 3, -size / 7, 1e3 * size],
    { longitude: 123.45678, latitude: -12.34567 },
    size * Math.PI,
    "perspective",
  );
  const numbers = cameraNumbersOf(camera);
  const again = cameraFor(numbers, [1, 0, 0], { points: [], leastRadius: 0 }, { width: 1, height: 1 });
  expect(distance(again.eye, camera.eye) / size).toBeLessThan(1e-4);
  expect(JSON.stringify(numbers).length).toBeLessThan(150);
});

it("has every field in the manual, whose examples are valid", () => {
  const manual = readFileSync(new URL("../../../docs/figures.md", import.meta.url), "utf8");
  for (const [section, fields] of Object.entries(defaultView())) {
    const names = fields instanceof Object ? Object.keys(fields).map((key) => `${section}.${key}`) : [section];
    for (const name of names) expect(manual).toContain(`\`${name}\``);
  }
  const examples = [...manual.matchAll(/```json\n(.*?)```/gs)];
  expect(examples.map(([, text]) => readView(text).version)).toContain(1);
});
