import { type JSX, useLayoutEffect, useMemo } from "react";
import type { Arena } from "../../../src/arena/arena.ts";
import { NEUTRAL, packColour, polarityColours } from "../../../src/figure/colouring/colours.ts";
import { scattered } from "../../../src/figure/marks/draw-order.ts";
import type { Appearance } from "../../store/appearance.ts";
import { usePreferences } from "../../store/preferences.ts";
import { usePaintedSelection, usePositions } from "../gpu/gpu-points.ts";
import { Marks, ORDER } from "../gpu/marks.tsx";
import { SELECTED_FLAG, sizeBits } from "../gpu/point-texture.ts";
import { useStage } from "../stage.ts";

/** A dot's area follows its flux, within limits that keep the weakest visible and a crowd apart. */
function diameters({ concentrations: { count, flux } }: Arena): (index: number) => number {
  let sum = 0;
  for (let index = 0; index < count; index++) sum += Number.isFinite(flux[index]) ? Math.abs(flux[index]) : 0;
  const usual = Math.min(11, Math.max(3, 11 * (40 / count) ** 0.27));
  return (index) => usual * Math.min(2.2, Math.max(0.6, Math.sqrt((Math.abs(flux[index]) * count) / sum) || 0));
}

type ConcentrationsProps = Pick<Appearance, "arena" | "visibility"> & { structure: number };

export function Concentrations({ arena, visibility, structure }: ConcentrationsProps): JSX.Element {
  const stage = useStage();
  const swapped = usePreferences(({ swapPolarity }) => swapPolarity);
  const selected = usePaintedSelection(arena);
  const points = usePositions(arena, "concentrations", structure);
  const pairs = useMemo(() => {
    const indices = scattered(arena.concentrations.count).filter(visibility.showsConcentration);
    return Int32Array.from({ length: 2 * indices.length }, (_, i) => indices[i >> 1]);
  }, [arena, visibility]);

  useLayoutEffect(() => {
    const { positive, negative } = polarityColours(swapped);
    const bySign = [negative, NEUTRAL, positive].map(packColour);
    const diameter = diameters(arena);
    const { count, flux } = arena.concentrations;
    points.expectFullRewrite();
    for (let index = 0; index < count; index++) {
      const flag = selected?.concentration.has(index) ? SELECTED_FLAG : 0;
      points.paint(index, bySign[(Math.sign(flux[index]) || 0) + 1] | sizeBits(diameter(index)) | flag);
    }
    points.send();
    stage.redraw();
  }, [stage, points, arena, swapped, selected]);

  return <Marks shape="dots" points={points} pairs={pairs} size={0} order={ORDER.marks} shading={0.33} />;
}
