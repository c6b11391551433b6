import { diffArenas } from "../analysis/compare/diff.ts";
import { type Totals, totals } from "../analysis/measures/totals.ts";
import { type Arena, NONE } from "../arena/arena.ts";
import { countArena, isOpenCode, liveRows } from "../arena/query.ts";
import { heightAbove } from "../arena/surface.ts";
import { type MainPart, mainPart } from "../geometry/extent.ts";

/** The numbers that are listed and charted for one frame of a series. */
export interface FrameFigures {
  /** The numbers on its FRAME and RSTEP rows. */
  frame: number;
  step: number;
  counts: ReturnType<typeof countArena>;
  totals: Totals;
  /** Of the closed fluxons and plasmoids, since an open fluxon always reaches the open sphere. NaN if there are none. */
  greatestHeight: number;
}

/** What the app keeps of each frame. It is small plain data. */
interface FrameSummary extends FrameFigures {
  /** What a camera should frame. */
  mainPart: MainPart;
}

/** How a frame differs from the one before it. Fluxons are paired by label, as `diff` pairs them. */
export interface FrameChange {
  /** NaN if the two frames have no fluxon in common. */
  meanDisplacement: number;
  largestDisplacement: number;
  /** How many fluxons have another concentration, or have opened or closed, at either end. */
  reconnected: number;
  added: number;
  removed: number;
}

/** One frame's entry in a table or chart. It has no change if the frame before it is missing or unreadable. */
export interface SeriesPoint {
  summary: FrameSummary;
  change: FrameChange | null;
}

function greatestHeight(arena: Arena): number {
  const { fluxons, vertices } = arena;
  const { next, position } = vertices;
  const heightAt = heightAbove(arena.settings.boundary);
  let greatest = -Infinity;
  for (const fluxon of liveRows(fluxons)) {
    if (isOpenCode(fluxons.from[fluxon]) || isOpenCode(fluxons.to[fluxon])) continue;
    for (let vertex = fluxons.first[fluxon]; vertex !== NONE; vertex = next[vertex]) {
      const height = heightAt(position[3 * vertex], position[3 * vertex + 1], position[3 * vertex + 2]);
      if (height > greatest && height < Infinity) greatest = height;
    }
  }
  return greatest > -Infinity ? greatest : Number.NaN;
}

export function figuresOf(arena: Arena): FrameFigures {
  return {
    frame: arena.settings.frame,
    step: arena.settings.relaxationStep,
    counts: countArena(arena),
    totals: totals(arena),
    greatestHeight: greatestHeight(arena),
  };
}

export const summariseFrame = (arena: Arena): FrameSummary => ({ ...figuresOf(arena), mainPart: mainPart(arena) });

export function changeBetween(before: Arena, after: Arena): FrameChange {
  const { fluxons, displacement } = diffArenas(before, after);
  const sharesFluxons = fluxons.added.length < liveRows(after.fluxons).length;
  return {
    meanDisplacement: sharesFluxons ? displacement.mean : Number.NaN,
    largestDisplacement: sharesFluxons ? displacement.largest : Number.NaN,
    reconnected: fluxons.reconnected.length,
    added: fluxons.added.length,
    removed: fluxons.removed.length,
  };
}

export const changesConnectivity = (change: FrameChange | null): boolean =>
  change !== null && change.reconnected + change.added + change.removed > 0;
