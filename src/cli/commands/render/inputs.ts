import type { Arena } from "../../../arena/arena.ts";
import { defaultView, type FigureView } from "../../../figure/view/figure-view.ts";
import { checkedView, readView, ViewError } from "../../../figure/view/view-file.ts";
import { mapSettingsOf } from "../../../figure/view/view-parts.ts";
import { FluxReadError } from "../../../format/limits.ts";
import type { ShownMap } from "../../../sun/map/settings.ts";
import { CommandError } from "../../failure.ts";
import { InputError, nameOf, readBytes } from "../../input.ts";
import { tell } from "../../terminal.ts";
import type { RenderOptions } from "./options.ts";

async function givenView(given: string): Promise<FigureView> {
  const isInline = given.trimStart().startsWith("{");
  try {
    return readView(isInline ? given : new TextDecoder().decode(await readBytes(given)));
  } catch (error) {
    throw error instanceof ViewError ? new InputError(isInline ? "--view" : given, error.message) : error;
  }
}

/** The view that was given, or the default one, with what the other options change. */
export async function viewFor({ view: given, colour, size, title, reference }: RenderOptions): Promise<FigureView> {
  const view = given === undefined ? defaultView() : await givenView(given);
  // A range and its title belong to one quantity.
  if (colour && colour !== view.colouring.by && view.colouring.by !== null) {
    view.colouring = { ...view.colouring, range: null, scale: "auto" };
    view.annotations.colourTitle = null;
  }
  view.colouring.by = colour ?? view.colouring.by;
  view.annotations.title = title ?? view.annotations.title;
  view.page = { ...view.page, ...size };
  if ((view.colouring.by === "displacement") !== (reference !== undefined))
    throw new CommandError("--reference and colouring by displacement each need the other.");
  return checkedView(view);
}

export async function mapFor(file: string, view: FigureView, arena: Arena): Promise<ShownMap> {
  const { readMagnetogram } = await import("../../../sun/map/read-magnetogram.ts");
  try {
    const map = readMagnetogram(await readBytes(file));
    tell(map.notes.map((note) => `${nameOf(file)}: note: ${note}`));
    if (arena.settings.boundary?.type === "cylinder") throw new InputError(file, "A cylinder cannot show a map.");
    const settings = mapSettingsOf(view, map, arena);
    const count = map.realisations.length;
    if (settings.realisation > count)
      throw new ViewError(`map.realisation is ${settings.realisation}, but the map has ${count}.`);
    const { describeFit, mapFit } = await import("../../../sun/map/fit.ts");
    const fit = mapFit({ map, settings }, arena);
    if (fit.verdict === "misfit" || fit.verdict === "off the map")
      tell([`${nameOf(file)}: warning: ${describeFit(fit)}`]);
    return { map, settings };
  } catch (error) {
    throw error instanceof FluxReadError ? new InputError(file, error.message) : error;
  }
}
