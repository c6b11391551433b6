import type { Room, Sides } from "../../../src/figure/camera/framing.ts";
import { legendBox } from "../overlay/legend.ts";
import { SCALE_BAR_HEIGHT } from "../overlay/scale.ts";
import { rig } from "./camera.ts";

const CONTROLS = ".tool-strip, .tool-options, .tool-hint .hint, .axis-widget, .camera-corner .floating, .pane-name";
const MARGIN = 28;
const CLEARANCE = 14;

/** Where the controls and the legend cover a pane. With two panes, what covers either counts. */
export function coveredParts(): Sides[] {
  const boxesOf = (selector: string): DOMRect[] =>
    Array.from(document.querySelectorAll(`.viewport :is(${selector})`), (element) => element.getBoundingClientRect());
  const controls = boxesOf(CONTROLS);
  const covered = boxesOf(".pane").flatMap((pane) =>
    controls
      .filter(({ left, right, width }) => width > 0 && right > pane.left && left < pane.right)
      .map(({ left, top, right, bottom }) => ({
        left: left - pane.left,
        top: top - pane.top,
        right: right - pane.left,
        bottom: bottom - pane.top,
      })),
  );
  const legend = legendBox(rig.size);
  return [...covered, { ...legend, top: legend.top - SCALE_BAR_HEIGHT }];
}

/** The part of a pane that framing fills. */
export function paneRoom(): Room {
  const margin = Math.min(MARGIN, 0.06 * Math.min(rig.size.width, rig.size.height));
  const obstacles = coveredParts().map(({ left, top, right, bottom }) => ({
    left: left - CLEARANCE,
    top: top - CLEARANCE,
    right: right + CLEARANCE,
    bottom: bottom + CLEARANCE,
  }));
  return { ...rig.size, margins: { left: margin, top: margin, right: margin, bottom: margin }, obstacles };
}
