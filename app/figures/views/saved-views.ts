import { create } from "zustand";
import type { FigureView } from "../../../src/figure/view/figure-view.ts";
import { checkedView, readView, ViewError, viewFileText } from "../../../src/figure/view/view-file.ts";
import { download, stemOf } from "../../files/saving/download.ts";
import { useDocument } from "../../store/document.ts";
import { messageOf, notify } from "../../store/page/notices.ts";
import { showView } from "./screen-view.ts";

const STORAGE_KEY = "flux-arena.views";
const LARGEST_FILE = 2 ** 24;

/** The named views, which this browser keeps for all arenas. Each is stored as a view file holds it, with its version. */
export const useSavedViews = create<{ views: FigureView[]; isStored: boolean }>(() => ({ views: [], isStored: true }));

const nameOf = (entry: unknown): unknown => (entry as FigureView | null)?.name;

function readStored(): unknown[] {
  try {
    const stored = JSON.parse(localStorage.getItem(STORAGE_KEY) ?? "null");
    if (Array.isArray(stored) && useSavedViews.getState().isStored) return stored;
  } catch {
    // Storage is blocked or damaged, so there are only the views of this visit.
  }
  return useSavedViews.getState().views;
}

/** A view from a later release is not listed, but stays stored. */
function listViews(entries: unknown[]): void {
  const views = entries.flatMap((entry) => {
    try {
      return [checkedView(entry)];
    } catch {
      return [];
    }
  });
  useSavedViews.setState({ views });
}

export const loadSavedViews = (): void => listViews(readStored());

/** Puts a view in the place of the one with this name, or with null removes that. Returns the former one. */
function replace(name: string, view: FigureView | null): FigureView | null {
  // Read afresh, since another tab may have saved a view.
  const entries = readStored();
  listViews(entries);
  const former = useSavedViews.getState().views.find((saved) => saved.name === name) ?? null;
  const index = entries.findIndex((entry) => nameOf(entry) === name);
  const changed = entries.toSpliced(index < 0 ? entries.length : index, 1, ...(view ? [view] : []));
  listViews(changed);
  try {
    localStorage.setItem(STORAGE_KEY, JSON.stringify(changed));
  } catch {
    useSavedViews.setState({ isStored: false });
    notify("warning", "This browser will not keep the views. Save those that you need as files.");
  }
  return former;
}

function offerBack(former: FigureView | null, happened: string): void {
  if (!former) return;
  const action = { label: "Undo", run: () => void replace(former.name, former) };
  notify("info", `The view “${former.name}” was ${happened}.`, { action, topic: "views" });
}

export function keepView(view: FigureView): void {
  const former = replace(view.name, view);
  if (former && viewFileText(former) !== viewFileText(checkedView(view))) offerBack(former, "replaced");
}

export const deleteView = (name: string): void => offerBack(replace(name, null), "deleted");

export function downloadView(view: FigureView, name = view.name): void {
  download(
    `${stemOf(name.replaceAll("/", "_"))}.view.json`,
    new Blob([viewFileText(view)], { type: "application/json" }),
  );
}

/** Adds the view in a file to the named views, and shows it. */
export async function openViewFile(name: string, content: Blob): Promise<void> {
  try {
    if (content.size > LARGEST_FILE) throw new ViewError("It is too large to be a view.");
    const view = readView(await content.text());
    view.name ||= name.replace(/(\.view)?\.json$/i, "") || "View";
    keepView(view);
    if (useDocument.getState().editor) showView(view);
    else notify("info", `The view “${view.name}” is now in the View tab. Open an arena to use it.`);
  } catch (error) {
    notify("error", `${name} was not loaded. ${messageOf(error)}`);
  }
}
