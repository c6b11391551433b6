import { type JSX, useEffect, useRef } from "react";
import { add, distance, pointAt, scale, subtract, type Vec3 } from "../../../src/arena/vector.ts";
import { moveConcentration, moveVertex } from "../../../src/edit/operations.ts";
import { longitudeAndLatitude } from "../../../src/sun/map/magnetogram.ts";
import { arenaChanged, perform } from "../../store/history.ts";
import { useTool } from "../../store/tool.ts";
import { mustBeLatitude, mustBePositive, NumberRow, spelled } from "../widgets/fields.tsx";
import { Section } from "../widgets/form.tsx";
import { useEditor } from "../widgets/use-editor.ts";

const SPHERICAL_FIELDS = [
  { label: "Position radius", caption: "Radius", check: mustBePositive },
  { label: "Position longitude", caption: "Longitude (°)" },
  { label: "Position latitude", caption: "Latitude (°)", check: mustBeLatitude },
];

/** Radius, then longitude and latitude in degrees. */
const toSpherical = (point: Vec3, center: Vec3): Vec3 => [
  distance(point, center),
  ...longitudeAndLatitude(subtract(point, center)),
];

/** Exact at whole quarter turns, so that a point typed at longitude 90° has an x of 0. */
function cosineOfDegrees(degrees: number): number {
  const cosine = Math.cos((degrees * Math.PI) / 180);
  return degrees % 90 === 0 ? Math.round(cosine) : cosine;
}

function fromSpherical([radius, longitude, latitude]: Vec3, center: Vec3): Vec3 {
  const [level, up] = [cosineOfDegrees(latitude), cosineOfDegrees(latitude - 90)];
  return add(center, scale([level * cosineOfDegrees(longitude), level * cosineOfDegrees(longitude - 90), up], radius));
}

/** These numbers are worked out, not stored, so their last digits are only rounding. */
const withoutRounding = (value: number, field: number): number =>
  Number(field === 0 ? value.toPrecision(12) : value.toFixed(9)) + 0;

export function PositionSection({ kind, index }: { kind: "vertex" | "concentration"; index: number }): JSX.Element {
  const { arena } = useEditor();
  const table = kind === "vertex" ? arena.vertices : arena.concentrations;
  const moveTo = (point: Vec3): unknown =>
    perform(() => (kind === "vertex" ? moveVertex : moveConcentration)(arena, index, point));
  const center = arena.settings.boundary?.type === "sphere" ? arena.settings.boundary.center : null;
  const point = pointAt(table.position, index);
  const spherical = center && toSpherical(point, center);

  const fields = useRef<HTMLDivElement>(null);
  // The numbers follow a drag by being written straight to the page, past React.
  useEffect(
    () =>
      arenaChanged.listen(() => {
        if (!useTool.getState().transforming) return;
        const now = pointAt(table.position, index);
        const numbers = [...now, ...(center ? toSpherical(now, center).map(withoutRounding) : [])];
        fields.current?.querySelectorAll("input").forEach((input, field) => {
          input.value = spelled(numbers[field]);
        });
      }),
    [table, index, center],
  );
  return (
    <Section title="Position">
      <div ref={fields} className="position">
        <div className="cartesian">
          {["x", "y", "z"].map((name, axis) => (
            <NumberRow
              key={name}
              label={`Position ${name}`}
              caption={name}
              value={point[axis]}
              onCommit={(value) => moveTo(point.with(axis, value) as Vec3)}
            />
          ))}
        </div>
        {spherical &&
          SPHERICAL_FIELDS.map((field, i) => (
            <NumberRow
              key={field.label}
              {...field}
              value={withoutRounding(spherical[i], i)}
              onCommit={(value) => moveTo(fromSpherical(spherical.with(i, value) as Vec3, center))}
            />
          ))}
      </div>
    </Section>
  );
}
