import { X } from "lucide-react";
import { type JSX, useCallback } from "react";
import { MEASURE_NAMES, MEASURES } from "../../../src/analysis/measures/measures.ts";
import type { Arena } from "../../../src/arena/arena.ts";
import { isEndVertex, verticesOf } from "../../../src/arena/query.ts";
import { unlinkNeighbors } from "../../../src/edit/operations.ts";
import { perform } from "../../store/history.ts";
import { neighborsOf } from "../../tools/click-tools.ts";
import { Row, Section } from "../widgets/form.tsx";
import { IconButton } from "../widgets/icon-button.tsx";
import { ItemLink } from "../widgets/item-link.tsx";
import { useEditor, useSurvey } from "../widgets/use-editor.ts";
import { MeasureRows } from "./measure-rows.tsx";
import { PositionSection } from "./position-section.tsx";
import { Actions, LabelRow, Measures } from "./shared-parts.tsx";

const LOCAL_MEASURES = MEASURE_NAMES.filter((name) => MEASURES[name].per !== "fluxon" && !MEASURES[name].ends);
const MOST_NEIGHBORS = 60;

function Neighbors({ index }: { index: number }): JSX.Element | null {
  const { arena } = useEditor("structure");
  const neighbors = useSurvey(
    "structure",
    useCallback((of: Arena) => neighborsOf(of, index), [index]),
  );
  if (!neighbors?.length) return null;
  return (
    <Section title={`Neighbours (${neighbors.length})`}>
      <ul className="chips">
        {neighbors.slice(0, MOST_NEIGHBORS).map((other) => (
          <li key={other}>
            <ItemLink item={{ kind: "vertex", index: other }} text={String(arena.vertices.label[other])} />
            <IconButton
              icon={X}
              label={`Unlink ${arena.vertices.label[other]}`}
              onClick={() => perform(() => unlinkNeighbors(arena, [[index, other]]))}
            />
          </li>
        ))}
      </ul>
    </Section>
  );
}

export function VertexInspector({ index }: { index: number }): JSX.Element {
  const { arena } = useEditor();
  const fluxon = arena.vertices.fluxon[index];
  const path = verticesOf(arena, fluxon);
  const position = path.indexOf(index);
  return (
    <>
      <Section title="Vertex">
        <LabelRow kind="vertex" index={index} />
        <Row label="On">
          <ItemLink item={{ kind: "fluxon", index: fluxon }} />
          <span className="muted">
            (
            {isEndVertex(arena, index)
              ? `its ${position === 0 ? "start" : "end"}`
              : `${position} of ${path.length - 2}`}
            )
          </span>
        </Row>
      </Section>
      <PositionSection kind="vertex" index={index} />
      <Section title="Measures">
        <Measures>
          <MeasureRows names={LOCAL_MEASURES} vertex={index} />
        </Measures>
      </Section>
      <Neighbors index={index} />
      <Actions ids={["smooth", "wholeFluxons", "delete"]} />
    </>
  );
}
