import { expect, test } from "vitest";
import { currentEditor } from "../../store/document.ts";
import { openTexts, setUpAppWithoutBrowser } from "../../testing/app-without-browser.ts";
import { inMaxwells } from "./real-flux.ts";

setUpAppWithoutBrowser();

const sun = (radius) => `GLOBAL BOUNDARY SPHERE 0 0 0 ${radius} 0 0\nNEW 101 ${radius} 0 0 1\n`;

test.each([1, 696])("flux is given in maxwells, on a Sun of radius %d", async (radius) => {
  await openTexts({ "built.flux": `# Unit flux: 0.0159 G Rsun^2 = 7.7022e+19 Mx for each fluxon\n${sun(radius)}` });
  expect([1, -100].map((flux) => inMaxwells(currentEditor(), flux))).toEqual(["7.7×10¹⁹ Mx", "−7.7×10²¹ Mx"]);
});

test("an arena that records no unit of flux has none in maxwells", async () => {
  await openTexts({ "plain.flux": sun(1) });
  expect(inMaxwells(currentEditor(), 1)).toBeNull();
});
