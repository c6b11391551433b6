import { ChevronRight, Eye, EyeOff } from "lucide-react";
import type { JSX, MouseEvent } from "react";
import type { Arena } from "../../../src/arena/arena.ts";
import { fluxonKind, type Item, tableOf } from "../../../src/arena/query.ts";
import { KIND_TITLES, kindColours, NEUTRAL, polarityColours } from "../../../src/figure/colouring/colours.ts";
import { showsOf } from "../../../src/figure/view/visibility.ts";
import { frameSelection } from "../../scene/camera/framing.ts";
import { useAppearance } from "../../store/appearance.ts";
import { usePreferences } from "../../store/page/preferences.ts";
import { itemName, rounded } from "../../store/page/wording.ts";
import { modeOf, selectItem, useSelection } from "../../store/selection.ts";
import { useView } from "../../store/view.ts";
import { useEditor } from "../widgets/use-editor.ts";

interface OutlineEntryProps {
  id: string;
  item: Item;
  top: number;
  /** Shown among search results, not under its parent in the tree. */
  found: boolean;
  expanded: boolean;
  onToggle: () => void;
}

const HIDDEN_LISTS = { fluxon: "hiddenFluxons", concentration: "hiddenConcentrations" } as const;

/** Shortcuts do from the keyboard what these do for the pointer, so they are no tab stops. */
function EntryButton({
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

/** The colour of an entry's swatch, and the words at its right. */
function markOf(arena: Arena, { kind, index }: Item, swapped: boolean): { colour: string; detail: string } {
  if (kind === "vertex") return { colour: NEUTRAL, detail: "" };
  if (kind === "fluxon") {
    const itsKind = fluxonKind(arena, index);
    return { colour: kindColours(swapped)[itsKind], detail: KIND_TITLES[itsKind].toLowerCase() };
  }
  const flux = arena.concentrations.flux[index];
  const colour = flux === 0 ? NEUTRAL : polarityColours(swapped)[flux > 0 ? "positive" : "negative"];
  return { colour, detail: `${flux > 0 ? "+" : ""}${rounded(flux)}` };
}

export function OutlineEntry({ id, item, top, found, expanded, onToggle }: OutlineEntryProps): JSX.Element {
  const { arena } = useEditor("structure");
  const { kind, index } = item;
  const label = tableOf(arena, kind).label[index];
  const list = kind === "vertex" ? null : HIDDEN_LISTS[kind];
  const isHidden = useView((view) => list !== null && view[list].includes(label));
  // Out of view for another reason than its own eye button: a filter, or for a vertex, the hiding of its fluxon.
  const isFiltered =
    useAppearance(({ appearance }) => !!appearance && !showsOf(appearance.visibility, kind)(index)) && !isHidden;
  const ownColour = useView(({ fluxonColours }) => (kind === "fluxon" ? fluxonColours[label] : undefined));
  const isSelected = useSelection((selected) => selected[kind].has(index));
  const swapped = usePreferences(({ swapPolarity }) => swapPolarity);

  const { colour, detail } = markOf(arena, item, swapped);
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
      className={`outline-row ${kind} ${isHidden ? "hidden" : isFiltered ? "filtered" : ""}`}
      aria-description={isHidden ? "Hidden" : isFiltered ? "Filtered out" : undefined}
      style={{ top }}
      onClick={(event) => selectItem(item, modeOf(event))}
      onDoubleClick={frameSelection}
    >
      {isBranch && (
        <EntryButton label={expanded ? "Fold" : "List its vertices"} className="twisty" run={onToggle}>
          <ChevronRight size={13} />
        </EntryButton>
      )}
      <span className="swatch" style={{ background: ownColour ?? colour }} />
      <span>{found ? itemName(arena, item) : label}</span>
      <span className="detail">{isFiltered && kind === "fluxon" ? "filtered out" : !found && detail}</span>
      {list && (
        <EntryButton label={isHidden ? "Show" : "Hide"} className="eye" run={toggleHidden}>
          {isHidden ? <EyeOff size={13} /> : <Eye size={13} />}
        </EntryButton>
      )}
    </div>
  );
}
