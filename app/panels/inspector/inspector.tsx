import type { JSX } from "react";
import { selectedCount, useSelection } from "../../store/selection.ts";
import { ArenaSummary } from "./arena-summary.tsx";
import { ConcentrationInspector } from "./concentration.tsx";
import { FluxonInspector } from "./fluxon.tsx";
import { SeveralInspector } from "./several.tsx";
import { VertexInspector } from "./vertex.tsx";

const INSPECTORS = { vertex: VertexInspector, fluxon: FluxonInspector, concentration: ConcentrationInspector };

export function Inspector(): JSX.Element {
  const selected = useSelection();
  if (!selected.active) return <ArenaSummary />;
  if (selectedCount(selected) > 1) return <SeveralInspector />;
  const { kind, index } = selected.active;
  const One = INSPECTORS[kind];
  return <One key={index} index={index} />;
}
