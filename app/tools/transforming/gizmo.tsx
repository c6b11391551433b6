import { range } from "d3-array";
import { type JSX, useEffect, useMemo, useState } from "react";
import { finishWork, type Stepwise } from "../../../src/arena/stepwise.ts";
import { verticalAt } from "../../../src/arena/surface.ts";
import { add, dot, isFinitePoint, scale, tangentsOf, type Vec3 } from "../../../src/arena/vector.ts";
import { handlesOf, pivotOf } from "../../../src/edit/transform/grip.ts";
import type { Pixel } from "../../../src/figure/camera/lens.ts";
import { currentLens } from "../../scene/camera/camera.ts";
import { useCameraMoves } from "../../scene/camera/use-camera-moves.ts";
import { currentArena, useDocument } from "../../store/document.ts";
import { AXIS_COLOURS } from "../../store/page/theme.ts";
import { selectedCount, selectionForEdit, useSelection } from "../../store/selection.ts";
import { useTool } from "../../store/tool.ts";
import { workInSlices } from "../../worker/work-in-slices.ts";
import { isSelecting } from "../tools.ts";
import { unitAxis } from "./motion.ts";

const RADIUS = 72;
const AXES = [0, 1, 2];

interface HandleProps {
  motion: string;
  axis?: number;
  plane?: boolean;
  /** SVG paths for the line and the filled part. */
  line?: string;
  solid?: string;
}

/** The pointer code reads what a drag from here does off the data attributes. */
function Handle({ motion, axis, plane = false, line = "", solid = "" }: HandleProps): JSX.Element {
  const color = axis === undefined ? "var(--ink)" : AXIS_COLOURS[axis];
  return (
    <g className="handle" data-motion={motion} data-axis={axis} data-plane={plane} style={{ color }}>
      <path className="reach" d={`${line} ${solid}`} />
      <path className="line" d={line} />
      <path className={plane ? "sheet" : "solid"} d={solid} />
    </g>
  );
}

const pathOf = (pixels: Pixel[]): string => `M${pixels.join("L")}`;

function Handles({ pivot }: { pivot: Vec3 }): JSX.Element | null {
  useCameraMoves();
  const motion = useTool(({ gizmo }) => gizmo);
  const isOnePoint = useSelection((selected) => selectedCount(selected) === 1 && selected.fluxon.size === 0);
  const lens = currentLens();
  const center = lens.project(pivot);
  if (!center) return null;
  const forward = lens.rayTo(pivot).direction;
  const at = (direction: Vec3, share = 1): Pixel =>
    lens.project(add(pivot, scale(direction, share * RADIUS * lens.pixelLength(pivot)))) ?? center;
  const ring = (normal: Vec3, share = 1): string => {
    const [u, v] = tangentsOf(normal);
    return pathOf(
      range(65).map((i) =>
        at(add(scale(u, Math.cos((i * Math.PI) / 32)), scale(v, Math.sin((i * Math.PI) / 32))), share),
      ),
    );
  };

  if (motion === "twist") {
    const up = verticalAt(currentArena().settings.boundary, pivot);
    return <Handle motion={motion} line={`${ring(up)} ${pathOf([at(up, 0.25), at(up, 0.7)])}`} />;
  }
  const outerRing = <Handle motion={motion} line={ring(forward, 1.3)} />;
  if (motion === "rotate") {
    return (
      <>
        {outerRing}
        {AXES.map((axis) => (
          <Handle key={axis} motion={motion} axis={axis} line={ring(unitAxis(axis))} />
        ))}
      </>
    );
  }
  const tip = (axis: number): string => {
    const [x, y] = at(unitAxis(axis));
    if (motion === "scale") return `M${x - 5},${y - 5}h10v10h-10Z`;
    const angle = Math.atan2(y - center[1], x - center[0]);
    const [c, s] = [Math.cos(angle), Math.sin(angle)];
    return `${pathOf([
      [x + 13 * c, y + 13 * s],
      [x - 5 * s, y + 5 * c],
      [x + 5 * s, y - 5 * c],
    ])}Z`;
  };
  const sheet = (axis: number): string => {
    const [u, v] = [unitAxis((axis + 1) % 3), unitAxis((axis + 2) % 3)];
    return `${pathOf(
      [
        [0.4, 0.4],
        [0.6, 0.4],
        [0.6, 0.6],
        [0.4, 0.6],
      ].map(([a, b]) => at(add(scale(u, a), scale(v, b)))),
    )}Z`;
  };
  // An axis seen end-on, or a plane seen edge-on, gives the pointer nothing to go by.
  const facing = (axis: number): number => Math.abs(dot(unitAxis(axis), forward));
  return (
    <>
      {motion === "scale" ? outerRing : !isOnePoint && <Handle motion={motion} line={ring(forward, 0.1)} />}
      {AXES.filter((axis) => facing(axis) > 0.25).map((axis) => (
        <Handle key={axis} motion={motion} axis={axis} plane solid={sheet(axis)} />
      ))}
      {AXES.filter((axis) => facing(axis) < 0.97).map((axis) => (
        <Handle
          key={axis}
          motion={motion}
          axis={axis}
          line={pathOf([at(unitAxis(axis), 0.3), at(unitAxis(axis))])}
          solid={tip(axis)}
        />
      ))}
    </>
  );
}

/** The centre of a larger selection is found in tasks of its own, so as not to add to the pause of selecting. */
const MOST_CENTRED_AT_ONCE = 50_000;

function* selectionPivot(): Stepwise<Vec3> {
  const handles = handlesOf(currentArena(), selectionForEdit());
  yield 0.5;
  return pivotOf(currentArena(), handles);
}

function usePivot(isWanted: boolean): Vec3 | null {
  const selected = useSelection();
  const revision = useDocument((state) => state.revision);
  const count = selectedCount(selected);
  // One fluxon may have a million vertices, so only the arena's size tells what selected fluxons can cost.
  const isQuick = (selected.fluxon.size > 0 ? currentArena().vertices.count : count) <= MOST_CENTRED_AT_ONCE;
  const [late, setLate] = useState<Vec3 | null>(null);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the arena changes in place, and `revision` says when
  const quick = useMemo(
    () => (isWanted && count > 0 && isQuick ? finishWork(selectionPivot()) : null),
    [selected, revision, isWanted],
  );
  // biome-ignore lint/correctness/useExhaustiveDependencies: likewise
  useEffect(() => {
    if (!isWanted || count === 0 || isQuick) return;
    const outdated = new AbortController();
    const { signal } = outdated;
    workInSlices(selectionPivot(), { signal }).then(setLate, (error) => signal.aborted || reportError(error));
    return () => {
      outdated.abort();
      setLate(null);
    };
  }, [selected, revision, isWanted]);
  return quick ?? late;
}

/** Handles at the selection's centre. They are SVG over the canvas, so that lighting one up never redraws the scene. */
export function Gizmo(): JSX.Element | null {
  const pivot = usePivot(useTool(({ tool, transforming }) => isSelecting(tool) && !transforming));
  if (!pivot || !isFinitePoint(pivot)) return null;
  return (
    <svg className="gizmo" aria-hidden="true">
      <Handles pivot={pivot} />
    </svg>
  );
}
