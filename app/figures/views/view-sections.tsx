import { Download, Scan, Trash2 } from "lucide-react";
import { type FormEvent, type JSX, useEffect, useState } from "react";
import type { FigureView } from "../../../src/figure/view/figure-view.ts";
import { cameraNumbersOf, fitted } from "../../../src/figure/view/view-parts.ts";
import { askForFiles } from "../../files/opening/intake.ts";
import { Section } from "../../panels/widgets/form.tsx";
import { IconButton } from "../../panels/widgets/icon-button.tsx";
import { currentCamera } from "../../scene/camera/camera.ts";
import { useCameraMoves } from "../../scene/camera/use-camera-moves.ts";
import { usePreferences } from "../../store/page/preferences.ts";
import { CameraFields } from "./camera-fields.tsx";
import { deleteView, downloadView, keepView, loadSavedViews, openViewFile, useSavedViews } from "./saved-views.ts";
import { showCamera, showView, viewOnScreen } from "./screen-view.ts";
import "./views.css";

function CameraSection(): JSX.Element {
  useCameraMoves();
  const projection = usePreferences((preferences) => preferences.projection);
  return (
    <Section title="Camera">
      <CameraFields camera={cameraNumbersOf({ ...currentCamera(), projection })} onChange={showCamera} />
    </Section>
  );
}

function SavedView({ view }: { view: FigureView }): JSX.Element {
  const { name } = view;

  return (
    <li>
      <button type="button" className="view-name" title={`Show ${name}`} onClick={() => showView(view)}>
        {name}
      </button>
      <IconButton
        icon={Scan}
        label={`Show ${name}, fitted to this arena`}
        onClick={() => showView({ ...view, camera: fitted(view.camera) })}
      />
      <IconButton icon={Download} label={`Save ${name} as a file`} onClick={() => downloadView(view)} />
      <IconButton icon={Trash2} label={`Delete ${name}`} onClick={() => deleteView(name)} />
    </li>
  );
}

function SavedViews(): JSX.Element {
  const { views } = useSavedViews();
  const [name, setName] = useState("");
  useEffect(loadSavedViews, []);
  let unused = 1;
  while (views.some((view) => view.name === `View ${unused}`)) unused++;
  const add = (event: FormEvent): void => {
    event.preventDefault();
    keepView(viewOnScreen(name.trim() || `View ${unused}`));
    setName("");
  };
  const load = (): void => askForFiles({}, ([file]) => file && openViewFile(file.name, file));
  return (
    <Section title="Named views">
      {views.length > 0 && (
        <ul className="saved-views">
          {views.map((view) => (
            <SavedView key={view.name} view={view} />
          ))}
        </ul>
      )}
      <form className="new-view" onSubmit={add}>
        <input
          type="text"
          aria-label="Name for this view"
          placeholder={`View ${unused}`}
          maxLength={100}
          value={name}
          onChange={({ target }) => setName(target.value)}
        />
        <button type="submit">Add</button>
        <button type="button" title="Load a view file" onClick={load}>
          Load…
        </button>
      </form>
    </Section>
  );
}

/** The View tab's last sections. */
export default function ViewSections(): JSX.Element {
  return (
    <>
      <CameraSection />
      <SavedViews />
    </>
  );
}
