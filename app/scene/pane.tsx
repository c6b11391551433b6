import { Canvas, useFrame, useThree } from "@react-three/fiber";
import { type JSX, type ReactNode, useDeferredValue, useEffect, useLayoutEffect, useMemo, useState } from "react";
import { setConsoleFunction } from "three";
import { usePreferences } from "../store/page/preferences.ts";
import { useTheme } from "../store/page/theme.ts";
import { cameraMoved } from "./camera/camera.ts";
import { Refiner } from "./gpu/refiner.ts";
import { Stage, StageContext, stages } from "./stage.ts";

/** Edges are smoothed in the shaders: multisampling would cost a software renderer 2.6 times as much. */
const CONTEXT = {
  antialias: false,
  alpha: true,
  preserveDrawingBuffer: true,
  powerPreference: "high-performance",
} as const;
const RESTORE_DELAY_MS = 500;

// react-three-fiber makes a Clock, which three has deprecated, and asks a context that is lost already to go.
const HARMLESS = /^THREE\.Clock|WEBGL_lose_context/;
function silenceHarmlessWarnings(): void {
  setConsoleFunction((level, message, ...rest) => {
    if (!HARMLESS.test(message)) console[level](message, ...rest);
  });
}

interface PaneProps {
  /** 0 for the open arena, 1 for the one beside it. */
  index: number;
  children: ReactNode;
}

function StageRoot({ index, children, onLost }: PaneProps & { onLost: () => void }): JSX.Element {
  const renderer = useThree((state) => state.gl);
  const scene = useThree((state) => state.scene);
  const invalidate = useThree((state) => state.invalidate);
  const { stage, refiner } = useMemo(() => {
    const made = new Stage(renderer, scene);
    const drawer = new Refiner(made, () => invalidate());
    made.redraw = () => drawer.restart();
    return { stage: made, refiner: drawer };
  }, [renderer, scene, invalidate]);

  // A priority takes drawing over from react-three-fiber.
  useFrame(() => void refiner.drawFrame(), 1);

  // Each of these changes the picture, or clears the canvas, without changing the scene.
  useThree((state) => state.size);
  useThree((state) => state.viewport.dpr);
  useTheme();
  usePreferences((preferences) => preferences.depthCue);
  useLayoutEffect(() => stage.redraw());

  useEffect(() => {
    stages[index] = stage;
    const stopListening = cameraMoved.listen(() => {
      stage.editing = false;
      stage.redraw();
    });
    renderer.domElement.addEventListener("webglcontextlost", onLost);
    return () => {
      if (stages[index] === stage) stages[index] = undefined;
      stopListening();
      refiner.stop();
      renderer.domElement.removeEventListener("webglcontextlost", onLost);
    };
  }, [stage, refiner, renderer, index, onLost]);

  return <StageContext value={stage}>{children}</StageContext>;
}

/** Its children are built in slices, and not in the task that makes the renderer. */
function Deferred({ children }: { children: ReactNode }): ReactNode {
  return useDeferredValue(true, false) && children;
}

/** One canvas. The scene is derived from the store, so a lost context is cured by building the canvas again. */
export function Pane({ index, children }: PaneProps): JSX.Element {
  useLayoutEffect(silenceHarmlessWarnings, []);
  const [generation, setGeneration] = useState(0);
  const [onLost] = useState(() => () => void setTimeout(() => setGeneration((n) => n + 1), RESTORE_DELAY_MS));
  return (
    <Canvas
      key={generation}
      className="gl"
      frameloop="demand"
      gl={CONTEXT}
      dpr={[1, 2]}
      resize={{ scroll: false }}
      flat
      linear
      legacy
    >
      <Deferred>
        <StageRoot index={index} onLost={onLost}>
          {children}
        </StageRoot>
      </Deferred>
    </Canvas>
  );
}
