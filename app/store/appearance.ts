import { create } from "zustand";
import { shallow } from "zustand/shallow";
import { isMeasureName, MEASURES } from "../../src/analysis/measures/measures.ts";
import type { Arena } from "../../src/arena/arena.ts";
import { verticesOf } from "../../src/arena/query.ts";
import { type Change, onlyMoves } from "../../src/edit/change.ts";
import { ArenaValues, type Touched, touchedBy } from "../../src/figure/colouring/arena-values.ts";
import type { ColourBy } from "../../src/figure/colouring/choices.ts";
import { type Colouring, createColouring } from "../../src/figure/colouring/colouring.ts";
import type { Range, View } from "../../src/figure/view/arena-view.ts";
import { createVisibility, showsOf, type Visibility } from "../../src/figure/view/visibility.ts";
import { areTooManyToMeasure, catchingUp, catchUp } from "../measures/catch-up.ts";
import { withMeasuredAhead } from "../measures/measure-ahead.ts";
import { gaussPerUnitOf } from "../measures/series-unit.ts";
import { WorkerValues } from "../measures/worker-values.ts";
import { useComparison } from "./comparison.ts";
import { type ArenaEditor, fileSignal, perFile, useDocument } from "./document.ts";
import { usePreferences } from "./page/preferences.ts";
import { ITEM_KINDS, select, selectedCount, useSelection } from "./selection.ts";
import { createSignal } from "./signal.ts";
import { useView } from "./view.ts";

/** An arena with its colours and what of it shows. Replaced when any of them must be drawn anew. */
export interface Appearance {
  arena: Arena;
  colouring: Colouring;
  visibility: Visibility;
}

/** An appearance with the numbers behind it. */
interface MeasuredAppearance extends Appearance {
  values: ArenaValues;
}

interface AppearanceState {
  appearance: MeasuredAppearance | null;
  /** The other arena of a comparison, in the open one's colours and range. */
  reference: MeasuredAppearance | null;
  /** Whether the search for some values was cancelled or failed. */
  isStopped: boolean;
  /** Grows whenever values come late, from the worker or after a large edit. */
  arrivals: number;
}

export const useAppearance = create<AppearanceState>(() => ({
  appearance: null,
  reference: null,
  isStopped: false,
  arrivals: 0,
}));

/** These fluxons' colours changed within the same appearance. */
export const fluxonsRecoloured = createSignal<Set<number>>();

export function currentAppearance(): MeasuredAppearance {
  const { appearance } = useAppearance.getState();
  if (!appearance) throw new Error("No arena is open.");
  return appearance;
}

const memory = perFile(() => ({
  /** Kept for as long as the arena is, so that stepping back through a series finds nothing twice. */
  slow: new WeakMap<Arena, WorkerValues>(),
  /** What each part was last made from, so that it is made again only when that changes. */
  inputs: new WeakMap<Colouring | Visibility, unknown[]>(),
  rangeInputs: [] as unknown[],
  /** The fitted range holds through edits and from frame to frame, so that a colour keeps its meaning. */
  heldRange: null as Range | null,
}));

function showArrivals(): void {
  useAppearance.setState(({ arrivals }) => ({ arrivals: arrivals + 1 }));
  updateAppearance();
}

function slowValuesOf(arena: Arena): WorkerValues {
  const known = memory().slow.get(arena);
  if (known) return known;
  const made = new WorkerValues(arena, showArrivals);
  memory().slow.set(arena, made);
  return made;
}

/** The worker's values for this name, if it needs any. Asking for them starts the worker when they are out of date. */
function askFor(arena: Arena, name: ColourBy | undefined): Float64Array | null {
  const { linking } = useComparison.getState();
  if (name === "linking" && linking) return slowValuesOf(arena).linking(linking.label);
  return name && isMeasureName(name) && MEASURES[name].isCostly ? slowValuesOf(arena).measure(name) : null;
}

/** `former` if it was made from the same inputs, else a new one. */
function reuse<T extends Colouring | Visibility>(former: T | undefined, inputs: unknown[], make: () => T): T {
  if (former && shallow(memory().inputs.get(former), inputs)) return former;
  const made = make();
  memory().inputs.set(made, inputs);
  return made;
}

interface Subject {
  arena: Arena;
  /** What its displacement is taken from. */
  other: Arena | null;
  colourBy: ColourBy;
  range: Range | null;
  gaussPerUnit: number | null;
  /** Anything else that the colours depend on. */
  colourInputs?: unknown[];
}

function appearanceOf(subject: Subject, former: MeasuredAppearance | null): MeasuredAppearance {
  const { arena, other, colourBy, range, gaussPerUnit, colourInputs = [] } = subject;
  const { colourMap, colourScale, swapPolarity, dips } = usePreferences.getState();
  const { linking } = useComparison.getState();
  const view = useView.getState();
  const { fluxonColours, hiddenKinds, hiddenFluxons, hiddenConcentrations, filter } = view;
  const isSameArena = former?.arena === arena && former.values.gaussPerUnit === gaussPerUnit;
  const values = isSameArena
    ? former.values
    : withMeasuredAhead(new ArenaValues(arena, gaussPerUnit, slowValuesOf(arena)));

  const choices = { colourBy, colourMap, colourScale, swapPolarity, dips, fluxonColours, linking, reference: other };
  const colouring = reuse(
    former?.colouring,
    [values, askFor(arena, colourBy), memory().rangeInputs, ...colourInputs, ...Object.values(choices)],
    () => createColouring({ ...choices, arena, values, range }),
  );
  const visibility = reuse(
    former?.visibility,
    [values, askFor(arena, filter?.measure), hiddenKinds, hiddenFluxons, hiddenConcentrations, filter],
    () => createVisibility(arena, view, values),
  );
  const isSame = former?.colouring === colouring && former.visibility === visibility;
  return isSame ? former : { arena, values, colouring, visibility };
}

function openAppearance(editor: ArenaEditor, former: MeasuredAppearance | null): MeasuredAppearance {
  const kept = memory();
  const { colourBy, colourScale } = usePreferences.getState();
  const { reference, linking } = useComparison.getState();
  const { range } = useView.getState();
  const gaussPerUnit = gaussPerUnitOf(editor);
  const rangeInputs = [colourBy, colourScale, reference, linking, range, gaussPerUnit];
  if (!shallow(kept.rangeInputs, rangeInputs)) {
    kept.rangeInputs = rangeInputs;
    kept.heldRange = range;
    slowValuesOf(editor.arena).allowAgain();
  }
  const { arena } = editor;
  const subject = { arena, other: reference?.arena ?? null, colourBy, range: kept.heldRange, gaussPerUnit };
  const appearance = appearanceOf(subject, former);
  const fitted = appearance.colouring.legend.ramp?.range;
  const isMeasured = appearance.colouring.hasValues && !appearance.values.isBehind;
  if (fitted && isMeasured && fitted[0] !== fitted[1]) kept.heldRange = fitted;
  return appearance;
}

function referenceAppearance(open: MeasuredAppearance, former: MeasuredAppearance | null): MeasuredAppearance | null {
  const { reference, layout } = useComparison.getState();
  if (!reference) return null;
  // Overlaid, it is drawn as a ghost, without colours.
  const colourBy = layout === "overlaid" ? "uniform" : usePreferences.getState().colourBy;
  const { range = null } = open.colouring.legend.ramp ?? {};
  const colourInputs = [range?.[0], range?.[1]];
  const { gaussPerUnit } = open.values;
  return appearanceOf(
    { arena: reference.arena, other: open.arena, colourBy, range, gaussPerUnit, colourInputs },
    former,
  );
}

export function updateAppearance(): void {
  const { editor } = useDocument.getState();
  const former = useAppearance.getState();
  const appearance = editor && openAppearance(editor, former.appearance);
  const reference = appearance && referenceAppearance(appearance, former.reference);
  for (const gone of [former.appearance, former.reference]) {
    if (gone && gone.arena !== appearance?.arena && gone.arena !== reference?.arena) gone.values.slow?.interrupt();
  }
  const isStopped = [appearance, reference].some((shown) => shown && slowValuesOf(shown.arena).isStopped);
  const next = { ...former, appearance, reference, isStopped };
  if (!shallow(former, next)) useAppearance.setState(next);
  if (appearance) catchUp(appearance.values, showCaughtUp);
}

/** Seeks again the values whose search was cancelled. */
export function resumeColours(): void {
  const { appearance, reference } = useAppearance.getState();
  for (const shown of [appearance, reference]) if (shown) slowValuesOf(shown.arena).allowAgain();
  updateAppearance();
}

/** Waits until the colours and filters on screen are up to date. False if the user cancelled that, or it failed. */
export async function coloursReady(): Promise<boolean> {
  resumeColours();
  for (;;) {
    const { appearance, reference, isStopped } = useAppearance.getState();
    const running = [appearance, reference].flatMap((shown) => (shown ? slowValuesOf(shown.arena).running : []));
    const late = catchingUp();
    if (late) running.push(late);
    if (running.length === 0) return appearance !== null && !isStopped;
    await Promise.all(running);
  }
}

/** Finds the slow values of a frame before it is shown, so that it never shows without its colours. */
export async function prepareColours(arena: Arena, signal: AbortSignal): Promise<void> {
  if (useAppearance.getState().isStopped) return;
  askFor(arena, usePreferences.getState().colourBy);
  askFor(arena, useView.getState().filter?.measure);
  const slow = slowValuesOf(arena);
  if (slow.running.length === 0) return;
  const unwanted = AbortSignal.any([signal, fileSignal()]);
  const interrupt = (): void => {
    if (useDocument.getState().editor?.arena !== arena) slow.interrupt();
  };
  if (unwanted.aborted) interrupt();
  unwanted.addEventListener("abort", interrupt);
  await Promise.all(slow.running);
  unwanted.removeEventListener("abort", interrupt);
}

/** So that Delete or a drag never acts on what has just gone out of sight. */
export function deselectHidden(now: View, before: View): void {
  const hiding = ["hiddenKinds", "hiddenFluxons", "hiddenConcentrations", "filter"] as const;
  if (hiding.every((key) => now[key] === before[key])) return;
  const visibility = useAppearance.getState().appearance?.visibility;
  if (!visibility || selectedCount() === 0) return;
  const selected = useSelection.getState();
  const hidden = ITEM_KINDS.map((kind) => {
    const shows = showsOf(visibility, kind);
    return [kind, [...selected[kind]].filter((index) => !shows(index))] as const;
  });
  if (hidden.some(([, indices]) => indices.length > 0)) select(Object.fromEntries(hidden), "remove");
}

export function refitRange(): void {
  memory().rangeInputs = [];
  useView.setState({ range: null });
}

/** Measures again what finished edits touched. After a move the appearance stays, and only those fluxons are repainted. */
export function followEdits(changes: readonly Change[]): void {
  const altering = changes.filter(({ settings, patches }) => settings || patches.some(({ table }) => !isLinks(table)));
  if (altering.length > 0) measureAgain(altering);
  updateAppearance();
}

function measureAgain(altering: readonly Change[]): void {
  const { arena, values, colouring, visibility } = currentAppearance();
  const isMove = altering.every(onlyMoves);
  const touched = touchedBy(arena, altering);
  if (areTooManyToMeasure(arena, touched.fluxons)) values.followLater(touched);
  else if (isMove) measureMoved(touched);
  else values.follow(touched);
  if (!isMove) for (const part of [colouring, visibility]) memory().inputs.delete(part);
  slowValuesOf(arena).outdate();
  const { reference } = useAppearance.getState();
  if (reference && usePreferences.getState().colourBy === "displacement") memory().inputs.delete(reference.colouring);
  reference?.values.forgetDisplacement(arena);
  // Against a snapshot all is zero at first, so the first move sets the range.
  if (!memory().heldRange && usePreferences.getState().colourBy === "displacement") refitRange();
}

function measureMoved(touched: Touched): void {
  const { arena, values, visibility } = currentAppearance();
  const filtered = useView.getState().filter ? [...touched.fluxons].flatMap((fluxon) => verticesOf(arena, fluxon)) : [];
  const shownBefore = filtered.map(visibility.showsVertex);
  values.follow(touched);
  fluxonsRecoloured.emit(touched.fluxons);
  if (!shallow(shownBefore, filtered.map(visibility.showsVertex))) memory().inputs.delete(visibility);
}

function showCaughtUp(): void {
  const { colouring, visibility } = currentAppearance();
  memory().inputs.delete(colouring);
  if (useView.getState().filter) memory().inputs.delete(visibility);
  showArrivals();
}

const isLinks = (table: string): boolean => table === "neighbors" || table === "mirrorLinks";
