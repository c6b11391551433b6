import type { JSX } from "react";
import { totals } from "../../../src/analysis/measures/totals.ts";
import { type Arena, NONE } from "../../../src/arena/arena.ts";
import { FLUXON_KINDS } from "../../../src/arena/query.ts";
import { KIND_TITLES } from "../../../src/figure/colouring/colours.ts";
import { emptyBox, holdsPoint, includePoint, isEmptyBox } from "../../../src/geometry/extent.ts";
import { rounded } from "../../store/page/wording.ts";
import { Row, Section } from "../widgets/form.tsx";
import { useEditor, useSurvey } from "../widgets/use-editor.ts";
import { inMaxwells } from "./real-flux.ts";

/** A footpoint this near to zero, beside the arena's size, lies at zero. */
const ROUNDING = 1e-12;

/** The least and greatest of each coordinate over all the vertices, and on a sphere, of the radius. */
function rangesOf({ vertices: { count, fluxon, position }, settings: { boundary } }: Arena): [string, number[]][] {
  const box = emptyBox();
  const [x, y, z] = boundary?.type === "sphere" ? boundary.center : [0, 0, 0];
  let nearest = Infinity;
  let furthest = 0;
  for (let vertex = 0; vertex < count; vertex++) {
    const at = 3 * vertex;
    const square = (position[at] - x) ** 2 + (position[at + 1] - y) ** 2 + (position[at + 2] - z) ** 2;
    if (fluxon[vertex] === NONE || !(square < Infinity)) continue;
    if (!holdsPoint(box, position, vertex)) includePoint(box, position, vertex);
    if (square < nearest) nearest = square;
    if (square > furthest) furthest = square;
  }
  if (isEmptyBox(box)) return [];
  const ranges = ["x", "y", "z"].map((name, k): [string, number[]] => [name, [box.min[k], box.max[k]]]);
  return boundary?.type === "sphere" ? [...ranges, ["Radius", [nearest, furthest].map(Math.sqrt)]] : ranges;
}

function Extent(): JSX.Element | null {
  const ranges = useSurvey("revision", rangesOf);
  if (!ranges?.length) return null;
  return (
    <Section title="Extent">
      {ranges.map(([name, [low, high]]) => (
        <Row key={name} label={name}>
          {rounded(Math.abs(low) < ROUNDING * high ? 0 : low)} to {rounded(high)}
        </Row>
      ))}
    </Section>
  );
}

function FluxRow({ label, flux }: { label: string; flux: number }): JSX.Element {
  const real = inMaxwells(useEditor(), flux);
  return (
    <Row label={label}>
      {rounded(flux, 6)}
      {real && <span className="real-flux">{real}</span>}
    </Row>
  );
}

function Totals(): JSX.Element | null {
  const found = useSurvey("revision", totals);
  if (!found) return null;
  const { kinds, length, positiveFlux, negativeFlux, closedFlux, openFlux } = found;
  return (
    <>
      <Section title="Fluxons">
        {FLUXON_KINDS.filter((kind) => kinds[kind] > 0).map((kind) => (
          <Row key={kind} label={KIND_TITLES[kind]}>
            {kinds[kind].toLocaleString("en")}
          </Row>
        ))}
        <Row label="Total length">{rounded(length, 6)}</Row>
      </Section>
      <Section title="Total flux">
        <FluxRow label="Positive" flux={positiveFlux} />
        <FluxRow label="Negative" flux={negativeFlux} />
        <FluxRow label="Closed" flux={closedFlux} />
        <FluxRow label="Open, unsigned" flux={openFlux.unsigned} />
        {openFlux.unsigned > 0 && (
          <>
            <FluxRow label="Open out" flux={openFlux.out} />
            <FluxRow label="Open in" flux={openFlux.in} />
          </>
        )}
      </Section>
    </>
  );
}

export function ArenaSummary(): JSX.Element {
  return (
    <div className="figures summary">
      <p className="empty">Click a vertex, fluxon or concentration to inspect and edit it.</p>
      <Totals />
      <Extent />
    </div>
  );
}
