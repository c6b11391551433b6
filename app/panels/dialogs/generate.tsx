import { type JSX, useDeferredValue, useMemo, useState } from "react";
import { GENERATORS, type GeneratorKind, generate } from "../../../src/generate/generators.ts";
import { openExample } from "../../files/opening/open.ts";
import { ChoiceRow } from "../widgets/form.tsx";
import { Confirm, Modal } from "../widgets/modal.tsx";
import { ParameterField } from "../widgets/parameter-field.tsx";
import { Thumbnail } from "../widgets/thumbnail.tsx";
import { showDialog } from "./show-dialog.tsx";

const TITLES = Object.fromEntries(Object.entries(GENERATORS).map(([kind, { title }]) => [kind, title]));
/** The preview stops short of these, so that it keeps up with a slider. */
const PREVIEW_LIMITS: Record<string, number> = { fluxons: 300, vertices: 80, neighbors: 0 };

function GenerateDialog({ first }: { first: GeneratorKind }): JSX.Element {
  const [choice, setChoice] = useState({ kind: first, values: {} as Record<string, number> });
  const { kind, values } = choice;
  const previewed = useDeferredValue(choice);
  const preview = useMemo(() => {
    const limited = Object.entries(previewed.values).map(([name, value]) => [
      name,
      Math.min(value, PREVIEW_LIMITS[name] ?? value),
    ]);
    return generate(previewed.kind, Object.fromEntries(limited));
  }, [previewed]);
  const { description, parameters } = GENERATORS[kind];
  const isThinned = values.fluxons > PREVIEW_LIMITS.fluxons;
  return (
    <Modal title="Generate an arena" className="wide">
      <div className="generate">
        <div>
          <ChoiceRow<GeneratorKind>
            label="Kind"
            value={kind}
            options={TITLES}
            onChange={(other) => setChoice({ kind: other, values: {} })}
          />
          {Object.entries(parameters).map(([name, parameter]) => (
            <ParameterField
              key={`${kind} ${name}`}
              {...parameter}
              value={values[name] ?? parameter.default}
              onChange={(value) => setChoice({ kind, values: { ...values, [name]: value } })}
            />
          ))}
        </div>
        <figure>
          <Thumbnail arena={preview} width={400} height={300} />
          <figcaption className="muted">
            {description} {isThinned && `The preview shows ${PREVIEW_LIMITS.fluxons} fluxons.`}
          </figcaption>
        </figure>
      </div>
      <Confirm label="Create" onConfirm={() => openExample(kind, values)} />
    </Modal>
  );
}

export const showGenerateDialog = (first: GeneratorKind): Promise<void> => showDialog(() => GenerateDialog, { first });
