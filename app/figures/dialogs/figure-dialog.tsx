import { type JSX, useCallback, useEffect, useState } from "react";
import type { FigureView } from "../../../src/figure/view/figure-view.ts";
import { fitted } from "../../../src/figure/view/view-parts.ts";
import { stemOf } from "../../files/saving/download.ts";
import { ChoiceRow } from "../../panels/widgets/form.tsx";
import { Modal } from "../../panels/widgets/modal.tsx";
import { type Appearance, useAppearance } from "../../store/appearance.ts";
import { currentEditor } from "../../store/document.ts";
import { stopPlaying } from "../../store/series.ts";
import { rememberFigureSettings } from "../figure-settings.ts";
import { firstFigureView, pictureOf, withScreenRange } from "../screen-figure.ts";
import { CameraFields } from "../views/camera-fields.tsx";
import { downloadView } from "../views/saved-views.ts";
import { viewOnScreen } from "../views/screen-view.ts";
import type { Choices } from "../writing/jobs.ts";
import { AnnotationFields, LineFields } from "./annotation-fields.tsx";
import { CommandBox } from "./command-box.tsx";
import { PageFields } from "./page-fields.tsx";
import { Preview } from "./preview.tsx";
import { SaveButtons } from "./save-buttons.tsx";
import "./figures.css";

function FigureForm({ appearance }: { appearance: Appearance }): JSX.Element {
  const [view, setView] = useState(firstFigureView);
  const [chosen, setChosen] = useState<Choices>();
  const [showsCommand, setShowsCommand] = useState(false);
  useEffect(stopPlaying, []);
  // biome-ignore lint/correctness/useExhaustiveDependencies: a watched run may bring a new frame under the dialog.
  const picture = useCallback((signal: AbortSignal) => pictureOf(view, signal), [view, appearance]);
  const change = (next: FigureView): void => {
    rememberFigureSettings(next);
    setView(next);
  };
  const frameBy = (framing: "fit" | "fixed"): void => {
    const { pivot, distance } = viewOnScreen().camera;
    change({ ...view, camera: framing === "fit" ? fitted(view.camera) : { ...view.camera, pivot, distance } });
  };
  const stem = stemOf(currentEditor().name);
  return (
    <>
      <div className="figure-layout">
        <div className="figure-options">
          <h3>Page</h3>
          <PageFields page={view.page} onChange={(page) => change({ ...view, page })} />
          <h3>Annotations</h3>
          <AnnotationFields view={view} chosen={chosen} onChange={change} />
          <h3>Camera</h3>
          <ChoiceRow
            label="Framing"
            value={view.camera.distance === null ? "fit" : "fixed"}
            options={{ fit: "Fit the arena", fixed: "As on screen" }}
            onChange={frameBy}
          />
          <CameraFields camera={view.camera} onChange={(camera) => change({ ...view, camera })} />
          <h3>Lines</h3>
          <LineFields view={view} chosen={chosen} onChange={change} />
          <p className="muted">Set colours, filters and the map in the View tab.</p>
        </div>
        <Preview picture={picture} page={view.page} onChosen={setChosen} />
      </div>
      {showsCommand && <CommandBox view={withScreenRange(view)} stem={stem} />}
      <SaveButtons name={stem} picture={picture} dpi={view.page.dpi}>
        <button type="button" aria-expanded={showsCommand} onClick={() => setShowsCommand(!showsCommand)}>
          Command line
        </button>
        <button type="button" onClick={() => downloadView(withScreenRange(view), stem)}>
          Save the view
        </button>
      </SaveButtons>
    </>
  );
}

export function FigureDialog(): JSX.Element {
  const appearance = useAppearance((state) => state.appearance);
  return (
    <Modal title="Make a figure" className="widest figure-dialog">
      {appearance && <FigureForm appearance={appearance} />}
    </Modal>
  );
}
