import { type JSX, useState } from "react";
import { verticesOf } from "../../../src/arena/query.ts";
import { roundLength } from "../../../src/geometry/extent.ts";
import { operate, sayIfUnchanged } from "../../operations/operate.ts";
import { currentArena } from "../../store/document.ts";
import { selectionForEdit, touchedFluxons, useSelection } from "../../store/selection.ts";
import { mustBePositive, mustBeWhole, NumberRow } from "../widgets/fields.tsx";
import { Confirm, Modal } from "../widgets/modal.tsx";

const MOST_RESAMPLED = 1_000_000;

export function ResampleDialog(): JSX.Element {
  // Another file or frame may come on screen under the dialog, and its fluxons have other indices.
  const fluxons = [...touchedFluxons(currentArena(), useSelection())];
  const [count, setCount] = useState(() => Math.max(1, verticesOf(currentArena(), fluxons[0]).length - 2));
  return (
    <Modal title="Resample">
      <p className="muted">Spaces each selected fluxon's interior vertices evenly along it.</p>
      <form>
        <NumberRow
          label="Vertices"
          value={count}
          check={mustBeWhole(1, Math.ceil(MOST_RESAMPLED / fluxons.length))}
          onCommit={setCount}
        />
        <Confirm label="Resample" onConfirm={() => operate("resample", fluxons, count).then(sayIfUnchanged)} />
      </form>
    </Modal>
  );
}

export function SimplifyDialog(): JSX.Element {
  const [tolerance, setTolerance] = useState(() => roundLength(currentArena(), 0.002));
  return (
    <Modal title="Simplify">
      <p className="muted">Deletes selected vertices as long as the fluxon stays within this distance of its course.</p>
      <form>
        <NumberRow label="Tolerance" value={tolerance} check={mustBePositive} onCommit={setTolerance} />
        <Confirm
          label="Simplify"
          onConfirm={() => operate("simplify", selectionForEdit(), tolerance).then(sayIfUnchanged)}
        />
      </form>
    </Modal>
  );
}
