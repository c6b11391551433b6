import type { JSX } from "react";
import type { Vec3 } from "../../src/arena/vector.ts";
import { currentLens } from "../scene/camera/camera.ts";
import { lookFrom } from "../scene/camera/framing.ts";
import { useCameraMoves } from "../scene/camera/use-camera-moves.ts";
import { AXIS_COLOURS } from "../store/page/theme.ts";

const ARM = 30;

/** Shows which way the axes point. A click on one looks from that side; a second click, from the other. */
export function AxisWidget(): JSX.Element {
  useCameraMoves();
  const { right, up, back } = currentLens();
  const axes = ["x", "y", "z"].map((name, axis) => ({
    name,
    axis,
    seen: { x: right[axis], y: up[axis], z: back[axis] },
  }));
  return (
    <div className="axis-widget">
      <svg viewBox="-42 -42 84 84" aria-hidden="true">
        {axes.map(({ name, axis, seen }) => (
          <line key={name} x2={ARM * seen.x} y2={-ARM * seen.y} stroke={AXIS_COLOURS[axis]} />
        ))}
      </svg>
      {axes.map(({ name, axis, seen }) => (
        <button
          key={name}
          type="button"
          aria-label={`Look along ${name}`}
          title={`Look along ${name}`}
          style={{
            translate: `${ARM * seen.x}px ${-ARM * seen.y}px`,
            background: AXIS_COLOURS[axis],
            zIndex: Math.round(3 + 2 * seen.z),
          }}
          onClick={() => lookFrom([0, 0, 0].with(axis, seen.z > 0.999 ? -1 : 1) as Vec3)}
        >
          {name}
        </button>
      ))}
    </div>
  );
}
