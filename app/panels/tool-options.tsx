import { type JSX, useEffect, useRef } from "react";
import { heightAbove } from "../../src/arena/surface.ts";
import { roundLength } from "../../src/geometry/extent.ts";
import { TOOL_COMMANDS } from "../commands/tool-commands.ts";
import { usePreferences } from "../store/preferences.ts";
import { useSketch, useTool } from "../store/tool.ts";
import { finishDrawing, placeNextPoint } from "../tools/draw-tool.ts";
import { hintFor } from "../tools/hints.ts";
import { isSelecting } from "../tools/tools.ts";
import { falloffLength, snapLength } from "../tools/transforming/transform-gesture.ts";
import { CommandButton } from "./widgets/command-button.tsx";
import { mustBePositive, NumberField } from "./widgets/fields.tsx";
import { Choice, PreferenceCheck } from "./widgets/form.tsx";
import { useEditor } from "./widgets/use-editor.ts";

function SelectingOptions(): JSX.Element {
  const { arena } = useEditor("structure");
  const { tool, target, touchMode, gizmo } = useTool();
  const { soft, snap, snapAngle, guard } = usePreferences();
  const targets = { vertex: "Pick vertices", fluxon: "Pick fluxons", concentration: "Pick concentrations" };
  const guards = { warn: "Crossings: warn", block: "Crossings: block", off: "Crossings: ignore" };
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
      {tool !== "select" && <PreferenceCheck label="Through" name="selectThrough" />}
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
        {soft && (
          <NumberField
            label="Falloff length"
            value={falloffLength(arena)}
            check={mustBePositive}
            onCommit={(falloff) => useTool.setState({ falloff })}
          />
        )}
      </span>
      <span className="group">
        <CommandButton id="snap" text="Snap" />
        {snap && gizmo === "move" && (
          <NumberField
            label="Snap step"
            value={snapLength(arena)}
            check={mustBePositive}
            onCommit={(snapStep) => useTool.setState({ snapStep })}
          />
        )}
        {snap && (gizmo === "rotate" || gizmo === "twist") && (
          <NumberField
            label="Snap angle"
            value={snapAngle}
            check={mustBePositive}
            onCommit={(value) => usePreferences.setState({ snapAngle: value })}
          />
        )}
      </span>
      <Choice
        label="Crossing guard"
        value={guard}
        options={guards}
        onChange={(value) => usePreferences.setState({ guard: value })}
      />
    </>
  );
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
  return (
    <div className="tool-options floating" data-returns-focus>
      {isSelecting(tool) ? <SelectingOptions /> : <strong>{TOOL_COMMANDS[`${tool}Tool`].title}</strong>}
      {tool === "draw" && <DrawingOptions />}
      {tool === "concentration" && (
        <>
          <span className="muted">with flux</span>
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

/** How to use the tool, under the gesture's live numbers. Those are written straight to the page, past React. */
export function ToolHint(): JSX.Element {
  const hint = useTool(hintFor);
  const readout = useRef<HTMLParagraphElement>(null);
  useEffect(
    () =>
      useSketch.subscribe((now, before) => {
        if (readout.current && now.readout !== before.readout) readout.current.textContent = now.readout;
      }),
    [],
  );
  return (
    <div className="tool-hint">
      <p ref={readout} className="readout floating" />
      <p className="hint">{hint}</p>
    </div>
  );
}
