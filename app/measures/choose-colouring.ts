import type { ColourBy } from "../../src/figure/colouring/choices.ts";
import { currentAppearance } from "../store/appearance.ts";
import { usePreferences } from "../store/page/preferences.ts";
import { perPage } from "../store/scope.ts";
import { isSlowToMeasure, measureInSlices } from "./measure-ahead.ts";

const choices = perPage(() => ({ count: 0 }));

/** Colours by something, on its usual scale. A large arena is first measured in slices, so that the page does not pause. */
export async function chooseColouring(colourBy: ColourBy): Promise<void> {
  const choice = ++choices().count;
  const { arena, values } = currentAppearance();
  if (isSlowToMeasure(arena)) await measureInSlices(values, colourBy);
  if (choice === choices().count) usePreferences.setState({ colourBy, colourScale: "auto" });
}
