import { Ellipsis } from "lucide-react";
import { type JSX, type RefObject, useLayoutEffect, useRef, useState } from "react";
import { heightAbove } from "../../src/arena/surface.ts";
import { MOTION_VERBS } from "../../src/edit/transform/motion.ts";
import { roundLength } from "../../src/geometry/extent.ts";
import { TOOL_COMMANDS } from "../commands/tool-commands.ts";
import { isTouchScreen } from "../store/page/layout.ts";
import { usePreferences } from "../store/page/preferences.ts";
import { useSketch, useTool } from "../store/tool.ts";
import { finishDrawing, placeNextPoint } from "../tools/draw-tool.ts";
import { isSelecting } from "../tools/tools.ts";
import { falloffLength, snapLength } from "../tools/transforming/transform-gesture.ts";
import { CommandButton } from "./widgets/command-button.tsx";
import { mustBePositive, NumberField } from "./widgets/fields.tsx";
import { Choice, PreferenceCheck } from "./widgets/form.tsx";
import { useEditor } from "./widgets/use-editor.ts";

/** A view narrower than this, in pixels, has no room for all the options on one line. Fingers need larger ones. */
const LEAST_ROOMY_WIDTH = { mouse: 770, touch: 900 };

const TARGETS = { vertex: "Pick vertices", fluxon: "Pick fluxons", concentration: "Pick concentrations" };
const SHORT_TARGETS = { vertex: "Vertices", fluxon: "Fluxons", concentration: "Concentrations" };
const GUARDS = { warn: "Crossings: warn", block: "Crossings: block", off: "Crossings: ignore" };

function PickingOptions({ targets }: { targets: typeof TARGETS }): JSX.Element {
  const { target, touchMode } = useTool();
  return (
    <>
      <Choice
        label="What to pick"
        value={target}
        options={targets}
        onChange={(value) => useTool.setState({ target: value })}
      />
      {navigator.maxTouchPoints > 0 && (
        <Choice
          label="What a touch does to the selection"
          value={touchMode}
          options={{ replace: "Replace", add: "Add", remove: "Remove" }}
          onChange={(value) => useTool.setState({ touchMode: value })}
        />
      )}
    </>
  );
}

function ThroughCheck(): JSX.Element | null {
  return useTool(({ tool }) => tool === "select") ? null : <PreferenceCheck label="Through" name="selectThrough" />;
}

function FalloffField(): JSX.Element {
  const { arena } = useEditor("structure");
  useTool(({ falloff }) => falloff);
  return (
    <NumberField
      label="Falloff length"
      value={falloffLength(arena)}
      check={mustBePositive}
      onCommit={(falloff) => useTool.setState({ falloff })}
    />
  );
}

function SnapField(): JSX.Element | null {
  const { arena } = useEditor("structure");
  const { gizmo } = useTool();
  const angle = usePreferences(({ snapAngle }) => snapAngle);
  if (gizmo === "scale") return null;
  return gizmo === "move" ? (
    <NumberField
      label="Snap step"
      value={snapLength(arena)}
      check={mustBePositive}
      onCommit={(snapStep) => useTool.setState({ snapStep })}
    />
  ) : (
    <NumberField
      label="Snap angle"
      value={angle}
      check={mustBePositive}
      onCommit={(snapAngle) => usePreferences.setState({ snapAngle })}
    />
  );
}

function GuardChoice(): JSX.Element {
  const value = usePreferences(({ guard }) => guard);
  return (
    <Choice
      label="Crossing guard"
      value={value}
      options={GUARDS}
      onChange={(guard) => usePreferences.setState({ guard })}
    />
  );
}

function SelectingOptions(): JSX.Element {
  const { soft, snap } = usePreferences();
  const hasThrough = useTool(({ tool }) => tool !== "select");
  return (
    <>
      <PickingOptions targets={hasThrough ? SHORT_TARGETS : TARGETS} />
      <ThroughCheck />
      <span className="divider" />
      <span className="group">
        <CommandButton id="moveGizmo" />
        <CommandButton id="rotateGizmo" />
        <CommandButton id="scaleGizmo" />
        <CommandButton id="twistGizmo" />
      </span>
      <span className="divider" />
      <span className="group">
        <CommandButton id="soft" text="Soft" />
        {soft && <FalloffField />}
      </span>
      <span className="group">
        <CommandButton id="snap" text="Snap" />
        {snap && <SnapField />}
      </span>
      <span className="group">
        <GuardChoice />
      </span>
    </>
  );
}

function NarrowSelectingOptions(): JSX.Element {
  const kind = useTool(({ gizmo }) => gizmo);
  const [isOpen, setOpen] = useState(false);
  return (
    <>
      <PickingOptions targets={SHORT_TARGETS} />
      <Choice label="Handles" value={kind} options={MOTION_VERBS} onChange={(gizmo) => useTool.setState({ gizmo })} />
      <CommandButton id="soft" text="Soft" />
      <CommandButton id="snap" text="Snap" />
      <button
        type="button"
        className="icon"
        aria-label="More options"
        aria-expanded={isOpen}
        onClick={() => setOpen(!isOpen)}
      >
        <Ellipsis size={16} aria-hidden />
      </button>
      {isOpen && (
        <div className="more-options floating">
          <div className="captioned">
            Soft over <FalloffField />
          </div>
          {kind !== "scale" && (
            <div className="captioned">
              Snap by <SnapField />
            </div>
          )}
          <ThroughCheck />
          <GuardChoice />
        </div>
      )}
    </>
  );
}

function useIsNarrow(bar: RefObject<HTMLElement | null>): boolean {
  const [isNarrow, setNarrow] = useState(false);
  useLayoutEffect(() => {
    const view = bar.current?.parentElement;
    if (!view) return;
    const measure = (): void => setNarrow(view.clientWidth < LEAST_ROOMY_WIDTH[isTouchScreen() ? "touch" : "mouse"]);
    const observer = new ResizeObserver(measure);
    measure();
    observer.observe(view);
    return () => observer.disconnect();
  }, [bar]);
  return isNarrow;
}

/** A click says where on the screen a point goes. This says how far into it. */
function PlacementOptions(): JSX.Element {
  const { arena } = useEditor("structure");
  const height = useTool((state) => state.drawingHeight);
  const depthStep = useSketch((state) => state.depthStep);
  const usualHeight = (): number => {
    const last = useSketch.getState().path.at(-1);
    const lastHeight = last ? Number(heightAbove(arena.settings.boundary)(...last).toPrecision(3)) : 0;
    return lastHeight > roundLength(arena, 0.01) ? lastHeight : roundLength(arena, 0.2);
  };
  return (
    <span className="group">
      <Choice
        label="Place points by"
        value={height === null ? "depth" : "height"}
        options={{ depth: "Deeper by", height: "At height" }}
        onChange={(value) => placeNextPoint(value === "depth" ? null : usualHeight())}
      />
      {height === null ? (
        <NumberField
          label="Depth behind the last point"
          value={depthStep}
          onCommit={(step) => placeNextPoint(null, step)}
        />
      ) : (
        <NumberField label="Height of the next point" value={height} check={mustBePositive} onCommit={placeNextPoint} />
      )}
    </span>
  );
}

function DrawingOptions(): JSX.Element {
  const drawing = useTool((state) => state.drawing);
  const canFinish = useSketch(({ path }) => path.length >= { closed: 2, open: 1, plasmoid: 3 }[drawing]);
  const options = { closed: "Between concentrations", open: "Open", plasmoid: "Plasmoid" };
  return (
    <>
      <Choice
        label="Kind of fluxon"
        value={drawing}
        options={options}
        onChange={(value) => useTool.setState({ drawing: value })}
      />
      <PlacementOptions />
      <button type="button" disabled={!canFinish} onClick={finishDrawing}>
        Finish
      </button>
    </>
  );
}

export function ToolOptions(): JSX.Element {
  const tool = useTool((state) => state.tool);
  const newFlux = useTool((state) => state.newFlux);
  const bar = useRef<HTMLDivElement>(null);
  const isNarrow = useIsNarrow(bar);
  const Selecting = isNarrow ? NarrowSelectingOptions : SelectingOptions;
  return (
    <div ref={bar} className={`tool-options floating${isNarrow ? " narrow" : ""}`} data-returns-focus>
      {isSelecting(tool) ? <Selecting /> : <strong>{TOOL_COMMANDS[`${tool}Tool`].title}</strong>}
      {tool === "draw" && <DrawingOptions />}
      {tool === "concentration" && (
        <>
          <span className="muted">Flux</span>
          <NumberField
            label="Flux of the new concentration"
            value={newFlux}
            check={(value) => (value === 0 ? "It cannot be 0." : undefined)}
            onCommit={(value) => useTool.setState({ newFlux: value })}
          />
        </>
      )}
    </div>
  );
}
