import { useEffect, useReducer } from "react";
import { cameraMoved } from "./camera.ts";

/** Renders the component again whenever the camera moves. For small leaves only. */
export function useCameraMoves(): void {
  const [, render] = useReducer((count: number) => count + 1, 0);
  useEffect(() => cameraMoved.listen(render), []);
}
