import { App, expect } from "./app.ts";

/** One loop from concentration 5 to 6. Its only vertex, 8, stands at this height. */
export const loop = (height: number | string = 1): string =>
  `# one loop\nNEW 5 -1 0 0 1\nNEW 6 1 0 0 -1\nLINE 7 5 6 1\nVERTEX 7 8 1 0 0 ${height}\n`;

export const notices = (app) => app.page.getByRole("region", { name: "Messages" });
export const button = (app, name) => app.page.getByRole("button", { name, exact: true });
export const slider = (app) => app.page.getByRole("slider", { name: "Frame", exact: true });

/** Types a new height for a vertex. */
export async function raise(app, height, label = 8) {
  await app.find(label);
  await app.page.getByRole("tab", { name: "Inspect" }).click();
  await app.type("Position z", height);
  await app.view.focus();
}

export const stored = (app) => expect(app.page.getByText("Changes kept in this browser")).toBeVisible();

/** Another tab of the same browser, once it shows the app. */
export async function newTab(app, address = "./") {
  const tab = new App(await app.page.context().newPage());
  await tab.page.goto(address);
  await expect(tab.page.locator("#root > *").first()).toBeAttached();
  return tab;
}

/** Reloads, and agrees to leave unsaved work. */
export async function reload(app) {
  const accept = (dialog) => dialog.accept();
  app.page.on("dialog", accept);
  await app.page.reload();
  app.page.off("dialog", accept);
}

export async function restore(app, name) {
  await app.page.getByRole("listitem").filter({ hasText: name }).getByRole("button", { name: "Restore" }).click();
  await app.shows(name);
}

/** Answers the file dialog that an action opens. */
export async function choose(app, action, paths) {
  const opened = app.page.waitForEvent("filechooser");
  // Playwright only now asks the browser to hand it file dialogs. A key press can overtake that request, and a headless
  // browser then cancels the dialog, so wait for an answer from the page first.
  await app.nextFrames();
  const [chooser] = await Promise.all([opened, action()]);
  await chooser.setFiles(paths);
}

export async function compareWith(app, name, content) {
  await choose(app, () => app.menu("File", "Compare with a file"), app.file(name, content));
  await expect(app.page.getByText(`Against ${name}`)).toBeVisible();
}

export async function colourBy(app, label) {
  await app.menu("View", "Colours and filters");
  await app.page.getByLabel("Colour by").selectOption({ label });
}

/** The share of two equally large pictures' pixels that differ by more than `tolerance` in some channel. */
export function difference(a, b, tolerance = 0) {
  expect([a.width, a.height]).toEqual([b.width, b.height]);
  let count = 0;
  for (let i = 0; i < a.data.length; i += 4) {
    for (let k = i; k < i + 4; k++) {
      if (Math.abs(a.data[k] - b.data[k]) <= tolerance) continue;
      count++;
      break;
    }
  }
  return count / (a.width * a.height);
}

/** Chromium itself logs each request that fails. */
export function forgiveFailedRequests(app) {
  app.complaints = app.complaints.filter((text) => !/Failed to load resource|CORS policy/.test(text));
}
