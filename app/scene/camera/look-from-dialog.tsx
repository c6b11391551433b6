import { type JSX, useState } from "react";
import { subtract } from "../../../src/arena/vector.ts";
import { type Viewpoint, viewpointOf } from "../../../src/figure/camera/camera.ts";
import { mustBeLatitude, NumberRow } from "../../panels/widgets/fields.tsx";
import { Confirm, Modal } from "../../panels/widgets/modal.tsx";
import { currentArena } from "../../store/document.ts";
import { currentPose } from "./camera.ts";
import { lookFromViewpoint } from "./framing.ts";

function viewpointNow(): Viewpoint {
  const { boundary } = currentArena().settings;
  const { eye, pivot } = currentPose();
  const { longitude, latitude } = viewpointOf(subtract(eye, boundary?.type === "sphere" ? boundary.center : pivot));
  return { longitude: Math.round(10 * longitude) / 10, latitude: Math.round(10 * latitude) / 10 + 0 };
}

export function LookFromDialog(): JSX.Element {
  const [start] = useState(viewpointNow);
  const [longitude, setLongitude] = useState(start.longitude);
  const [latitude, setLatitude] = useState(start.latitude);
  return (
    <Modal title="Look from a longitude and latitude">
      <p className="muted">Longitude 0° is +x, longitude 90° is +y, and north is +z.</p>
      <form>
        <NumberRow label="Longitude (°)" value={longitude} onCommit={setLongitude} />
        <NumberRow label="Latitude (°)" value={latitude} check={mustBeLatitude} onCommit={setLatitude} />
        <Confirm label="Look" onConfirm={() => lookFromViewpoint({ longitude, latitude })} />
      </form>
    </Modal>
  );
}
