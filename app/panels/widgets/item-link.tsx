import type { JSX } from "react";
import type { Item } from "../../../src/arena/query.ts";
import { modeOf, selectItem } from "../../store/selection.ts";
import { itemName } from "../../store/wording.ts";
import { useWork } from "./use-work.ts";

/** A thing's name, which selects it. */
export function ItemLink({ item, text }: { item: Item; text?: string }): JSX.Element {
  const { arena } = useWork("structure");
  return (
    <button type="button" className="link" onClick={(event) => selectItem(item, modeOf(event))}>
      {text ?? itemName(arena, item)}
    </button>
  );
}
