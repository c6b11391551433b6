// The parts of a view that only figures show. They last from one figure to the next.
import { naturalUnit, type Unit } from "../../src/figure/annotations/units.ts";
import type { FigureView } from "../../src/figure/view/figure-view.ts";
import { currentArena, perFile } from "../store/document.ts";
import { usePreferences } from "../store/page/preferences.ts";
import { perPage } from "../store/scope.ts";

export type FigureSettings = Partial<Pick<FigureView, "annotations" | "show" | "page">>;

/** A title belongs to one file, but a journal's page suits them all. */
const forThisFile = perFile((): FigureSettings => ({}));
const forAllFiles = perPage((): FigureSettings => ({}));

export const figureSettings = (): FigureSettings => ({ ...forThisFile(), ...forAllFiles() });

export function rememberFigureSettings({ annotations, show, page }: FigureView): void {
  // Dots that are only off because the screen hides them come back with the screen's.
  const concentrations = usePreferences.getState().concentrations ? show.concentrations : null;
  Object.assign(forThisFile(), { annotations, show: { ...show, concentrations } });
  forAllFiles().page = page;
}

/** For a shared page, which shows the figure as its author left it. */
export function restoreFigureSettings(settings: FigureSettings): void {
  const { page, ...ofFile } = settings;
  Object.assign(forThisFile(), ofFile);
  if (page) forAllFiles().page = page;
}

/** The unit of length that the user gave for the open file, or else the one that its boundary suggests. */
export const figureUnit = (): Unit => forThisFile().annotations?.unit ?? naturalUnit(currentArena().settings.boundary);
