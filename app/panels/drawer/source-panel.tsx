import type { JSX } from "react";
import type { Item } from "../../../src/arena/query.ts";
import { savedRows } from "../../../src/format/saving/saved-rows.ts";
import { ITEM_KINDS, useSelection } from "../../store/selection.ts";
import { useEditor } from "../widgets/use-editor.ts";

const MOST_ROWS = 400;

export function SourcePanel(): JSX.Element {
  const { document } = useEditor();
  const selected = useSelection();
  const items: Item[] = [];
  for (const kind of ITEM_KINDS) {
    for (const index of selected[kind]) if (items.push({ kind, index }) > MOST_ROWS) break;
  }
  if (items.length === 0) return <p className="empty">Select something to see its rows.</p>;
  const rows = savedRows(document, items, MOST_ROWS + 1);
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: so that the keyboard can scroll it
    <pre className="scroller source" tabIndex={0}>
      {rows.slice(0, MOST_ROWS).map(({ line, text, changed }, i) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: new rows have no line yet
        <div key={i} className={changed ? "changed" : undefined} data-line={line || "new"}>
          {text}
        </div>
      ))}
      {rows.length > MOST_ROWS && (
        <div className="muted" data-line="">
          Only the first {MOST_ROWS} rows are shown.
        </div>
      )}
    </pre>
  );
}
