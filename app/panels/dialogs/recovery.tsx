import { type JSX, useEffect, useState } from "react";
import { counted } from "../../../src/edit/wording.ts";
import {
  discardSafetyCopy,
  isSaved,
  refreshOffers,
  restoreSafetyCopy,
  useOffers,
} from "../../files/recovery/recovery.ts";
import type { SafetyCopy } from "../../files/recovery/recovery-database.ts";
import { Modal } from "../widgets/modal.tsx";
import { FileName } from "./question.tsx";
import { showDialog } from "./show-dialog.tsx";

function Offer({ offer }: { offer: SafetyCopy }): JSX.Element {
  const [isAsking, setAsking] = useState(false);
  const when = new Date(offer.updatedAt).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "short" });
  return (
    <li>
      <div>
        <FileName name={offer.name} />
        <span className="muted">
          {counted(offer.position, "change")}, {isSaved(offer) ? "nothing unsaved" : "not saved"} · {when}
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
          detail < 2 && (isAsking || isSaved(offer) ? discardSafetyCopy(offer) : setAsking(true))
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

function RecoveryDialog(): JSX.Element {
  useEffect(() => void refreshOffers(), []);
  return (
    <Modal title="Recover work">
      <Offers />
    </Modal>
  );
}

export const showRecoveryDialog = (): Promise<void> => showDialog(() => RecoveryDialog, {});
