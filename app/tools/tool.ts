import type { Pixel } from "../scene/camera/camera.ts";

export interface Pointer {
  pixel: Pixel;
  shiftKey: boolean;
  ctrlKey: boolean;
  metaKey: boolean;
  isTouch: boolean;
  /** When it happened, which on a busy page is well before it is handled. */
  time: number;
}

/** Something that follows the pointer until it is finished or cancelled. */
export interface Gesture {
  move: (pointer: Pointer) => void;
  finish: () => void;
  cancel: () => void;
  key?: (event: KeyboardEvent) => void;
}

export interface Tool {
  /** Returns the CSS cursor to show. */
  hover: (pointer: Pointer) => string;
  click: (pointer: Pointer) => void;
  /** How to begin a drag from here, or null to leave the drag to the camera. */
  grab?: (pointer: Pointer) => (() => Gesture | null) | null;
  /** Returns whether the key was the tool's. */
  key?: (key: string) => boolean;
}

export const pixelsBetween = (a: Pixel, b: Pixel): number => Math.hypot(a[0] - b[0], a[1] - b[1]);
