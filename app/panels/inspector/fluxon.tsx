import type { JSX } from "react";
import { fluxonLength } from "../../../src/analysis/measures.ts";
import { endLabel, fluxonKind, isLive, isOpenCode, verticesOf } from "../../../src/arena/query.ts";
import { colourByLinking } from "../../files/compare.ts";
import { KIND_TITLES } from "../../store/colours.ts";
import { rounded } from "../../store/wording.ts";
import { Row, Section } from "../widgets/form.tsx";
import { ItemLink } from "../widgets/item-link.tsx";
import { useWork } from "../widgets/use-work.ts";
import { GaussRow } from "./gauss-row.tsx";
import { Actions, FluxonRows, LabelRow, RESHAPING } from "./shared-parts.tsx";
import { TransformForm } from "./transform-form.tsx";

function EndRow({ label, end }: { label: string; end: number }): JSX.Element {
  const { arena } = useWork();
  const other = isOpenCode(end)
    ? "Open"
    : end < 0
      ? "Half a plasmoid"
      : `Missing concentration ${endLabel(arena, end)}`;
  return (
    <Row label={label}>
      {isLive(arena, "concentration", end) ? <ItemLink item={{ kind: "concentration", index: end }} /> : other}
    </Row>
  );
}

export function FluxonInspector({ row }: { row: number }): JSX.Element {
  const { arena } = useWork();
  const kind = fluxonKind(arena, row);
  return (
    <>
      <Section title={`Fluxon (${KIND_TITLES[kind].toLowerCase()})`}>
        <LabelRow kind="fluxon" row={row} />
        <FluxonRows fluxons={[row]} />
        {kind !== "plasmoid" && (
          <>
            <EndRow label="From" end={arena.fluxons.from[row]} />
            <EndRow label="To" end={arena.fluxons.to[row]} />
          </>
        )}
      </Section>
      <Section title="Measures">
        <div className="figures">
          <Row label="Interior vertices">{(verticesOf(arena, row).length - 2).toLocaleString("en")}</Row>
          <Row label="Length">{rounded(fluxonLength(arena, row), 6)}</Row>
          <GaussRow a={row} b={row} />
        </div>
        <button type="button" onClick={() => colourByLinking(row)}>
          Colour the others by linking with it
        </button>
      </Section>
      <Actions ids={[...RESHAPING, "isolate", "delete"]} />
      <TransformForm />
    </>
  );
}
