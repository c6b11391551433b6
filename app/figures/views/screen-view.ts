// Between a view and the screen: the view of what shows now, and showing a view.
import { NONE } from "../../../src/arena/arena.ts";
import { findByLabel } from "../../../src/arena/query.ts";
import { suitableColouring } from "../../../src/figure/arena/paint-by-view.ts";
import { firstSide } from "../../../src/figure/camera/framing.ts";
import { type Subject, subjectOf } from "../../../src/figure/camera/subject.ts";
import { inFieldUnit, needsUnitFlux, withFieldUnit } from "../../../src/figure/view/field-unit.ts";
import { defaultView, type FigureView } from "../../../src/figure/view/figure-view.ts";
import { arenaViewOf, cameraFor, cameraNumbersOf, colourChoicesOf } from "../../../src/figure/view/view-parts.ts";
import type { MainPart } from "../../../src/geometry/extent.ts";
import { currentCamera, setCamera } from "../../scene/camera/camera.ts";
import { paneRoom } from "../../scene/camera/room.ts";
import { currentAppearance } from "../../store/appearance.ts";
import { colourByLinking, colourForNow, useComparison } from "../../store/comparison.ts";
import { currentArena } from "../../store/document.ts";
import { notify } from "../../store/page/notices.ts";
import { usePreferences } from "../../store/page/preferences.ts";
import { useView } from "../../store/view.ts";
import { changeMapSettings, useMap } from "../../sun/map-store.ts";
import { figureSettings, rememberFigureSettings } from "../figure-settings.ts";

export function viewOnScreen(name = ""): FigureView {
  const { colourBy, colourMap, colourScale, dips, swapPolarity, ...look } = usePreferences.getState();
  const { range, fluxonColours, clip, filter, hiddenKinds, hiddenFluxons, hiddenConcentrations } = useView.getState();
  const { shown, isVisible } = useMap.getState();
  const usual = { ...defaultView(), ...figureSettings() };
  // A log scale mends a range that reaches zero, and the view must hold the mended one.
  const { ramp } = currentAppearance().colouring.legend;
  const shownRange = range && ramp && !ramp.ends ? ramp.range : null;
  const linkingWith = colourBy === "linking" ? (useComparison.getState().linking?.label ?? null) : null;
  const view = {
    ...usual,
    name,
    camera: cameraNumbersOf(currentCamera()),
    colouring: {
      by: colourBy,
      map: colourMap,
      scale: colourScale,
      range: shownRange,
      dips,
      swapPolarity,
      linkingWith,
      fluxons: fluxonColours,
    },
    filters: { hiddenKinds, hiddenFluxons, hiddenConcentrations, only: filter },
    clip,
    map: shown ? { visible: isVisible, ...shown.settings } : usual.map,
    show: {
      ...usual.show,
      arrows: look.arrows,
      concentrations: look.concentrations && usual.show.concentrations,
      vertices: look.vertexDots === "always",
      boundaries: look.boundaries,
      openSphere: look.openSphere,
    },
  };
  return withFieldUnit(view, currentAppearance().values.gaussPerUnit);
}

/** `main` saves measuring the arena again. */
export function subjectOnScreen(main?: MainPart): Subject {
  const { arena, visibility } = currentAppearance();
  return subjectOf(arena, { shows: visibility.showsVertex, clip: useView.getState().clip, main });
}

export function showCamera(camera: FigureView["camera"]): void {
  const isWhole = camera.pivot && camera.distance;
  const subject = isWhole ? { points: [], leastRadius: 0 } : subjectOnScreen();
  setCamera(cameraFor(camera, firstSide(currentArena()), subject, paneRoom()));
}

/** Says why, if this arena cannot be coloured as the view asks. */
function showColouring(view: FigureView): string | null {
  const { linkingWith } = view.colouring;
  const { colourBy, ...choices } = colourChoicesOf(view, view.colouring.by ?? suitableColouring(currentArena()));
  if (colourBy === "displacement" && !useComparison.getState().reference)
    return "It colours by displacement, which needs a comparison.";
  if (colourBy === "linking" && findByLabel(currentArena(), "fluxon", linkingWith ?? Number.NaN) === NONE)
    return `It colours by linking with fluxon ${linkingWith}, which this arena does not have.`;
  if (colourBy === "linking") colourByLinking(linkingWith as number);
  else if (colourBy === "displacement") colourForNow(colourBy);
  else usePreferences.setState({ colourBy });
  usePreferences.setState(choices);
  return null;
}

function showMap(view: FigureView): string | null {
  const { shown } = useMap.getState();
  if (!shown) return null;
  useMap.setState({ isVisible: view.map.visible });
  // A view that was made without a map has nothing to say of this one.
  const given = Object.entries(view.map).filter(([key, value]) => key !== "visible" && value !== null);
  const { realisation, ...settings } = { ...shown.settings, ...Object.fromEntries(given) };
  const exists = realisation <= shown.map.realisations.length;
  changeMapSettings(exists ? { ...settings, realisation } : settings);
  return exists ? null : `It shows realisation ${realisation}, which this map does not have.`;
}

/** Shows the open arena as a view says. What cannot be followed is told, and stays as it is. */
export function showView(given: FigureView): void {
  const { gaussPerUnit } = currentAppearance().values;
  const view = inFieldUnit(given, gaussPerUnit);
  const unitFault =
    !gaussPerUnit && needsUnitFlux(given) && "Its field strengths are in gauss, but this arena records no unit flux.";
  const colouringFault = showColouring(view);
  const arenaView = arenaViewOf(view);
  // After the colouring, since a new measure drops the range.
  useView.setState(colouringFault ? { ...arenaView, range: useView.getState().range } : arenaView);
  const { arrows, boundaries, openSphere, concentrations, vertices } = view.show;
  const { vertexDots } = usePreferences.getState();
  usePreferences.setState({
    arrows,
    boundaries,
    openSphere,
    concentrations: concentrations ?? true,
    vertexDots: vertices ? "always" : vertexDots === "always" ? "auto" : vertexDots,
  });
  const faults = [colouringFault, unitFault, showMap(view)].filter(Boolean);
  showCamera(view.camera);
  rememberFigureSettings(view);
  if (faults.length > 0) notify("warning", `Part of the view was left out. ${faults.join(" ")}`);
}
