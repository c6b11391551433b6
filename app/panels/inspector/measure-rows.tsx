import { type JSX, useCallback } from "react";
import {
  fillMeasures,
  inShownUnit,
  MEASURES,
  type MeasureName,
  measureTitle,
} from "../../../src/analysis/measures/measures.ts";
import type { Arena } from "../../../src/arena/arena.ts";
import { verticesOf } from "../../../src/arena/query.ts";
import { type AreaOf, areaFinder } from "../../../src/geometry/cells/cells.ts";
import { useGaussPerUnit, useMeasure } from "../../measures/use-measure.ts";
import { perFrame } from "../../store/document.ts";
import { rounded } from "../../store/page/wording.ts";
import { Row } from "../widgets/form.tsx";
import { useDerived, useEditor } from "../widgets/use-editor.ts";

/** The cells of a fluxon this short take a few milliseconds. A longer one waits for the worker, which finds them all. */
const MOST_CELLS_AT_ONCE = 500;

/** Reused, since measures come as a column for the whole arena. */
const scratch = perFrame(() => ({ values: new Float64Array() }));

function MeasureRow({ name, value }: { name: MeasureName; value: number | null }): JSX.Element {
  const missing = value === null ? "not computed yet" : "no value";
  return (
    <Row label={measureTitle(name, useGaussPerUnit())}>
      {value === null || Number.isNaN(value) ? <span className="muted">{missing}</span> : rounded(value, 6)}
    </Row>
  );
}

function SlowMeasureRow({ name, vertex }: { name: MeasureName; vertex: number }): JSX.Element {
  return <MeasureRow name={name} value={useMeasure(name)?.[vertex] ?? null} />;
}

/** The values of some measures at one vertex. */
export function MeasureRows({ names, vertex }: { names: MeasureName[]; vertex: number }): JSX.Element {
  const editor = useEditor();
  const gaussPerUnit = useGaussPerUnit();
  const measureHere = useCallback(
    (arena: Arena) => {
      const fluxon = arena.vertices.fluxon[vertex];
      const isShort = verticesOf(arena, fluxon).length <= MOST_CELLS_AT_ONCE;
      if (scratch().values.length < arena.vertices.count)
        scratch().values = new Float64Array(arena.vertices.label.length);
      const { values } = scratch();
      let areaOf: AreaOf | undefined;
      return names.map((name) => {
        if (MEASURES[name].isCostly && !isShort) return null;
        if (MEASURES[name].isCostly) areaOf ??= areaFinder(arena, editor.index);
        fillMeasures(arena, [[name, values]], { fluxons: [fluxon], areaOf });
        return inShownUnit(name, values.subarray(vertex, vertex + 1), gaussPerUnit)[0];
      });
    },
    [editor, names, vertex, gaussPerUnit],
  );
  const found = useDerived("revision", measureHere);
  return (
    <>
      {names.map((name, i) =>
        found[i] === null ? (
          <SlowMeasureRow key={name} name={name} vertex={vertex} />
        ) : (
          <MeasureRow key={name} name={name} value={found[i]} />
        ),
      )}
    </>
  );
}
