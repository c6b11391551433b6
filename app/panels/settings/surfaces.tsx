import type { JSX } from "react";
import type { Arena } from "../../../src/arena/arena.ts";
import type { Surface } from "../../../src/arena/settings.ts";
import { distance, norm, normalize, scale, type Vec3 } from "../../../src/arena/vector.ts";
import { ballAround, dataBox, roundLength } from "../../../src/geometry/extent.ts";
import { mustBePositive, NumberRow, VectorFields } from "../widgets/fields.tsx";
import { Check, ChoiceRow, Row, Section } from "../widgets/form.tsx";
import { useEditor } from "../widgets/use-editor.ts";
import { type Binding, bind } from "./setting.ts";

const TYPES = { none: "None", plane: "Plane", sphere: "Sphere", cylinder: "Cylinder" };
const ORIGIN: Vec3 = [0, 0, 0];

function VectorRow({ of, label, ...rest }: Binding<Vec3> & { of: string; label: string; value: Vec3 }): JSX.Element {
  return (
    <Row label={label}>
      <VectorFields label={`${of} ${label.toLowerCase()}`} {...rest} />
    </Row>
  );
}

/** A round radius about `center` that holds all the fluxons. */
function enclosingRadius(arena: Arena, center: Vec3): number {
  const ball = ballAround(dataBox(arena));
  const step = roundLength(arena, 0.2);
  return Number((Math.ceil((distance(ball.center, center) + ball.radius) / step + 0.5) * step).toPrecision(12));
}

/** A first boundary starts as a floor or a Sun, a second as a lid over the fluxons. */
function newSurface(arena: Arena, type: keyof typeof TYPES, isLid: boolean): Surface | null {
  const reach = enclosingRadius(arena, ORIGIN);
  if (type === "plane") return { type, origin: [0, 0, isLid ? reach : 0], normal: [0, 0, isLid ? -1 : 1] };
  if (type === "sphere") return { type, center: ORIGIN, radius: isLid ? reach : 1, inside: isLid };
  return type === "cylinder" ? { type, center: ORIGIN, axis: [0, 0, reach] } : null;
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
        onChange={(type) => bind(name).onCommit(newSurface(arena, type, name === "secondBoundary"))}
      />
      {surface?.type === "plane" && (
        <>
          <VectorRow of={title} label="Origin" value={surface.origin} {...part("origin")} />
          <VectorRow of={title} label="Normal" value={surface.normal} {...part("normal")} />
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
