import type { JSX } from "react";
import type { FigureView } from "../../../src/figure/view/figure-view.ts";
import { mustBePositive, NumberField, NumberRow, VectorFields } from "../../panels/widgets/fields.tsx";
import { ChoiceRow, Row } from "../../panels/widgets/form.tsx";
import { mustBeWithin } from "../dialogs/optional-number.tsx";
import "./views.css";

type CameraNumbers = FigureView["camera"];

/** The pivot and the distance are left out while they are fitted. */
export function CameraFields({
  camera,
  onChange,
}: {
  camera: CameraNumbers;
  onChange: (camera: CameraNumbers) => void;
}): JSX.Element {
  const set = (some: Partial<CameraNumbers>): void => onChange({ ...camera, ...some });
  return (
    <>
      <ChoiceRow
        label="Projection"
        value={camera.projection}
        options={{ perspective: "Perspective", orthographic: "Orthographic" }}
        onChange={(projection) => set({ projection })}
      />
      <Row label="Lon, lat (°)">
        <NumberField label="Camera longitude" value={camera.longitude} onCommit={(longitude) => set({ longitude })} />
        <NumberField
          label="Camera latitude"
          value={camera.latitude}
          check={mustBeWithin([-90, 90])}
          onCommit={(latitude) => set({ latitude })}
        />
      </Row>
      {camera.pivot && (
        <div className="camera-pivot">
          <Row label="Looks at x, y, z">
            <VectorFields label="Camera pivot" value={camera.pivot} onCommit={(pivot) => set({ pivot })} />
          </Row>
        </div>
      )}
      {camera.distance !== null && (
        <NumberRow
          caption="Distance"
          label="Camera distance"
          value={camera.distance}
          check={mustBePositive}
          onCommit={(distance) => set({ distance })}
        />
      )}
    </>
  );
}
