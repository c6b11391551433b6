import { type JSX, useLayoutEffect, useMemo } from "react";
import type { Arena } from "../../src/arena/arena.ts";
import type { Appearance } from "../store/appearance.ts";
import { NEUTRAL, packColour, polarityColours } from "../store/colours.ts";
import { usePreferences } from "../store/preferences.ts";
import { scattered } from "./draw-order.ts";
import { usePaintedSelection, usePositions } from "./gpu-points.ts";
import { Marks, ORDER } from "./marks.tsx";
import { SELECTED_FLAG, sizeBits } from "./point-texture.ts";
import { useStage } from "./stage.ts";

/** A dot's area follows its flux, within limits that keep the weakest visible and a crowd apart. */
function diameters({ concentrations: { count, flux } }: Arena): (row: number) => number {
  let sum = 0;
  for (let row = 0; row < count; row++) sum += Number.isFinite(flux[row]) ? Math.abs(flux[row]) : 0;
  const usual = Math.min(11, Math.max(3, 11 * (40 / count) ** 0.27));
  return (row) => usual * Math.min(2.2, Math.max(0.6, Math.sqrt((Math.abs(flux[row]) * count) / sum) || 0));
}

type ConcentrationsProps = Pick<Appearance, "arena" | "visibility"> & { structure: number };

export function Concentrations({ arena, visibility, structure }: ConcentrationsProps): JSX.Element {
  const stage = useStage();
  const swapped = usePreferences(({ swapPolarity }) => swapPolarity);
  const selected = usePaintedSelection(arena);
  const points = usePositions(arena, "concentrations", structure);
  const pairs = useMemo(() => {
    const rows = scattered(arena.concentrations.count).filter(visibility.showsConcentration);
    return Int32Array.from({ length: 2 * rows.length }, (_, i) => rows[i >> 1]);
  }, [arena, visibility]);

  useLayoutEffect(() => {
    const { positive, negative } = polarityColours(swapped);
    const bySign = [negative, NEUTRAL, positive].map(packColour);
    const diameter = diameters(arena);
    const { count, flux } = arena.concentrations;
    points.expectFullRewrite();
    for (let row = 0; row < count; row++) {
      const flag = selected?.concentration.has(row) ? SELECTED_FLAG : 0;
      points.paint(row, bySign[(Math.sign(flux[row]) || 0) + 1] | sizeBits(diameter(row)) | flag);
    }
    points.send();
    stage.redraw();
  }, [stage, points, arena, swapped, selected]);

  return <Marks shape="dots" points={points} pairs={pairs} size={0} order={ORDER.marks} shading={0.33} />;
}
