import { type JSX, useCallback, useState } from "react";
import type { Drawing } from "../../../src/figure/drawing/drawing.ts";
import { type OpenPage, openPresetPage, type Sheet, sheetOf } from "../../../src/figure/drawing/page.ts";
import { stemOf } from "../../files/saving/download.ts";
import { Modal } from "../../panels/widgets/modal.tsx";
import { perPage } from "../../store/scope.ts";
import { PageFields } from "./page-fields.tsx";
import { Preview } from "./preview.tsx";
import { SaveButtons } from "./save-buttons.tsx";
import "./figures.css";

export interface DrawingDialogProps {
  /** The dialog's title. */
  label: string;
  /** The file's name, without an ending. */
  name: string;
  /** The height that suits the drawing, as a share of its width. */
  aspect: number;
  draw: (sheet: Sheet) => Drawing | Promise<Drawing>;
}

/** The page that each kind of drawing was last given, by the dialog's title. */
const lastPages = perPage(() => new Map<string, OpenPage>());

export function DrawingDialog({ label, name, aspect, draw }: DrawingDialogProps): JSX.Element {
  const [page, setPage] = useState(lastPages().get(label) ?? openPresetPage("one-column"));
  const picture = useCallback(
    async () => ({ drawing: await draw(sheetOf({ ...page, height: page.height ?? aspect * page.width })) }),
    [draw, page, aspect],
  );
  const change = (next: OpenPage): void => {
    lastPages().set(label, next);
    setPage(next);
  };
  return (
    <Modal title={label} className="widest figure-dialog">
      <div className="figure-layout">
        <div className="figure-options">
          <PageFields page={page} onChange={change} />
        </div>
        <Preview picture={picture} page={page} />
      </div>
      <SaveButtons name={stemOf(name)} picture={picture} dpi={page.dpi} />
    </Modal>
  );
}
