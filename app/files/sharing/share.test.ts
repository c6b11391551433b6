import { beforeEach, expect, test } from "vitest";
import { SHARED_PAGE } from "../../../e2e/support/version-1.ts";
import { figureSettings, rememberFigureSettings } from "../../figures/figure-settings.ts";
import { viewOnScreen } from "../../figures/views/screen-view.ts";
import { closeFile } from "../../lifecycle/lifecycle.ts";
import { currentPose } from "../../scene/camera/camera.ts";
import { runTask } from "../../store/page/notices.ts";
import { usePreferences } from "../../store/page/preferences.ts";
import { useView } from "../../store/view.ts";
import { changeMapSettings, useMap } from "../../sun/map-store.ts";
import { setUpAppWithoutBrowser } from "../../testing/app-without-browser.ts";
import { exportedText, loop, mapFile, raise, shownName, stubPage } from "../../testing/files-without-browser.ts";
import { openFiles } from "../opening/intake.ts";
import { openShared } from "./open-shared.ts";
import { sharedJson } from "./share.ts";

setUpAppWithoutBrowser();
beforeEach(() => void stubPage());

test("what version 1 put in a page opens whole", async () => {
  const { pose, look, view } = JSON.parse(SHARED_PAGE);
  await openShared(SHARED_PAGE);
  expect([shownName(), await exportedText(), currentPose()]).toEqual(["old.flux", loop(1.5), pose]);
  expect(usePreferences.getState()).toMatchObject(look);
  expect(useView.getState()).toMatchObject(view);
  expect(useMap.getState().shown).toBeNull();
});

test("a page carries the edits and the map with its settings, and no name can end its script", async () => {
  const name = '</script><!--$&".flux';
  await openFiles([new File([loop()], name), new File([mapFile()], "</script>.fits")]);
  raise(2);
  changeMapSettings({ saturation: 123 });
  useMap.setState({ isVisible: false });
  const { shown } = useMap.getState();
  const json = await new Blob(await runTask("Sharing", sharedJson)).text();
  expect(json).not.toContain("<");
  closeFile();
  await openShared(json);
  expect([shownName(), await exportedText()]).toEqual([name, loop(2)]);
  expect(useMap.getState()).toMatchObject({ shown, isVisible: false, file: { name: "</script>.fits" } });
});

test("a page carries the figure's title", async () => {
  await openFiles([new File([loop()], "a.flux")]);
  const view = viewOnScreen();
  rememberFigureSettings({ ...view, annotations: { ...view.annotations, title: "One loop" } });
  const json = await new Blob(await runTask("Sharing", sharedJson)).text();
  closeFile();
  expect(figureSettings().annotations).toBeUndefined();
  await openShared(json);
  expect(figureSettings().annotations.title).toBe("One loop");
});
