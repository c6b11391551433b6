import type { Pixel } from "../../src/figure/camera/lens.ts";
import { perFile } from "../store/document.ts";

export interface Pointer {
  pixel: Pixel;
  shiftKey: boolean;
  ctrlKey: boolean;
  metaKey: boolean;
  isTouch: boolean;
  /** When it happened, which on a busy page is well before it is handled. */
  time: number;
}

/** Where the pointer last was, for keys that act there. */
export const latest = perFile((): { pointer: Pointer | null } => ({ pointer: null }));

/** Something that follows the pointer until it is finished or cancelled. */
export interface Gesture {
  move: (pointer: Pointer) => void;
  finish: () => void;
  cancel: () => void;
  /** The key is as a Latin keyboard would give it. */
  key?: (key: string, shiftKey: boolean) => void;
  /** Why it cannot be finished as it stands, if it cannot. */
  fault?: () => string | null;
}

export interface Tool {
  /** Returns the CSS cursor to show. */
  hover: (pointer: Pointer) => string;
  click: (pointer: Pointer) => void;
  /** How to begin a drag from here, or null to leave the drag to the camera. */
  grab?: (pointer: Pointer) => (() => Gesture | null) | null;
  /** Returns whether the key was the tool's. */
  key?: (key: string) => boolean;
  /** Shift and the wheel, by one notch away from the user (1) or towards them (−1). */
  roll?: (notches: number) => void;
}

export const pixelsBetween = (a: Pixel, b: Pixel): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
