import { type JSX, useEffect, useRef } from "react";
import { type ItemKind, tableOf } from "../../../src/arena/query.ts";
import { pointAt } from "../../../src/arena/vector.ts";
import { moveConcentration, moveVertex, relabel, setFluxonFlux } from "../../../src/edit/operations.ts";
import { NEUTRAL } from "../../../src/figure/colouring/colours.ts";
import type { CommandId } from "../../commands/commands.ts";
import { arenaChanged, perform } from "../../store/history.ts";
import { useTool } from "../../store/tool.ts";
import { useView } from "../../store/view.ts";
import { CommandButton } from "../widgets/command-button.tsx";
import { mustBePositive, NumberRow, spelled, VectorFields } from "../widgets/fields.tsx";
import { Row, Section } from "../widgets/form.tsx";
import { useEditor } from "../widgets/use-editor.ts";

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

interface PositionProps {
  kind: "vertex" | "concentration";
  index: number;
}

export function PositionSection({ kind, index }: PositionProps): JSX.Element {
  const { arena } = useEditor();
  const table = kind === "vertex" ? arena.vertices : arena.concentrations;
  const move = kind === "vertex" ? moveVertex : moveConcentration;
  const fields = useRef<HTMLDivElement>(null);
  // The numbers follow a drag by being written straight to the page, past React.
  useEffect(
    () =>
      arenaChanged.listen(() => {
        if (!useTool.getState().transforming) return;
        fields.current?.querySelectorAll("input").forEach((input, axis) => {
          input.value = spelled(table.position[3 * index + axis]);
        });
      }),
    [table, index],
  );
  return (
    <Section title="Position">
      <div ref={fields} className="coordinates">
        <VectorFields
          label="Position"
          value={pointAt(table.position, index)}
          onCommit={(to) => perform(() => move(arena, index, to))}
        />
      </div>
    </Section>
  );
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
