import { type JSX, useEffect, useState } from "react";
import { LIVE } from "../../../src/arena/arena.ts";
import { whereIsArena } from "../../../src/figure/camera/in-view.ts";
import { isSun, meetSurface } from "../../../src/figure/camera/sight.ts";
import { CommandButton } from "../../panels/widgets/command-button.tsx";
import { useAppearance } from "../../store/appearance.ts";
import { changeSettled } from "../../store/history.ts";
import { useSeries } from "../../store/series.ts";
import { isDrawing } from "../../store/tool.ts";
import { useView } from "../../store/view.ts";
import { cameraMoved, currentLens } from "../camera/camera.ts";

/** A search that finds nothing looks at every fluxel, so it is made no more often than this. */
const CHECK_MS = 300;

type Whereabouts = ReturnType<typeof whereIsArena>;

function whereabouts(): Whereabouts {
  const { appearance } = useAppearance.getState();
  if (!appearance || isDrawing()) return "in view";
  const { arena, visibility } = appearance;
  const { boundary } = arena.settings;
  const lens = currentLens();
  const isEmpty = ![arena.fluxons, arena.concentrations].some(({ state, count }) =>
    state.subarray(0, count).includes(LIVE),
  );
  if (isEmpty) return "in view";
  const found = whereIsArena(arena, lens, visibility, useView.getState().clip);
  // Someone who has zoomed in on the Sun's surface is not lost.
  const facesSun = isSun(boundary) && meetSurface(lens.rayTo(lens.camera.pivot), boundary) !== null;
  return found === "elsewhere" && facesSun ? "in view" : found;
}

/** Says why the picture is empty, and offers the way back. */
export function NothingInView(): JSX.Element | null {
  const [found, setFound] = useState<Whereabouts>("in view");
  const isSeries = useSeries(({ frames }) => frames.length > 1);
  useEffect(() => {
    let timer: ReturnType<typeof setTimeout> | undefined;
    const checkSoon = (): void => {
      timer ??= setTimeout(() => {
        timer = undefined;
        setFound(whereabouts());
      }, CHECK_MS);
    };
    const stops = [
      cameraMoved.listen(checkSoon),
      changeSettled.listen(checkSoon),
      useAppearance.subscribe(checkSoon),
      useView.subscribe(checkSoon),
    ];
    checkSoon();
    return () => {
      for (const stop of stops) stop();
      clearTimeout(timer);
    };
  }, []);
  if (found === "in view") return null;
  return (
    <div className="nothing-in-view floating" role="note">
      <span>{found === "hidden" ? "Everything is hidden or clipped." : "Nothing is in view."}</span>
      {found === "hidden" ? (
        <CommandButton id="showAll" text="Show everything" />
      ) : (
        <CommandButton id="frameAll" text="Frame the fluxons" />
      )}
      {found === "elsewhere" && isSeries && <CommandButton id="frameSeries" text="Frame the whole series" />}
    </div>
  );
}
