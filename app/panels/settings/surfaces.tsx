import { type JSX, useState } from "react";
import { isSameSetting } from "../../../src/arena/settings.ts";
import { norm, normalize, scale, type Vec3 } from "../../../src/arena/vector.ts";
import { mustBePositive, NumberRow, VectorFields } from "../widgets/fields.tsx";
import { Check, ChoiceRow, Row, Section } from "../widgets/form.tsx";
import { useEditor } from "../widgets/use-editor.ts";
import { enclosingRadius, newSurface, ORIGIN } from "./new-surface.ts";
import { type Binding, bind } from "./setting.ts";
import { SettingWarnings } from "./setting-warnings.tsx";

const TYPES = { none: "None", plane: "Plane", sphere: "Sphere", cylinder: "Cylinder" };

function VectorRow({ of, label, ...rest }: Binding<Vec3> & { of: string; label: string; value: Vec3 }): JSX.Element {
  return (
    <Row label={label}>
      <VectorFields label={`${of} ${label.toLowerCase()}`} {...rest} />
    </Row>
  );
}

/**
 * FLUX needs a normal of length 1, so that is what is stored. The fields keep the numbers as they were typed, or else
 * typing one of them would change the other two.
 */
function NormalRow({ of, value, check, onCommit }: Binding<Vec3> & { of: string; value: Vec3 }): JSX.Element {
  const [typed, setTyped] = useState(value);
  const shown = isSameSetting(normalize(typed), value) ? typed : value;
  const commit = (direction: Vec3): void => {
    setTyped(direction);
    onCommit(normalize(direction));
  };
  return (
    <>
      <VectorRow of={of} label="Normal" value={shown} check={check} onCommit={commit} />
      {!isSameSetting(shown, value) && <p className="muted">It is saved scaled to length 1.</p>}
    </>
  );
}

export function BoundaryForm({ name, title }: { name: "boundary" | "secondBoundary"; title: string }): JSX.Element {
  const { arena } = useEditor();
  const surface = arena.settings[name];
  const part = <T,>(field: string): Binding<T> => bind(name, (value: T) => surface && { ...surface, [field]: value });
  return (
    <Section title={title}>
      <ChoiceRow
        label={`${title} type`}
        caption="Type"
        value={surface?.type ?? "none"}
        options={TYPES}
        onChange={(type) =>
          bind(name).onCommit(type === "none" ? null : newSurface(arena, type, name === "secondBoundary"))
        }
      />
      {surface?.type === "plane" && (
        <>
          <VectorRow of={title} label="Origin" value={surface.origin} {...part("origin")} />
          <NormalRow of={title} value={surface.normal} {...part("normal")} />
        </>
      )}
      {surface && surface.type !== "plane" && (
        <VectorRow of={title} label="Centre" value={surface.center} {...part("center")} />
      )}
      {surface?.type === "sphere" && (
        <>
          <NumberRow label={`${title} radius`} caption="Radius" value={surface.radius} {...part("radius")} />
          <Check label="The fluxons are inside it" checked={surface.inside} onChange={part("inside").onCommit} />
        </>
      )}
      {surface?.type === "cylinder" && (
        <>
          <VectorRow of={title} label="Axis" value={surface.axis} {...part("axis")} />
          <NumberRow
            label={`${title} radius`}
            caption="Radius"
            value={norm(surface.axis)}
            check={mustBePositive}
            onCommit={(radius) => part("axis").onCommit(scale(normalize(surface.axis), radius))}
          />
        </>
      )}
      <SettingWarnings of={name} />
    </Section>
  );
}

export function OpenSphereForm(): JSX.Element {
  const { arena } = useEditor();
  const { openSphere, boundary } = arena.settings;
  const center = boundary?.type === "sphere" ? boundary.center : ORIGIN;
  const part = <T,>(field: string): Binding<T> =>
    bind("openSphere", (value: T) => openSphere && { ...openSphere, [field]: value });
  const toggle = (on: boolean): unknown =>
    bind("openSphere").onCommit(on ? { center, radius: enclosingRadius(arena, center), autoOpen: false } : null);
  return (
    <Section title="Open sphere">
      <Check label="Open fluxons end on a sphere" checked={openSphere !== null} onChange={toggle} />
      {openSphere && (
        <>
          <VectorRow of="Open sphere" label="Centre" value={openSphere.center} {...part("center")} />
          <NumberRow label="Open sphere radius" caption="Radius" value={openSphere.radius} {...part("radius")} />
          <Check
            label="FLUX opens fluxons that cross it"
            checked={openSphere.autoOpen}
            onChange={part("autoOpen").onCommit}
          />
        </>
      )}
    </Section>
  );
}
