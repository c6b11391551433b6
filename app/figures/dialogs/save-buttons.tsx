import { type JSX, type MouseEvent, type ReactNode, useRef, useState } from "react";
import type { FigureFormat } from "../../../src/figure/writers/formats.ts";
import { fieldsAreSound } from "../../panels/widgets/fields.tsx";
import { notify, useNotices } from "../../store/page/notices.ts";
import { CAN_WRITE_PDF, type Outcome, type PictureSource, SAVING_TASK, savePicture } from "../writing/write-picture.ts";

const FORMATS: FigureFormat[] = CAN_WRITE_PDF ? ["png", "svg", "pdf"] : ["png", "svg"];

interface SaveButtonsProps {
  /** The file's name, without an ending. */
  name: string;
  picture: PictureSource;
  dpi: number;
  children?: ReactNode;
}

/**
 * A dialog's last row: its other buttons, then one for each format. The dialog stays open for the next format. It covers
 * the page's messages, so progress and the outcome show here.
 */
export function SaveButtons({ name, picture, dpi, children }: SaveButtonsProps): JSX.Element {
  const row = useRef<HTMLDivElement>(null);
  const task = useNotices(({ tasks }) => tasks.find(({ label }) => label === SAVING_TASK));
  const [last, setLast] = useState<{ of: PictureSource; outcome: Outcome | null }>();
  const save = async (event: MouseEvent, format: FigureFormat): Promise<void> => {
    if (!fieldsAreSound(event.currentTarget)) return;
    const outcome = await savePicture(name, picture, format, dpi);
    if (row.current) setLast({ of: picture, outcome });
    else if (outcome && outcome.tone !== "info") notify(outcome.tone, outcome.text);
  };
  // Once the figure is changed, it is no longer the one that was saved.
  const outcome = last?.of === picture ? last.outcome : null;
  return (
    <div ref={row} className="actions figure-actions">
      {children}
      <div className="figure-outcome" aria-live="polite">
        {task ? (
          <>
            <progress aria-label={task.label} value={task.fraction ?? undefined} />
            <button type="button" onClick={task.cancel}>
              Cancel
            </button>
          </>
        ) : (
          outcome && <p data-tone={outcome.tone}>{outcome.text}</p>
        )}
      </div>
      {FORMATS.map((format) => (
        <button
          key={format}
          type="button"
          className={format === FORMATS.at(-1) ? "primary" : undefined}
          onClick={(event) => save(event, format)}
        >
          Save {format.toUpperCase()}
        </button>
      ))}
    </div>
  );
}
