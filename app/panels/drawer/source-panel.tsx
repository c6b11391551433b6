import { Pencil } from "lucide-react";
import { type JSX, useState } from "react";
import type { Item } from "../../../src/arena/query.ts";
import { savedRows } from "../../../src/format/saving/saved-rows.ts";
import { ITEM_KINDS, useSelection } from "../../store/selection.ts";
import { useEditor } from "../widgets/use-editor.ts";
import { retype } from "./source-retyping.ts";
import { RowEditor } from "./source-row-editor.tsx";

const MOST_ROWS = 400;

export function SourcePanel(): JSX.Element {
  const { document } = useEditor();
  const selected = useSelection();
  // By its line and text, so that the field closes if an edit or another selection changes the row.
  const [retyping, setRetyping] = useState<string | null>(null);
  const items: Item[] = [];
  for (const kind of ITEM_KINDS) {
    for (const index of selected[kind]) if (items.push({ kind, index }) > MOST_ROWS) break;
  }
  if (items.length === 0) return <p className="empty">Select something to see its rows, and to retype them.</p>;
  const rows = savedRows(document, items, MOST_ROWS + 1);
  return (
    <div className="scroller source">
      {rows.slice(0, MOST_ROWS).map((row) => {
        const { line, text, changed } = row;
        const key = `${line} ${text}`;
        if (key === retyping)
          return <RowEditor key={key} row={row} onApply={retype} onClose={() => setRetyping(null)} />;
        const label = line > 0 ? `Retype line ${line}` : "Retype this new row";
        return (
          <div key={key} className={changed ? "source-row changed" : "source-row"} data-line={line || "new"}>
            <button type="button" className="icon" aria-label={label} title={label} onClick={() => setRetyping(key)}>
              <Pencil size={12} aria-hidden="true" />
            </button>
            {text}
          </div>
        );
      })}
      {rows.length > MOST_ROWS && (
        <div className="muted" data-line="">
          Only the first {MOST_ROWS} rows are shown.
        </div>
      )}
    </div>
  );
}
