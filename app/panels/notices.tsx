import { X } from "lucide-react";
import type { JSX } from "react";
import { dismiss, type Notice, useNotices } from "../store/page/notices.ts";
import { SeverityIcon } from "./widgets/severity-icon.tsx";

/** In pixels, from the foot of the side panel up to the messages. */
const NOTICES_MARGIN = 16;

function Toast({ id, tone, text, action }: Notice): JSX.Element {
  const act = (): void => {
    dismiss(id);
    action?.run();
  };
  return (
    <div className="notice" role={tone === "info" ? undefined : "alert"}>
      <SeverityIcon severity={tone} size={16} />
      <p>{text}</p>
      {action && (
        <button type="button" onClick={act}>
          {action.label}
        </button>
      )}
      <button type="button" className="icon" aria-label="Dismiss" onClick={() => dismiss(id)}>
        <X size={14} aria-hidden="true" />
      </button>
    </div>
  );
}

function matchNoticesHeight(room: HTMLDivElement): () => void {
  const observer = new ResizeObserver(([{ contentRect }]) => {
    room.style.height = `${contentRect.height && contentRect.height + NOTICES_MARGIN}px`;
  });
  for (const notices of document.getElementsByClassName("notices")) observer.observe(notices);
  return () => observer.disconnect();
}

/** Ends a panel that the messages lie over, so that its last controls can be scrolled clear of them. */
export const RoomForNotices = (): JSX.Element => <div ref={matchNoticesHeight} />;

/** Messages, and the progress of long work. */
export function Notices(): JSX.Element {
  const { notices, tasks } = useNotices();
  const task = tasks.at(0);
  return (
    <section className="notices" aria-label="Messages" aria-live="polite">
      {notices.map((notice) => (
        <Toast key={notice.id} {...notice} />
      ))}
      {task && (
        <div className="notice task">
          <p>{task.label}…</p>
          <progress aria-label={task.label} value={task.fraction ?? undefined} />
          <button type="button" onClick={task.cancel}>
            Cancel
          </button>
        </div>
      )}
    </section>
  );
}
