import { useSyncExternalStore } from "react";
import { useDocument } from "../store/document.ts";
import { useLayout } from "../store/page/layout.ts";
import { usePreferences } from "../store/page/preferences.ts";
import { useSelection } from "../store/selection.ts";
import { useSeries } from "../store/series.ts";
import { useSketch, useTool } from "../store/tool.ts";
import { useView } from "../store/view.ts";
import { type Command, isEnabled } from "./command.ts";

function subscribe(onChange: () => void): () => void {
  const stores = [useDocument, useSelection, usePreferences, useTool, useView, useLayout, useSeries];
  const stops = stores.map((store) => store.subscribe(onChange));
  stops.push(useSketch.subscribe((now, before) => now.path !== before.path && onChange()));
  return () => {
    for (const stop of stops) stop();
  };
}

/** A command's live state. `checked` is undefined unless it is a switch. */
export function useCommand(command: Command): { enabled: boolean; checked: boolean | undefined } {
  return {
    enabled: useSyncExternalStore(subscribe, () => useDocument.getState().editor !== null && isEnabled(command)),
    checked: useSyncExternalStore(subscribe, () => command.checked?.()),
  };
}
