import { ChartLine, ChartSpline } from "lucide-react";
import { togglePlaying } from "../files/frames/playback.ts";
import { showFrame } from "../files/frames/show-frame.ts";
import { useLayout } from "../store/page/layout.ts";
import { useSeries } from "../store/series.ts";
import { type Command, drawerSwitch } from "./command.ts";

export const isSeries = (): boolean => useSeries.getState().frames.length > 1;

function step(by: number): Pick<Command, "run" | "enabled" | "submenu"> {
  return { submenu: "Playback", enabled: isSeries, run: () => showFrame(useSeries.getState().wanted + by) };
}

export const SERIES_COMMANDS = {
  chartAlong: {
    title: "Chart along the selected fluxons",
    words: "profile measure curvature field expansion",
    icon: ChartSpline,
    ...drawerSwitch("profile"),
  },
  chartSeries: {
    title: "Chart the series",
    words: "run time history convergence settled displacement length open flux",
    icon: ChartLine,
    enabled: () => isSeries() || useLayout.getState().drawer === "series",
    ...drawerSwitch("series"),
  },
  play: { title: "Play or pause", keys: ["Space"], submenu: "Playback", enabled: isSeries, run: togglePlaying },
  nextFrame: { title: "Next frame", keys: ["."], ...step(1) },
  previousFrame: { title: "Previous frame", keys: [","], ...step(-1) },
} satisfies Record<string, Command>;
