import type { JSX } from "react";
import { totals } from "../../../src/analysis/measures/totals.ts";
import { FLUXON_KINDS } from "../../../src/arena/query.ts";
import { KIND_TITLES } from "../../../src/figure/colouring/colours.ts";
import { rounded } from "../../store/wording.ts";
import { Row, Section } from "../widgets/form.tsx";
import { useDerived } from "../widgets/use-editor.ts";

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
    </div>
  );
}
