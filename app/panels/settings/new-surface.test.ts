import { expect, it } from "vitest";
import { changeSettings } from "../../../src/edit/operations.ts";
import { documentOf } from "../../../src/format/read.ts";
import { generate } from "../../../src/generate/generators.ts";
import { expectFluxLoads } from "../../../src/testing/flux-loads.ts";
import { newSurface } from "./new-surface.ts";

it.for(["plane", "sphere", "cylinder"])("a new second boundary that is a %s spoils nothing in FLUX", (type) => {
  for (const kind of ["rope", "corona"]) {
    const document = documentOf(generate(kind, { fluxons: 10, vertices: 12 }));
    changeSettings(document.arena, { secondBoundary: newSurface(document.arena, type, true) });
    expect(expectFluxLoads(document)).toEqual([]);
  }
});
