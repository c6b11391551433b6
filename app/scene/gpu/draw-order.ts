export { fluxelPairs } from "../../../src/figure/marks/draw-order.ts";
