import { type JSX, useEffect, useState } from "react";
import { counted } from "../../../src/edit/wording.ts";
import {
  discardSafetyCopy,
  isExported,
  refreshOffers,
  restoreSafetyCopy,
  useOffers,
} from "../../files/recovery/recovery.ts";
import type { SafetyCopy } from "../../files/recovery/recovery-database.ts";
import type { Dialog } from "../../store/layout.ts";
import { Modal } from "../widgets/modal.tsx";

function Offer({ offer }: { offer: SafetyCopy }): JSX.Element {
  const [isAsking, setAsking] = useState(false);
  const when = new Date(offer.updatedAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  return (
    <li>
      <div>
        <strong>
          <bdi>{offer.name}</bdi>
        </strong>
        <span className="muted">
          {counted(offer.position, "change")}, {isExported(offer) ? "nothing unsaved" : "not exported"} · {when}
        </span>
      </div>
      <button type="button" className="primary" onClick={() => restoreSafetyCopy(offer)}>
        Restore
      </button>
      <button
        type="button"
        onBlur={() => setAsking(false)}
        // The second half of a double click is no answer, and may land on the next offer.
        onClick={({ detail }) =>
          detail < 2 && (isAsking || isExported(offer) ? discardSafetyCopy(offer) : setAsking(true))
        }
      >
        {isAsking ? "Discard for good?" : "Discard"}
      </button>
    </li>
  );
}

export function Offers(): JSX.Element {
  const offers = useOffers((state) => state.offers);
  if (offers.length === 0) return <p className="muted">This browser holds no work but what is open in its tabs.</p>;
  return (
    <ul className="offers">
      {offers.map((offer) => (
        <Offer key={offer.id} offer={offer} />
      ))}
    </ul>
  );
}

export function RecoveryDialog(): JSX.Element {
  useEffect(() => void refreshOffers(), []);
  return (
    <Modal title="Recover work">
      <Offers />
    </Modal>
  );
}

export function UnsavedDialog({ names, answer }: Extract<Dialog, { kind: "unsaved" }>): JSX.Element {
  const others = names.length > 1 ? ` and ${counted(names.length - 1, "other frame")} have` : " has";
  return (
    <Modal title="Keep your changes?">
      <p>
        <strong>
          <bdi>{names[0]}</bdi>
        </strong>
        {others} changes that are not exported.
      </p>
      <div className="actions">
        <button type="button" onClick={() => answer("cancel")}>
          Cancel
        </button>
        <button type="button" onClick={() => answer("discard")}>
          Discard them
        </button>
        <button type="button" className="primary" onClick={() => answer("export")}>
          Download, then continue
        </button>
      </div>
    </Modal>
  );
}
