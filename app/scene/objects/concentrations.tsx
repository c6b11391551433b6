import { type JSX, useMemo } from "react";
import { NEUTRAL, packColour, polarityColours } from "../../../src/figure/colouring/colours.ts";
import { inBatches, scattered } from "../../../src/figure/marks/draw-order.ts";
import { concentrationDiameters } from "../../../src/figure/marks/style.ts";
import type { Appearance } from "../../store/appearance.ts";
import { usePreferences } from "../../store/page/preferences.ts";
import { usePoints } from "../gpu/gpu-points.ts";
import { Marks, ORDER } from "../gpu/marks.tsx";
import { sizeBits } from "../gpu/point-texture.ts";
import { useChore } from "../stage.ts";

type ConcentrationsProps = Pick<Appearance, "arena" | "visibility"> & { structure: number };

export function Concentrations({ arena, visibility, structure }: ConcentrationsProps): JSX.Element {
  const swapped = usePreferences(({ swapPolarity }) => swapPolarity);
  const points = usePoints(arena, "concentrations", structure);
  const batches = useMemo(() => {
    const indices = scattered(arena.concentrations.count).filter(visibility.showsConcentration);
    return inBatches(new Int32Array(2 * indices.length).map((_, i) => indices[i >> 1]));
  }, [arena, visibility]);

  useChore(
    useMemo(() => {
      const { positive, negative } = polarityColours(swapped);
      const bySign = [negative, NEUTRAL, positive].map(packColour);
      const diameter = concentrationDiameters(arena, visibility.showsConcentration);
      const { flux } = arena.concentrations;
      return () =>
        points.rewrite((index) =>
          points.paint(index, bySign[(Math.sign(flux[index]) || 0) + 1] | sizeBits(diameter(index))),
        );
    }, [points, arena, visibility, swapped]),
  );

  return <Marks shape="dots" points={points} batches={batches} size={0} order={ORDER.marks} shading={0.33} />;
}
