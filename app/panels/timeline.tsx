import { Pause, Play, SkipBack, SkipForward } from "lucide-react";
import type { JSX } from "react";
import { shortcutOf } from "../commands/command.ts";
import { SERIES_COMMANDS } from "../commands/series-commands.ts";
import { PLAYBACK_RATES } from "../files/frames/playback.ts";
import { showFrame } from "../files/frames/show-frame.ts";
import { useLayout } from "../store/page/layout.ts";
import { usePreferences } from "../store/page/preferences.ts";
import { hasUnsavedEdits, useSeries } from "../store/series.ts";
import { CommandButton } from "./widgets/command-button.tsx";
import { Choice } from "./widgets/form.tsx";
import { IconButton } from "./widgets/icon-button.tsx";
import { useEditor } from "./widgets/use-editor.ts";

const { play, nextFrame, previousFrame } = SERIES_COMMANDS;
const RATES = Object.fromEntries(PLAYBACK_RATES.map((rate) => [rate, `${rate} fps`]));

function RateChoice(): JSX.Element {
  const rate = usePreferences(({ playbackRate }) => playbackRate);
  const choose = (chosen: string): unknown => usePreferences.setState({ playbackRate: Number(chosen) });
  return <Choice label="Frames a second" value={String(rate)} options={RATES} onChange={choose} />;
}

export function Timeline(): JSX.Element | null {
  useEditor();
  const { frames, wanted, playing } = useSeries();
  const embedded = useLayout((layout) => layout.embedded);
  if (frames.length < 2) return null;
  const buttons = [
    { icon: SkipBack, command: previousFrame, label: previousFrame.title },
    { icon: playing ? Pause : Play, command: play, label: playing ? "Pause" : "Play" },
    { icon: SkipForward, command: nextFrame, label: nextFrame.title },
  ];
  const edited = frames.flatMap((frame, i) => (hasUnsavedEdits(frame) ? [i] : []));
  return (
    <section className="timeline" aria-label="Timeline" data-returns-focus>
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
      <RateChoice />
      <CommandButton id="frameSeries" side="top" />
      {!embedded && <CommandButton id="chartSeries" side="top" />}
    </section>
  );
}
