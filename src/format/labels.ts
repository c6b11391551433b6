import type { Arena } from "../arena/arena.ts";

/** LINE rows with these labels are FLUX's internal mirror fluxons. */
export const isMirrorFluxon = (label: number): boolean => label <= 0 && label >= -10;

export const isMirrorVertex = (label: number): boolean => label < 0 && label >= -4;

/** As the second label of a neighbour row, 1 and 2 name no vertex. */
export const isPlaceholder = (label: number): boolean => label === 1 || label === 2;

/** What `mirrorLinks` holds for a placeholder's label, and the other way round. */
export const flipPlaceholder = (value: number): number => -4 - value;

/** `mirrorLinks` holds codes from minus this to −1 in place of indices. */
export const LINK_CODES = 6;

/** The label of a fluxon's start vertex unless its LINE row gives one. The end's is one more. */
export const defaultStartLabel = (fluxonLabel: number): number => -100 - 2 * fluxonLabel;

/** The labels that FLUX gives a fluxon's end vertices when its LINE row names none. */
export function automaticEndLabels(fluxonLabel: number): [start: number, end: number] {
  return [defaultStartLabel(fluxonLabel), defaultStartLabel(fluxonLabel) + 1];
}

/** The label that a neighbour row gives for a link's `from` or `to`. */
export function linkLabel({ vertices }: Arena, end: number): number {
  if (end >= 0) return vertices.label[end];
  return isMirrorVertex(end) ? end : flipPlaceholder(end);
}

/** Indices by label. Labels near zero index a table, which is far quicker than a Map; untouched pages cost no memory. */
export class LabelIndex {
  private readonly reach: number;
  private readonly near: Int32Array;
  private readonly far = new Map<number, number>();

  constructor(reach: number) {
    this.reach = Math.ceil(reach) | 0;
    this.near = new Int32Array(2 * this.reach);
  }

  /** The index, or −1. */
  get(label: number): number {
    const { reach } = this;
    return label > -reach && label < reach ? this.near[(label | 0) + reach] - 1 : (this.far.get(label) ?? -1);
  }

  /** Adds a label unless it is taken, and says whether it did. */
  add(label: number, index: number): boolean {
    const { reach } = this;
    if (this.get(label) >= 0) return false;
    if (label > -reach && label < reach) this.near[(label | 0) + reach] = index + 1;
    else this.far.set(label, index);
    return true;
  }
}
