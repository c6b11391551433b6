import { Fragment, type JSX, type ReactNode, useLayoutEffect, useRef } from "react";
import type { CommandId } from "../commands/commands.ts";
import { TOOL_COMMANDS } from "../commands/tool-commands.ts";
import { OpenScene, ReferenceScene } from "../scene/arena-scene.tsx";
import { aim, resizePane } from "../scene/camera/camera.ts";
import { attachControls } from "../scene/camera/controls.ts";
import { frameAll, frameBareMaps, setFirstCamera } from "../scene/camera/framing.ts";
import { followGround } from "../scene/objects/ground.ts";
import { Overlay } from "../scene/overlay/overlay.tsx";
import { Pane } from "../scene/pane.tsx";
import { CursorReadout } from "../scene/readouts/cursor-readout.tsx";
import { NothingInView } from "../scene/readouts/nothing-in-view.tsx";
import { hasWebGl } from "../scene/webgl.ts";
import { useComparison } from "../store/comparison.ts";
import { useLayout } from "../store/page/layout.ts";
import { usePreferences } from "../store/page/preferences.ts";
import { attachPointer } from "../tools/pointer.ts";
import { Gizmo } from "../tools/transforming/gizmo.tsx";
import { AxisWidget } from "./axis-widget.tsx";
import { ToolHint } from "./tool-hint.tsx";
import { ToolOptions } from "./tool-options.tsx";
import { CommandButton } from "./widgets/command-button.tsx";
import { useEditor } from "./widgets/use-editor.ts";

const steerable = (element: HTMLDivElement): (() => void) => attachControls(element);

function measurePane(element: HTMLElement): void {
  const { width, height } = element.getBoundingClientRect();
  resizePane({ width: Math.max(1, width), height: Math.max(1, height) });
}

function OpenPane({ isSplit, children }: { isSplit: boolean; children: ReactNode }): JSX.Element {
  const { arena } = useEditor("structure");
  const { settings } = arena;
  const embedded = useLayout((layout) => layout.embedded);
  const surface = useRef<HTMLDivElement>(null);

  useLayoutEffect(() => {
    const element = surface.current;
    if (!element) return;
    measurePane(element);
    const observer = new ResizeObserver(() => measurePane(element));
    observer.observe(element);
    const detachPointer = embedded ? null : attachPointer(element);
    const detachControls = attachControls(element);
    return () => {
      observer.disconnect();
      detachPointer?.();
      detachControls();
    };
  }, [embedded]);
  useLayoutEffect(followGround, []);
  useLayoutEffect(frameBareMaps, []);
  // biome-ignore lint/correctness/useExhaustiveDependencies: new settings may bring a larger open sphere
  useLayoutEffect(() => setFirstCamera(arena), [arena, settings]);
  useLayoutEffect(() => usePreferences.subscribe((now, before) => now.projection !== before.projection && aim()), []);
  useLayoutEffect(() => {
    if (!isSplit || !surface.current) return;
    measurePane(surface.current);
    frameAll();
  }, [isSplit]);

  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: the arrow keys and shortcuts act here
    <div ref={surface} className="pane" role="application" aria-label="3D view" tabIndex={0}>
      <Pane index={0}>
        <OpenScene />
      </Pane>
      <Overlay />
      <CursorReadout />
      {children}
    </div>
  );
}

function ToolStrip(): JSX.Element {
  return (
    <div className="tool-strip floating">
      {Object.entries(TOOL_COMMANDS).map(([id, { divider }]) => (
        <Fragment key={id}>
          {divider && <span className="divider" />}
          <CommandButton id={id as CommandId} side="right" />
        </Fragment>
      ))}
    </div>
  );
}

export function Viewport(): JSX.Element {
  const { name } = useEditor("structure");
  const embedded = useLayout((layout) => layout.embedded);
  const beside = useComparison(({ reference, layout }) => (layout === "side-by-side" ? reference : null));
  if (!hasWebGl()) {
    return (
      <div className="placard" role="alert">
        <h2>The 3D view needs WebGL 2</h2>
        <p>
          This browser has it turned off or blocked. Turn on hardware acceleration in its settings; with no GPU, start
          Chromium with --enable-unsafe-swiftshader.
        </p>
        {!embedded && <p>The outline, inspector, problems and export work without it.</p>}
      </div>
    );
  }
  return (
    <div className="viewport">
      <OpenPane isSplit={beside !== null}>
        {!embedded && <Gizmo />}
        {beside && <bdi className="pane-name floating">{name}</bdi>}
      </OpenPane>
      {beside && (
        <div ref={steerable} className="pane">
          <Pane index={1}>
            <ReferenceScene />
          </Pane>
          <bdi className="pane-name floating">{beside.name}</bdi>
        </div>
      )}
      {!embedded && (
        <>
          <ToolStrip />
          <ToolOptions />
          <ToolHint />
        </>
      )}
      <NothingInView />
      <div className="camera-corner">
        <AxisWidget />
        <div className="floating">
          <CommandButton id="frameAll" side="left" />
          {!embedded && <CommandButton id="frameSelection" side="left" />}
          <CommandButton id="orthographic" side="left" />
        </div>
      </div>
    </div>
  );
}
