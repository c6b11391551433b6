import { Pause, Play, SkipBack, SkipForward } from "lucide-react";
import type { JSX } from "react";
import { shortcutOf } from "../commands/command.ts";
import { COMMANDS } from "../commands/commands.ts";
import { showFrame } from "../files/frames/show-frame.ts";
import { hasUnsavedEdits, useSeries } from "../store/series.ts";
import { IconButton } from "./widgets/icon-button.tsx";
import { useEditor } from "./widgets/use-editor.ts";

export function Timeline(): JSX.Element | null {
  useEditor();
  const { frames, wanted, playing } = useSeries();
  if (frames.length < 2) return null;
  const buttons = [
    { icon: SkipBack, command: COMMANDS.previousFrame, label: COMMANDS.previousFrame.title },
    { icon: playing ? Pause : Play, command: COMMANDS.play, label: playing ? "Pause" : "Play" },
    { icon: SkipForward, command: COMMANDS.nextFrame, label: COMMANDS.nextFrame.title },
  ];
  const edited = frames.flatMap((frame, i) => (hasUnsavedEdits(frame) ? [i] : []));
  return (
    <section className="timeline" aria-label="Timeline">
      {buttons.map(({ command, ...button }) => (
        <IconButton key={command.title} {...button} shortcut={shortcutOf(command)} side="top" onClick={command.run} />
      ))}
      <div className="track">
        <input
          type="range"
          aria-label="Frame"
          aria-valuetext={frames[wanted].name}
          min={0}
          max={frames.length - 1}
          value={wanted}
          onChange={({ target }) => showFrame(target.valueAsNumber)}
        />
        {edited.map((i) => (
          <span
            key={i}
            className="edited"
            title={`${frames[i].name} is edited`}
            style={{ left: `calc(8px + (100% - 16px) * ${i / (frames.length - 1)})` }}
          />
        ))}
      </div>
      <span className="count">
        {wanted + 1} / {frames.length}
      </span>
    </section>
  );
}
