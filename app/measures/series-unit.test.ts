import { expect, test } from "vitest";
import { showFrame } from "../files/frames/show-frame.ts";
import { currentAppearance } from "../store/appearance.ts";
import { usePreferences } from "../store/page/preferences.ts";
import { useView } from "../store/view.ts";
import { noticeTexts, openTexts, setUpAppWithoutBrowser } from "../testing/app-without-browser.ts";

setUpAppWithoutBrowser();

const SNAPSHOT = `GLOBAL BOUNDARY SPHERE 0 0 0 1 0 0
NEW 101 1 0 0 1
NEW 102 0 1 0 -1
LINE 201 101 102 1
VERTEX 201 301 1 1 1 0
`;
const BUILT = `# Unit flux: 0.25 G Rsun^2\n${SNAPSHOT}`;

test("a snapshot takes the unit flux of the file that its run started from, and says so", async () => {
  await openTexts({ "built.flux": BUILT, "snapshot.flux": SNAPSHOT });
  usePreferences.setState({ colourBy: "field" });
  useView.setState({ range: [1, 5] });
  await showFrame(1);
  expect(currentAppearance().values.gaussPerUnit).toBe(0.25);
  expect(useView.getState().range).toEqual([1, 5]);
  expect(noticeTexts()).toEqual([expect.stringContaining("in gauss by that of built.flux")]);
  await openTexts({ "alone.flux": SNAPSHOT });
  expect(currentAppearance().values.gaussPerUnit).toBeNull();
});

test("the first frame that records a unit flux serves the snapshots, in whatever order they were shown", async () => {
  await openTexts({ "0.flux": SNAPSHOT, "1.flux": BUILT, "2.flux": BUILT.replace("0.25", "3"), "3.flux": SNAPSHOT });
  const units = [];
  for (const frame of [2, 1, 2, 3, 0]) {
    await showFrame(frame);
    units.push(currentAppearance().values.gaussPerUnit);
  }
  expect(units).toEqual([3, 0.25, 3, 0.25, 0.25]);
});

test("ranges typed before the unit was known are turned into gauss", async () => {
  await openTexts({ "snapshot.flux": SNAPSHOT, "built.flux": BUILT });
  usePreferences.setState({ colourBy: "field" });
  useView.setState({ range: [4, 8], filter: { measure: "field", range: [2, 40] } });
  await showFrame(1);
  expect(useView.getState()).toMatchObject({ range: [1, 2], filter: { range: [0.5, 10] } });
});
