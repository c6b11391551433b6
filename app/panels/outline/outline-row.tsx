import { ChevronRight, Eye, EyeOff } from "lucide-react";
import type { JSX, MouseEvent } from "react";
import { fluxonKind, type Item, tableOf } from "../../../src/arena/query.ts";
import { KIND_TITLES, kindColours, NEUTRAL, polarityColours } from "../../../src/figure/colouring/colours.ts";
import { frameSelection } from "../../scene/camera/framing.ts";
import { usePreferences } from "../../store/preferences.ts";
import { modeOf, selectItem, useSelection } from "../../store/selection.ts";
import { useView } from "../../store/view.ts";
import { itemName, rounded } from "../../store/wording.ts";
import { useEditor } from "../widgets/use-editor.ts";

interface OutlineRowProps {
  id: string;
  item: Item;
  top: number;
  /** Shown among search results, not in its place in the tree. */
  found: boolean;
  expanded: boolean;
  onToggle: () => void;
}

const HIDDEN_LISTS = { fluxon: "hiddenFluxons", concentration: "hiddenConcentrations" } as const;

/** Shortcuts do from the keyboard what these do for the pointer, so they are no tab stops. */
function RowButton({
  label,
  className,
  run,
  children,
}: {
  label: string;
  className: string;
  run: () => void;
  children: JSX.Element;
}): JSX.Element {
  const onClick = (event: MouseEvent): void => {
    event.stopPropagation();
    run();
  };
  return (
    <button
      type="button"
      tabIndex={-1}
      className={`icon ${className}`}
      aria-label={label}
      title={label}
      onClick={onClick}
      onDoubleClick={(event) => event.stopPropagation()}
    >
      {children}
    </button>
  );
}

export function OutlineRow({ id, item, top, found, expanded, onToggle }: OutlineRowProps): JSX.Element {
  const { arena } = useEditor("structure");
  const { kind, index } = item;
  const label = tableOf(arena, kind).label[index];
  const list = kind === "vertex" ? null : HIDDEN_LISTS[kind];
  const isHidden = useView((view) => list !== null && view[list].includes(label));
  const ownColour = useView(({ fluxonColours }) => fluxonColours[label]);
  const isSelected = useSelection((selected) => selected[kind].has(index));
  const swapped = usePreferences(({ swapPolarity }) => swapPolarity);

  const flux = arena.concentrations.flux[index];
  const [colour, detail] =
    kind === "fluxon"
      ? [
          ownColour ?? kindColours(swapped)[fluxonKind(arena, index)],
          KIND_TITLES[fluxonKind(arena, index)].toLowerCase(),
        ]
      : kind === "concentration"
        ? [
            flux === 0 ? NEUTRAL : polarityColours(swapped)[flux > 0 ? "positive" : "negative"],
            `${flux > 0 ? "+" : ""}${rounded(flux)}`,
          ]
        : [NEUTRAL, ""];
  const isBranch = kind === "fluxon" && !found;
  const toggleHidden = (): void => {
    if (list)
      useView.setState((view) => ({
        [list]: isHidden ? view[list].filter((other) => other !== label) : [...view[list], label],
      }));
  };
  return (
    // biome-ignore lint/a11y/useKeyWithClickEvents lint/a11y/useFocusableInteractive: the tree holds the focus and takes the keys
    <div
      id={id}
      role="treeitem"
      aria-label={itemName(arena, item)}
      aria-level={kind === "vertex" && !found ? 2 : 1}
      aria-selected={isSelected}
      aria-expanded={isBranch ? expanded : undefined}
      className={`outline-row ${kind} ${isHidden ? "hidden" : ""}`}
      style={{ top }}
      onClick={(event) => selectItem(item, modeOf(event))}
      onDoubleClick={frameSelection}
    >
      {isBranch && (
        <RowButton label={expanded ? "Fold" : "List its vertices"} className="twisty" run={onToggle}>
          <ChevronRight size={13} />
        </RowButton>
      )}
      <span className="swatch" style={{ background: colour }} />
      <span>{found ? itemName(arena, item) : label}</span>
      <span className="detail">{!found && detail}</span>
      {list && (
        <RowButton label={isHidden ? "Show" : "Hide"} className="eye" run={toggleHidden}>
          {isHidden ? <EyeOff size={13} /> : <Eye size={13} />}
        </RowButton>
      )}
    </div>
  );
}
