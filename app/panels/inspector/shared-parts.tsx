import type { JSX } from "react";
import { type ItemKind, tableOf } from "../../../src/arena/query.ts";
import type { Vec3 } from "../../../src/arena/vector.ts";
import type { Change } from "../../../src/edit/change.ts";
import { relabel, setFluxonFlux } from "../../../src/edit/operations.ts";
import type { CommandId } from "../../commands/commands.ts";
import { NEUTRAL } from "../../store/colours.ts";
import { perform } from "../../store/history.ts";
import { useView } from "../../store/view.ts";
import { CommandButton } from "../widgets/command-button.tsx";
import { mustBePositive, NumberRow, VectorFields } from "../widgets/fields.tsx";
import { Row, Section } from "../widgets/form.tsx";
import { useWork } from "../widgets/use-work.ts";

export function LabelRow({ kind, row }: { kind: ItemKind; row: number }): JSX.Element {
  const { arena } = useWork();
  return (
    <NumberRow
      label="Label"
      value={tableOf(arena, kind).label[row]}
      onCommit={(label) => perform(() => relabel(arena, kind, row, label))}
    />
  );
}

export function PositionSection({ point, move }: { point: Vec3; move: (to: Vec3) => Change }): JSX.Element {
  return (
    <Section title="Position">
      <div className="coordinates">
        <VectorFields label="Position" value={point} onCommit={(to) => perform(() => move(to))} />
      </div>
    </Section>
  );
}

/** The flux and colour of one fluxon or several. The first one's are shown. */
export function FluxonRows({ fluxons }: { fluxons: number[] }): JSX.Element {
  const { arena } = useWork();
  const colours = useView(({ fluxonColours }) => fluxonColours);
  const labels = new Set(fluxons.map((fluxon) => String(arena.fluxons.label[fluxon])));
  const own = [...labels].map((label) => colours[label]).find(Boolean);
  const setColour = (colour: string | null): void => {
    const others = Object.entries(colours).filter(([label]) => !labels.has(label));
    useView.setState({
      fluxonColours: Object.fromEntries([...others, ...(colour ? [...labels].map((label) => [label, colour]) : [])]),
    });
  };
  return (
    <>
      <NumberRow
        label="Flux"
        value={arena.fluxons.flux[fluxons[0]]}
        check={mustBePositive}
        onCommit={(flux) => perform(() => setFluxonFlux(arena, fluxons, flux))}
      />
      <Row label="Own colour">
        <input
          type="color"
          aria-label="Own colour"
          value={own ?? NEUTRAL}
          onChange={({ target }) => setColour(target.value)}
        />
        {own ? (
          <button type="button" className="link" onClick={() => setColour(null)}>
            Remove
          </button>
        ) : (
          <span className="muted">none</span>
        )}
      </Row>
    </>
  );
}

export const RESHAPING: CommandId[] = ["subdivide", "smooth", "simplify", "resample", "duplicate"];

export function Actions({ ids }: { ids: CommandId[] }): JSX.Element {
  return (
    <Section title="Actions">
      <div className="buttons">
        {ids.map((id) => (
          <CommandButton key={id} id={id} />
        ))}
      </div>
    </Section>
  );
}
