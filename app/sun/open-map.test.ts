import { expect, test } from "vitest";
import { joinChunks } from "../../src/format/bytes.ts";
import { buildPfss, writePfss } from "../../src/generate/pfss.ts";
import { synopticCards } from "../../src/sun/fits/write-fits.ts";
import { readMagnetogram } from "../../src/sun/map/read-magnetogram.ts";
import { mapFileOf, plainFits, spot } from "../../src/testing/sun-fits.ts";
import { currentAppearance } from "../store/appearance.ts";
import { currentArena, currentEditor } from "../store/document.ts";
import { cancelTasks, useNotices } from "../store/page/notices.ts";
import { CROSSED_LOOPS, noticeTexts, openTexts, setUpAppWithoutBrowser } from "../testing/app-without-browser.ts";
import { buildCorona } from "./build-corona.ts";
import { changeMapSettings, currentMap, useMap } from "./map-store.ts";
import { openMap } from "./open-map.ts";

setUpAppWithoutBrowser();

function bipole(longitude, sign = 1) {
  const [leading, following] = [spot(longitude + 8, 20, 90 * sign, 5), spot(longitude - 8, 24, -90 * sign, 5)];
  return {
    name: "bipole.fits.gz",
    bytes: mapFileOf((x, y) => leading(x, y) + following(x, y), { columns: 180, rows: 90 }),
  };
}
const MAP = bipole(60);
const PATCH = {
  name: "patch.fits",
  bytes: plainFits([4, 2], 8, [1, 2, 3, 4, 5, 6, 7, 8], { ...synopticCards(4, 2), CDELT1: 5, CDELT2: 5 }),
};
const CORONA = joinChunks(writePfss(buildPfss(readMagnetogram(MAP.bytes), { fluxons: 40 }, { withLinks: false })));
const RECIPE = { values: { fluxons: 30 }, realisation: 1 };

test("a map alone lies on a bare boundary, waits for one arena, and goes with it", async () => {
  await openMap(PATCH);
  expect(currentArena().settings.boundary.type).toBe("plane");
  await openMap(MAP);
  expect([currentEditor().name, currentArena().settings.boundary.type]).toEqual(["bipole.flux", "sphere"]);
  await openTexts({ "run.flux": CORONA });
  expect(useMap.getState().file).toBe(MAP);
  await expect.poll(noticeTexts).toEqual([expect.stringMatching(/^The footpoints fit the map/)]);
  await openTexts({ "other.flux": CROSSED_LOOPS });
  expect([useMap.getState().shown, noticeTexts()]).toEqual([null, []]);
});

test.each([
  [bipole(150), /do not fit the map, but would if turned by 90°/],
  [bipole(60, -1), /^[34]\d of [34]\d fluxons run against the map's polarity/],
  [PATCH, /No footpoint lies on the map/],
])("a map that does not suit the open arena says why: %#", async (file, message) => {
  await openTexts({ "run.flux": CORONA });
  await openMap(file);
  expect(currentEditor().name).toBe("run.flux");
  expect(useNotices.getState().notices.at(-1)).toMatchObject({ tone: "warning", text: expect.stringMatching(message) });
  expect(noticeTexts().includes("The patch is at longitude 180°, latitude 0°.")).toBe(file === PATCH);
});

test("a bad map leaves the arena and its map open, and an overruled header is mentioned", async () => {
  await openTexts({ "loops.flux": CROSSED_LOOPS });
  const editor = currentEditor();
  const bare = { name: "bare.fits", bytes: plainFits([4, 2], 8, [1, 2, 3, 4, 5, 6, 7, 8]) };
  expect(await openMap(bare, { realisation: 7, saturation: 3 })).toBe(true);
  expect(await openMap({ name: "short.fits", bytes: MAP.bytes.subarray(0, 9000) })).toBe(false);
  expect(currentEditor()).toBe(editor);
  expect(useMap.getState()).toMatchObject({ file: bare, shown: { settings: { realisation: 1, saturation: 3 } } });
  expect(noticeTexts().join("\n")).toMatch(/overruled.*no coordinates.*short.fits.*cut short/s);
});

test("a build opens on its map with field in gauss, and a cancelled one changes nothing", async () => {
  await openMap(MAP);
  changeMapSettings({ saturation: 7 });
  const cancelled = buildCorona(currentMap(), RECIPE);
  cancelTasks();
  expect([await cancelled, currentArena().fluxons.count]).toEqual([false, 0]);
  expect(await buildCorona(currentMap(), RECIPE)).toBe(true);
  expect(currentArena().fluxons.count).toBe(30);
  expect(useMap.getState().shown.settings.saturation).toBe(7);
  expect(currentAppearance().values.gaussPerUnit).toBeGreaterThan(0);
});
