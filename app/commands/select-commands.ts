import type { ItemKind } from "../../src/arena/query.ts";
import { markCrossings } from "../store/guard.ts";
import { usePreferences } from "../store/page/preferences.ts";
import { selectNothing } from "../store/selection.ts";
import { clearSketch, useSketch, useTool } from "../store/tool.ts";
import { hidesAnything, showEverything, useView } from "../store/view.ts";
import * as selecting from "../tools/selecting/selecting.ts";
import { type Command, switchFor } from "./command.ts";
import { hasSelection } from "./edit-commands.ts";

export const SEARCH_FIELD_ID = "label-search";

function targeting(target: ItemKind): Pick<Command, "run" | "checked"> {
  return { run: () => useTool.setState({ target }), checked: () => useTool.getState().target === target };
}

/** Backs out one level: half-given input, then the tool, then the selection. */
function backOut(): void {
  if (useSketch.getState().path.length > 0) clearSketch();
  else if (useTool.getState().tool !== "select") useTool.setState({ tool: "select" });
  else selectNothing();
  markCrossings([]);
}

function focusSearch(): void {
  usePreferences.setState({ outlineOpen: true });
  requestAnimationFrame(() => document.getElementById(SEARCH_FIELD_ID)?.focus());
}

const onSelection = (title: string, keys: string[], run: () => void): Command => ({
  title,
  keys,
  run,
  enabled: hasSelection,
});

export const SELECT_COMMANDS = {
  selectAll: { title: "Select all", keys: ["$mod+a", "a"], run: selecting.selectAll },
  backOut: { title: "Select none, or leave the tool", keys: ["Escape"], run: backOut },
  invert: { title: "Invert the selection", keys: ["$mod+i"], run: selecting.invertSelection },
  search: { title: "Search by label", keys: ["/", "Shift+/"], run: focusSearch },
  grow: { ...onSelection("Grow along the fluxon", ["]"], selecting.growSelection), divider: true },
  shrink: onSelection("Shrink along the fluxon", ["["], selecting.shrinkSelection),
  wholeFluxons: onSelection("Select whole fluxons", ["l"], selecting.selectWholeFluxons),
  footpoints: onSelection("Select their footpoints", ["Shift+l"], selecting.selectFootpoints),
  nextVertex: onSelection("Next vertex", ["ArrowRight"], () => selecting.stepSelection("next", "replace")),
  previousVertex: onSelection("Previous vertex", ["ArrowLeft"], () => selecting.stepSelection("previous", "replace")),
  addNext: onSelection("Add the next vertex", ["Shift+ArrowRight"], () => selecting.stepSelection("next", "add")),
  addPrevious: onSelection("Add the previous vertex", ["Shift+ArrowLeft"], () =>
    selecting.stepSelection("previous", "add"),
  ),
  pickVertices: { title: "Pick vertices", keys: ["Shift+Digit1"], divider: true, ...targeting("vertex") },
  pickFluxons: { title: "Pick fluxons", keys: ["Shift+Digit2"], ...targeting("fluxon") },
  pickConcentrations: { title: "Pick concentrations", keys: ["Shift+Digit3"], ...targeting("concentration") },
  through: { title: "Box and lasso select through", ...switchFor("selectThrough") },
  hide: { ...onSelection("Hide", ["h"], selecting.hideSelection), divider: true },
  isolate: onSelection("Isolate", ["Shift+h"], selecting.isolateSelection),
  showAll: {
    title: "Show everything",
    keys: ["Alt+KeyH"],
    run: showEverything,
    enabled: () => hidesAnything(useView.getState()),
  },
} satisfies Record<string, Command>;
