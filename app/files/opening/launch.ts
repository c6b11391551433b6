import { showRecoveryDialog } from "../../panels/dialogs/recovery.tsx";
import { useDocument } from "../../store/document.ts";
import { useLayout } from "../../store/page/layout.ts";
import { notify } from "../../store/page/notices.ts";
import { stopRemembering } from "../../store/page/preferences.ts";
import { warmWorker } from "../../worker/in-worker.ts";
import { isSaved, startRecovery, useOffers } from "../recovery/recovery.ts";
import { openShared } from "../sharing/open-shared.ts";
import { SHARED_ELEMENT_ID } from "../sharing/shared-page.ts";
import { openAddresses } from "./incoming.ts";
import { listenForFiles } from "./intake.ts";
import { followServer } from "./served.ts";

/** The start screen lists stored work; a page that opens straight onto an arena has to mention it. */
function mentionSafetyCopies(): void {
  const launched = Date.now();
  const mention = (): void => {
    const unsaved = useOffers.getState().offers.find((offer) => offer.updatedAt < launched && !isSaved(offer));
    if (!unsaved || !useDocument.getState().editor) return;
    for (const stop of subscriptions) stop();
    const action = { label: "Recover…", run: showRecoveryDialog };
    const text = `This browser still has unsaved changes to ${unsaved.name}.`;
    notify("warning", text, { topic: "recovery", action, lasting: true });
  };
  const subscriptions = [useOffers.subscribe(mention), useDocument.subscribe(mention)];
}

/** Acts on the page's address and contents. */
export function launch(): void {
  const parameters = new URLSearchParams(location.search);
  const urls = parameters.getAll("url").filter(Boolean);
  const shared = document.getElementById(SHARED_ELEMENT_ID)?.textContent;
  const embedded = parameters.has("embed");
  useLayout.setState({ embedded });
  // At the first sign of a user, so that the start screen itself does not wait for the worker's script.
  for (const type of ["dragenter", "pointerdown"])
    addEventListener(type, () => warmWorker().catch(() => {}), { once: true });
  listenForFiles();
  if (embedded || shared) stopRemembering();
  if (!embedded) startRecovery();
  if (urls.length > 0 || shared || parameters.has("served")) mentionSafetyCopies();

  if (urls.length > 0) void openAddresses(urls);
  else if (shared) void openShared(shared);
  else if (parameters.has("served")) followServer();
}
