import type { JSX } from "react";
import { MEASURE_NAMES, MEASURES } from "../../../src/analysis/measures/measures.ts";
import { fluxonKind, verticesOf } from "../../../src/arena/query.ts";
import { KIND_TITLES } from "../../../src/figure/colouring/colours.ts";
import { colourByLinking } from "../../store/comparison.ts";
import { CommandButton } from "../widgets/command-button.tsx";
import { Row, Section } from "../widgets/form.tsx";
import { useEditor } from "../widgets/use-editor.ts";
import { EndRows } from "./end-rows.tsx";
import { GaussRow } from "./gauss-row.tsx";
import { MeasureRows } from "./measure-rows.tsx";
import { Actions, FluxonRows, LabelRow, Measures, RESHAPING } from "./shared-parts.tsx";
import { TransformForm } from "./transform-form.tsx";

/** The label and the flux have fields of their own. */
const WHOLE_MEASURES = MEASURE_NAMES.filter(
  (name) => MEASURES[name].per === "fluxon" && name !== "label" && name !== "flux",
);

export function FluxonInspector({ index }: { index: number }): JSX.Element {
  const { arena } = useEditor();
  const kind = fluxonKind(arena, index);
  return (
    <>
      <Section title={`Fluxon (${KIND_TITLES[kind].toLowerCase()})`}>
        <LabelRow kind="fluxon" index={index} />
        <FluxonRows fluxons={[index]} />
        {kind !== "plasmoid" && <EndRows fluxon={index} />}
      </Section>
      <Section title="Measures">
        <Measures>
          <Row label="Interior vertices">{(verticesOf(arena, index).length - 2).toLocaleString("en")}</Row>
          <MeasureRows names={WHOLE_MEASURES} vertex={arena.fluxons.first[index]} />
          <GaussRow a={index} b={index} />
        </Measures>
        <button type="button" onClick={() => colourByLinking(arena.fluxons.label[index])}>
          Colour the others by linking with it
        </button>
        <CommandButton id="chartAlong" text="Chart along it" />
      </Section>
      <Actions ids={[...RESHAPING, "isolate", "delete"]} />
      <TransformForm />
    </>
  );
}
