import { sum } from "d3-array";
import type { JSX, ReactNode } from "react";
import { type ItemKind, tableOf } from "../../../src/arena/query.ts";
import { relabel, setFluxonFlux } from "../../../src/edit/operations.ts";
import { NEUTRAL } from "../../../src/figure/colouring/colours.ts";
import type { CommandId } from "../../commands/commands.ts";
import { perform } from "../../store/history.ts";
import { useTool } from "../../store/tool.ts";
import { useView } from "../../store/view.ts";
import { CommandButton } from "../widgets/command-button.tsx";
import { mustBePositive, NumberRow } from "../widgets/fields.tsx";
import { Row, Section } from "../widgets/form.tsx";
import { useEditor } from "../widgets/use-editor.ts";
import { inMaxwells } from "./real-flux.ts";

export function LabelRow({ kind, index }: { kind: ItemKind; index: number }): JSX.Element {
  const { arena } = useEditor();
  return (
    <NumberRow
      label="Label"
      value={tableOf(arena, kind).label[index]}
      onCommit={(label) => perform(() => relabel(arena, kind, index, label))}
    />
  );
}

/** Goes under a field for flux. */
export function RealFluxRow({ flux, label = "Real flux" }: { flux: number; label?: string }): JSX.Element | null {
  const real = inMaxwells(useEditor(), flux);
  return real === null ? null : <Row label={label}>{real}</Row>;
}

/** The flux and colour of one fluxon or several. */
export function FluxonRows({ fluxons }: { fluxons: number[] }): JSX.Element {
  const { arena } = useEditor();
  const colours = useView(({ fluxonColours }) => fluxonColours);
  const labels = new Set(fluxons.map((fluxon) => String(arena.fluxons.label[fluxon])));
  const fluxes = new Set(fluxons.map((fluxon) => arena.fluxons.flux[fluxon]));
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
        value={fluxes.size === 1 ? [...fluxes][0] : null}
        check={mustBePositive}
        onCommit={(flux) => perform(() => setFluxonFlux(arena, fluxons, flux))}
      />
      <RealFluxRow
        label={fluxons.length > 1 ? "Together" : undefined}
        flux={sum(fluxons, (fluxon) => arena.fluxons.flux[fluxon])}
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

export function Measures({ children }: { children: ReactNode }): JSX.Element {
  const isMoving = useTool(({ transforming }) => transforming);
  return (
    <div className="figures" aria-busy={isMoving}>
      {children}
    </div>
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
