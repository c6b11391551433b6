import type { JSX } from "react";
import { type Magnetogram, MEAN_REALISATION } from "../../src/sun/map/magnetogram.ts";
import { ChoiceRow } from "../panels/widgets/form.tsx";

interface RealisationProps {
  map: Magnetogram;
  value: number;
  onChange: (realisation: number) => void;
}

/** Nothing, for a map with one realisation. */
export function RealisationChoice({ map: { realisations }, value, onChange }: RealisationProps): JSX.Element | null {
  if (realisations.length === 1) return null;
  const numbered = realisations.map((_, index) => [index + 1, `${index + 1} of ${realisations.length}`]);
  const options = { [MEAN_REALISATION]: "Mean of all", ...Object.fromEntries(numbered) };
  return (
    <ChoiceRow label="Realisation" value={String(value)} options={options} onChange={(key) => onChange(Number(key))} />
  );
}
