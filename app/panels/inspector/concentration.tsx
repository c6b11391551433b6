import type { JSX } from "react";
import { END_RULES } from "../../../src/arena/arena.ts";
import { type ConcentrationFields, setConcentration } from "../../../src/edit/operations.ts";
import { perform } from "../../store/history.ts";
import { relatedFluxons } from "../../store/selection.ts";
import { NumberRow } from "../widgets/fields.tsx";
import { ChoiceRow, Section } from "../widgets/form.tsx";
import { ItemLink } from "../widgets/item-link.tsx";
import { useWork } from "../widgets/use-work.ts";
import { Actions, LabelRow, PositionSection } from "./shared-parts.tsx";

const MOST_LISTED = 60;
const RULES: Record<string, string> = { ...Object.fromEntries(END_RULES.entries()), 0: "None" };

export function ConcentrationInspector({ row }: { row: number }): JSX.Element {
  const { arena } = useWork();
  const { flux, endRule, radius } = arena.concentrations;
  const fluxons = [...relatedFluxons(arena)];
  const set = (fields: ConcentrationFields): unknown => perform(() => setConcentration(arena, row, fields));
  return (
    <>
      <Section title={`Concentration${flux[row] > 0 ? " (source)" : flux[row] < 0 ? " (sink)" : ""}`}>
        <LabelRow kind="concentration" row={row} />
        <NumberRow label="Flux" value={flux[row]} onCommit={(value) => set({ flux: value })} />
        <ChoiceRow
          label="End rule"
          value={String(endRule[row])}
          options={RULES}
          onChange={(value) => set({ endRule: END_RULES[Number(value)] })}
        />
        <NumberRow label="Radius" value={radius[row]} onCommit={(value) => set({ radius: value })} />
      </Section>
      <PositionSection kind="concentration" row={row} />
      <Section title={`Fluxons (${fluxons.length})`}>
        <ul className="chips">
          {fluxons.slice(0, MOST_LISTED).map((index) => (
            <li key={index}>
              <ItemLink item={{ kind: "fluxon", index }} text={String(arena.fluxons.label[index])} />
            </li>
          ))}
        </ul>
      </Section>
      <Actions ids={["wholeFluxons", "delete"]} />
    </>
  );
}
