import { type JSX, useEffect, useRef } from "react";
import { useSketch, useTool } from "../store/tool.ts";
import { hintFor } from "../tools/hints.ts";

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
