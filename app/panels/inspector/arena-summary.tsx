import type { JSX } from "react";
import { totals } from "../../../src/analysis/measures/totals.ts";
import { type Arena, NONE } from "../../../src/arena/arena.ts";
import { FLUXON_KINDS } from "../../../src/arena/query.ts";
import { KIND_TITLES } from "../../../src/figure/colouring/colours.ts";
import { emptyBox, includePoint, isEmptyBox } from "../../../src/geometry/extent.ts";
import { gap, isFiniteAt } from "../../../src/geometry/polyline.ts";
import { rounded } from "../../store/wording.ts";
import { Row, Section } from "../widgets/form.tsx";
import { useDerived } from "../widgets/use-editor.ts";

/** A footpoint this near to zero, beside the arena's size, lies at zero. */
const ROUNDING = 1e-12;

/** The least and greatest of each coordinate over all the vertices, and on a sphere, of the radius. */
function rangesOf({ vertices, settings: { boundary } }: Arena): [name: string, range: number[]][] {
  const box = emptyBox();
  const center = boundary?.type === "sphere" ? boundary.center : null;
  let [nearest, furthest] = [Infinity, 0];
  for (let vertex = 0; vertex < vertices.count; vertex++) {
    if (vertices.fluxon[vertex] === NONE || !isFiniteAt(vertices.position, vertex)) continue;
    includePoint(box, vertices.position, vertex);
    const radius = center ? gap(vertices.position, vertex, center, 0) : 0;
    if (radius < nearest) nearest = radius;
    if (radius > furthest) furthest = radius;
  }
  if (isEmptyBox(box)) return [];
  const ranges = ["x", "y", "z"].map((name, k): [string, number[]] => [name, [box.min[k], box.max[k]]]);
  return center ? [...ranges, ["Radius", [nearest, furthest]]] : ranges;
}

function Extent(): JSX.Element | null {
  const ranges = useDerived("revision", rangesOf);
  if (ranges.length === 0) return null;
  return (
    <Section title="Extent">
      {ranges.map(([name, [low, high]]) => (
        <div key={name} className="extent">
          <Row label={name}>
            {rounded(Math.abs(low) < ROUNDING * high ? 0 : low)} to {rounded(high)}
          </Row>
        </div>
      ))}
    </Section>
  );
}

export function ArenaSummary(): JSX.Element {
  const { kinds, length, positiveFlux, negativeFlux, closedFlux, openFlux } = useDerived("revision", totals);
  const fluxes = {
    Positive: positiveFlux,
    Negative: negativeFlux,
    Closed: closedFlux,
    "Open, unsigned": openFlux.unsigned,
    "Open, out": openFlux.out,
    "Open, in": openFlux.in,
  };
  return (
    <div className="figures">
      <p className="empty">Click a vertex, fluxon or concentration to inspect and edit it.</p>
      <Section title="Fluxons">
        {FLUXON_KINDS.filter((kind) => kinds[kind] > 0).map((kind) => (
          <Row key={kind} label={KIND_TITLES[kind]}>
            {kinds[kind]}
          </Row>
        ))}
        <Row label="Total length">{rounded(length, 6)}</Row>
      </Section>
      <Section title="Total flux">
        {Object.entries(fluxes).map(([label, flux]) => (
          <Row key={label} label={label}>
            {rounded(flux, 6)}
          </Row>
        ))}
      </Section>
      <Extent />
    </div>
  );
}
