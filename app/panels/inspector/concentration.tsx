import type { JSX } from "react";
import { END_RULES } from "../../../src/arena/arena.ts";
import {
  type ConcentrationFields,
  offeredEndRules,
  setConcentration,
} from "../../../src/edit/operations/concentrations.ts";
import { HelicitySection } from "../../helicity/helicity-section.tsx";
import { perform } from "../../store/history.ts";
import { relatedFluxons } from "../../store/selection.ts";
import { NumberRow } from "../widgets/fields.tsx";
import { ChoiceRow, Section } from "../widgets/form.tsx";
import { ItemLink } from "../widgets/item-link.tsx";
import { useEditor } from "../widgets/use-editor.ts";
import { PositionSection } from "./position-section.tsx";
import { Actions, LabelRow, RealFluxRow } from "./shared-parts.tsx";

const MOST_LISTED = 60;

export function ConcentrationInspector({ index }: { index: number }): JSX.Element {
  const { arena } = useEditor();
  const { flux, endRule, radius } = arena.concentrations;
  const fluxons = [...relatedFluxons(arena)];
  const set = (fields: ConcentrationFields): unknown => perform(() => setConcentration(arena, index, fields));
  return (
    <>
      <Section title={`Concentration${flux[index] > 0 ? " (source)" : flux[index] < 0 ? " (sink)" : ""}`}>
        <LabelRow kind="concentration" index={index} />
        <NumberRow label="Flux" value={flux[index]} onCommit={(value) => set({ flux: value })} />
        <RealFluxRow flux={flux[index]} />
        <ChoiceRow
          label="End rule"
          value={String(endRule[index])}
          options={Object.fromEntries(
            offeredEndRules(arena, index).map((rule) => [rule, rule ? END_RULES[rule] : "None"]),
          )}
          onChange={(value) => set({ endRule: END_RULES[Number(value)] })}
        />
        <NumberRow label="Radius" value={radius[index]} onCommit={(value) => set({ radius: value })} />
      </Section>
      <PositionSection kind="concentration" index={index} />
      <Section title={`Fluxons (${fluxons.length})`}>
        <ul className="chips">
          {fluxons.slice(0, MOST_LISTED).map((index) => (
            <li key={index}>
              <ItemLink item={{ kind: "fluxon", index }} text={String(arena.fluxons.label[index])} />
            </li>
          ))}
        </ul>
      </Section>
      <HelicitySection />
      <Actions ids={["wholeFluxons", "delete"]} />
    </>
  );
}
