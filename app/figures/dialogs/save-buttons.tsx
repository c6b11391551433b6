import type { JSX, MouseEvent, ReactNode } from "react";
import type { FigureFormat } from "../../../src/figure/writers/formats.ts";
import { fieldsAreSound } from "../../panels/widgets/fields.tsx";
import { closeDialog } from "../../store/page/layout.ts";
import { CAN_WRITE_PDF } from "../writing/write-picture.ts";

const FORMATS: FigureFormat[] = CAN_WRITE_PDF ? ["png", "svg", "pdf"] : ["png", "svg"];

/** A dialog's last row: its other buttons, then one for each format, which closes the dialog. */
export function SaveButtons({
  save,
  children,
}: {
  save: (format: FigureFormat) => unknown;
  children?: ReactNode;
}): JSX.Element {
  const confirm = (event: MouseEvent, format: FigureFormat): void => {
    if (!fieldsAreSound(event.currentTarget)) return;
    closeDialog();
    save(format);
  };
  return (
    <div className="actions">
      <div className="other-actions">{children}</div>
      {FORMATS.map((format) => (
        <button
          key={format}
          type="button"
          className={format === FORMATS.at(-1) ? "primary" : undefined}
          onClick={(event) => confirm(event, format)}
        >
          Save {format.toUpperCase()}
        </button>
      ))}
    </div>
  );
}
