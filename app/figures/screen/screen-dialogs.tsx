import { type JSX, useState } from "react";
import { mustBeWhole, NumberField, NumberRow } from "../../panels/widgets/fields.tsx";
import { Check, ChoiceRow, Row } from "../../panels/widgets/form.tsx";
import { Confirm, Modal } from "../../panels/widgets/modal.tsx";
import { usePreferences } from "../../store/page/preferences.ts";
import { useTheme } from "../../store/page/theme.ts";
import { useSeries } from "../../store/series.ts";
import { type CaptureOptions, screenSize } from "./capture.ts";
import { saveScreenshot, saveVideo, type VideoOptions } from "./recordings.ts";

const LONGEST = { screenshot: 8192, video: 4096 };
const OPAQUE_GROUNDS = { light: "Light", dark: "Dark" };

function presets(longest: number): Record<string, string> {
  const { width, height } = screenSize();
  const times = (factor: number): string => `${Math.round(factor * width)} ${Math.round(factor * height)}`;
  const all = [
    [times(1), "As on screen"],
    [times(2), "Twice the screen"],
    [times(4), "Four times the screen"],
    ["1920 1080", "Full HD"],
    ["3840 2160", "4K"],
    ["7680 4320", "8K"],
  ];
  return Object.fromEntries(all.filter(([size]) => size.split(" ").every((side) => Number(side) <= longest)));
}

function firstOptions(factor: number): CaptureOptions {
  const { width, height } = screenSize();
  const fitting = Math.min(factor, LONGEST.video / Math.max(width, height));
  return {
    width: Math.round(fitting * width),
    height: Math.round(fitting * height),
    ground: useTheme.getState().name,
    legend: usePreferences.getState().legend,
  };
}

function PictureFields({
  use,
  options,
  set,
}: {
  use: keyof typeof LONGEST;
  options: CaptureOptions;
  set: (options: Partial<CaptureOptions>) => void;
}): JSX.Element {
  const sizes = presets(LONGEST[use]);
  const size = `${options.width} ${options.height}`;
  const check = mustBeWhole(16, LONGEST[use]);
  const choose = (chosen: string): void =>
    set({ width: Number(chosen.split(" ")[0]), height: Number(chosen.split(" ")[1]) });
  return (
    <>
      <ChoiceRow
        label="Size"
        value={size}
        options={size in sizes ? sizes : { ...sizes, [size]: "Custom" }}
        onChange={choose}
      />
      <Row label="Pixels">
        <NumberField label="Width" value={options.width} check={check} onCommit={(width) => set({ width })} />×
        <NumberField label="Height" value={options.height} check={check} onCommit={(height) => set({ height })} />
      </Row>
      <ChoiceRow
        label="Ground"
        value={options.ground}
        options={use === "screenshot" ? { ...OPAQUE_GROUNDS, transparent: "Transparent" } : OPAQUE_GROUNDS}
        onChange={(ground) => set({ ground })}
      />
      <Check label="Include the legend" checked={options.legend} onChange={(legend) => set({ legend })} />
    </>
  );
}

export function ScreenshotDialog(): JSX.Element {
  const [options, setOptions] = useState(() => firstOptions(2));
  return (
    <Modal title="Take a screenshot">
      <p className="muted">The view as it is on screen, at full detail and without the selection.</p>
      <PictureFields use="screenshot" options={options} set={(some) => setOptions({ ...options, ...some })} />
      <Confirm label="Save PNG" onConfirm={() => saveScreenshot(options)} />
    </Modal>
  );
}

export function VideoDialog(): JSX.Element {
  const isSeries = useSeries(({ frames }) => frames.length > 1);
  const [options, setOptions] = useState<VideoOptions>(() => ({
    ...firstOptions(1),
    subject: isSeries ? "series" : "turntable",
    framesPerSecond: isSeries ? 10 : 30,
    seconds: 6,
  }));
  const set = (some: Partial<VideoOptions>): void => setOptions({ ...options, ...some });
  const subjects = { turntable: "A turntable about z", ...(isSeries && { series: "The series" }) };
  return (
    <Modal title="Make a video">
      <ChoiceRow label="Of" value={options.subject} options={subjects} onChange={(subject) => set({ subject })} />
      {options.subject === "turntable" && (
        <NumberRow
          label="Seconds"
          value={options.seconds}
          check={mustBeWhole(1, 120)}
          onCommit={(seconds) => set({ seconds })}
        />
      )}
      <NumberRow
        label="Frames a second"
        value={options.framesPerSecond}
        check={mustBeWhole(1, 60)}
        onCommit={(framesPerSecond) => set({ framesPerSecond })}
      />
      <PictureFields use="video" options={options} set={set} />
      <Confirm label="Record" onConfirm={() => saveVideo(options)} />
    </Modal>
  );
}
