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
import { isSavedThroughServer } from "../../files/server-link.ts";
import type { Dialog } from "../../store/page/layout.ts";
import { unsavedFrames } from "../../store/series.ts";
import { Modal } from "../widgets/modal.tsx";
import { FileName, Question } from "./question.tsx";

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
  const canSave = unsavedFrames().every((frame) => frame.local || isSavedThroughServer(frame));
  const choices = [
    ["discard", "Discard them"] as const,
    ["export", "Download, then continue"] as const,
    ...(canSave ? [["save", "Save, then continue"] as const] : []),
  ];
  return (
    <Question title="Keep your changes?" choices={choices} answer={answer}>
      <p>
        <FileName name={names[0]} />
        {others} changes that are not saved.
      </p>
    </Question>
  );
}
