import type { JSX } from "react";
import type { Item } from "../../../src/arena/query.ts";
import { itemName } from "../../store/page/wording.ts";
import { modeOf, selectItem } from "../../store/selection.ts";
import { useEditor } from "./use-editor.ts";

/** A thing's name, which selects it. */
export function ItemLink({ item, text }: { item: Item; text?: string }): JSX.Element {
  const { arena } = useEditor("structure");
  return (
    <button type="button" className="link" onClick={(event) => selectItem(item, modeOf(event))}>
      {text ?? itemName(arena, item)}
    </button>
  );
}
