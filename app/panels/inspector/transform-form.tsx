import { type JSX, useState } from "react";
import type { Vec3 } from "../../../src/arena/vector.ts";
import { handlesOf, pivotOf } from "../../../src/edit/transform/grip.ts";
import { MOTION_VERBS } from "../../../src/edit/transform/motion.ts";
import type { Motion } from "../../../src/edit/transform/transform.ts";
import { operate, sayIfUnchanged } from "../../operations/operate.ts";
import { currentArena } from "../../store/document.ts";
import { selectionForEdit } from "../../store/selection.ts";
import { useTool } from "../../store/tool.ts";
import { unitAxis } from "../../tools/transforming/motion.ts";
import { transformOptions } from "../../tools/transforming/transform-gesture.ts";
import { fieldsAreSound, NumberRow, VectorFields } from "../widgets/fields.tsx";
import { ChoiceRow, Row, Section } from "../widgets/form.tsx";

/** A transform by typed values, about the selection's centre. */
export function TransformForm(): JSX.Element {
  const kind = useTool(({ gizmo }) => gizmo);
  const [offset, setOffset] = useState<Vec3>([0, 0, 0]);
  const [factors, setFactors] = useState<Vec3>([1, 1, 1]);
  const [degrees, setDegrees] = useState(90);
  const [axis, setAxis] = useState("2");
  const apply = async (): Promise<void> => {
    const [arena, selection] = [currentArena(), selectionForEdit()];
    const pivot = pivotOf(arena, handlesOf(arena, selection));
    const angle = (degrees * Math.PI) / 180;
    const motion: Motion = { kind, offset, pivot, factors, axis: unitAxis(Number(axis)), angle };
    sayIfUnchanged(await operate("transform", selection, motion, transformOptions(arena)));
  };
  return (
    <Section title="Transform">
      <ChoiceRow label="Kind" value={kind} options={MOTION_VERBS} onChange={(gizmo) => useTool.setState({ gizmo })} />
      {kind === "move" && (
        <Row label="By">
          <VectorFields label="Move by" value={offset} onCommit={setOffset} />
        </Row>
      )}
      {kind === "scale" && (
        <Row label="By">
          <VectorFields label="Scale by" value={factors} onCommit={setFactors} />
        </Row>
      )}
      {kind === "rotate" && (
        <ChoiceRow label="About" value={axis} options={{ 0: "x", 1: "y", 2: "z" }} onChange={setAxis} />
      )}
      {(kind === "rotate" || kind === "twist") && <NumberRow label="Degrees" value={degrees} onCommit={setDegrees} />}
      <button type="button" onClick={({ currentTarget }) => fieldsAreSound(currentTarget) && apply()}>
        Apply
      </button>
    </Section>
  );
}
