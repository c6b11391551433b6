import type { JSX } from "react";
import { distance, pointAt } from "../../../src/arena/vector.ts";
import { counted } from "../../../src/edit/wording.ts";
import { HelicitySection } from "../../helicity/helicity-section.tsx";
import { rounded } from "../../store/page/wording.ts";
import { ITEM_KINDS, selectedCount, useSelection } from "../../store/selection.ts";
import { CommandButton } from "../widgets/command-button.tsx";
import { Row, Section } from "../widgets/form.tsx";
import { useEditor } from "../widgets/use-editor.ts";
import { GaussRow } from "./gauss-row.tsx";
import { Actions, FluxonRows, RESHAPING } from "./shared-parts.tsx";
import { TransformForm } from "./transform-form.tsx";

function PairMeasure(): JSX.Element | null {
  const { arena } = useEditor();
  const { vertex, fluxon, concentration } = useSelection();
  const [a, b] = fluxon;
  if (fluxon.size === 2) return <GaussRow a={a} b={b} />;
  const points = [
    ...[...vertex].map((index) => pointAt(arena.vertices.position, index)),
    ...[...concentration].map((index) => pointAt(arena.concentrations.position, index)),
  ];
  return points.length === 2 ? <Row label="Distance">{rounded(distance(points[0], points[1]), 8)}</Row> : null;
}

export function SeveralInspector(): JSX.Element {
  const selected = useSelection();
  const parts = ITEM_KINDS.filter((kind) => selected[kind].size > 0).map((kind) => counted(selected[kind].size, kind));
  const hasFluxons = selected.vertex.size + selected.fluxon.size > 0;
  return (
    <>
      <Section title="Selection">
        <p>{parts.join(", ")}</p>
        {selectedCount(selected) === 2 && <PairMeasure />}
        {selected.fluxon.size > 0 && <FluxonRows fluxons={[...selected.fluxon]} />}
        {selected.fluxon.size > 0 && <CommandButton id="chartAlong" text="Chart along them" />}
      </Section>
      <HelicitySection />
      <TransformForm />
      <Actions ids={[...(hasFluxons ? RESHAPING : []), "wholeFluxons", "hide", "isolate", "delete"]} />
    </>
  );
}
