import { type JSX, useCallback, useEffect, useMemo, useState } from "react";
import type { Arena } from "../../../src/arena/arena.ts";
import { patchOf } from "../../../src/edit/change.ts";
import { COLOUR_MAPS } from "../../../src/figure/colouring/colours.ts";
import { showsOf } from "../../../src/figure/view/visibility.ts";
import { drawFootpointMap, type FootpointMap as Subject } from "../../../src/sun/footpoints/map-drawing.ts";
import {
  footpointMarks,
  isOpenCorona,
  MAP_MODES,
  type MapMode,
  type Marks,
  openEndMarks,
  showsOpenEnds,
} from "../../../src/sun/footpoints/marks.ts";
import type { MapWindow } from "../../../src/sun/footpoints/plot.ts";
import { SaveDrawingButton } from "../../figures/save-drawing-button.tsx";
import { stemOf } from "../../files/saving/download.ts";
import { useAppearance } from "../../store/appearance.ts";
import { changeSettled } from "../../store/history.ts";
import { usePreferences } from "../../store/page/preferences.ts";
import { useMap, visibleMap } from "../../sun/map-store.ts";
import { Choice } from "../widgets/form.tsx";
import { useDerived, useEditor } from "../widgets/use-editor.ts";
import { MapCanvas } from "./map-canvas.tsx";
import "./footpoint-map.css";

/** Most edits move no footpoint, and need not lay them all out again. Any edit may move an open end. */
function useMarks(ofOpenEnds: boolean): Marks {
  const [moves, setMoves] = useState(0);
  useEffect(
    () =>
      changeSettled.listen((change) => patchOf(change, "concentrations", "position") && setMoves((count) => count + 1)),
    [],
  );
  // biome-ignore lint/correctness/useExhaustiveDependencies: the arena changes in place, and `moves` says when
  const derive = useCallback(
    (arena: Arena) => (ofOpenEnds ? openEndMarks : footpointMarks)(arena),
    [moves, ofOpenEnds],
  );
  return useDerived(ofOpenEnds ? "revision" : "structure", derive);
}

/** While the view is coloured by expansion too, a colour means the same in both. */
function useExpansionRamp(): Subject["expansionRamp"] {
  const isShared = usePreferences(({ colourBy }) => colourBy === "expansion");
  const colourMap = usePreferences((preferences) => preferences.colourMap);
  const shared = useAppearance(({ appearance }) => (isShared ? appearance?.colouring.legend.ramp : null));
  return useMemo(() => shared ?? { colour: COLOUR_MAPS[colourMap] }, [shared, colourMap]);
}

function useSubject(arena: Arena, mode: MapMode): Subject | null {
  const marks = useMarks(showsOpenEnds(mode));
  const map = useMap(visibleMap);
  const swapPolarity = usePreferences((preferences) => preferences.swapPolarity);
  const { appearance, arrivals } = useAppearance();
  const [expansion, setExpansion] = useState<Float64Array | null>(null);
  // biome-ignore lint/correctness/useExhaustiveDependencies: asking starts a worker after an edit, and `arrivals` says when it is done
  useEffect(() => {
    setExpansion((mode === "expansion" && appearance?.values.measure("expansion")) || null);
  }, [appearance, mode, marks, arrivals]);
  const expansionRamp = useExpansionRamp();
  const visibility = appearance?.visibility;
  return useMemo(
    () =>
      visibility
        ? { arena, mode, marks, shows: showsOf(visibility, marks.kind), map, expansion, expansionRamp, swapPolarity }
        : null,
    [arena, mode, marks, visibility, map, expansion, expansionRamp, swapPolarity],
  );
}

export function FootpointMap(): JSX.Element {
  const { arena, name } = useEditor("structure");
  const hasModes = useDerived("structure", isOpenCorona);
  const [chosen, setChosen] = useState<MapMode>("openness");
  const [window, setWindow] = useState<MapWindow | null>(null);
  const subject = useSubject(arena, hasModes ? chosen : "polarity");
  if (!subject) return <div className="map" />;
  const isPlane = subject.marks.projection.kind === "plane";
  return (
    <>
      <div className="map-controls" data-returns-focus>
        {hasModes && <Choice label="Show on the map" value={chosen} options={MAP_MODES} onChange={setChosen} />}
        <SaveDrawingButton
          label="Save the footpoint map as a figure"
          name={`${stemOf(name)}-footpoints`}
          aspect={isPlane ? 0.85 : 0.58}
          draw={(sheet) => drawFootpointMap(subject, sheet, window).drawing}
        />
      </div>
      <MapCanvas subject={subject} window={window} setWindow={setWindow} />
    </>
  );
}
