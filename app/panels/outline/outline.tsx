import { useVirtualizer } from "@tanstack/react-virtual";
import { type JSX, type KeyboardEvent, useCallback, useEffect, useRef, useState } from "react";
import type { Arena } from "../../../src/arena/arena.ts";
import { type Item, isLive } from "../../../src/arena/query.ts";
import { SEARCH_FIELD_ID } from "../../commands/select-commands.ts";
import { frameSelection } from "../../scene/camera/framing.ts";
import { currentArena } from "../../store/document.ts";
import { isTouchScreen } from "../../store/page/layout.ts";
import { selectItem, useSelection } from "../../store/selection.ts";
import { reveal } from "../../tools/selecting/selecting.ts";
import { useDerived, useEditor, useSurvey } from "../widgets/use-editor.ts";
import { entryCode, foundEntries, itemOf, treeEntries } from "./outline-entries.ts";
import { OutlineEntry } from "./outline-entry.tsx";

const ENTRY_HEIGHT = isTouchScreen() ? 34 : 24;
const LISTS = { fluxon: "Fluxons", concentration: "Concentrations" } as const;
type List = keyof typeof LISTS;

/** Which list shows and which fluxons are unfolded. Both follow the selection. */
function useFolding(): {
  list: List;
  setList: (list: List) => void;
  expanded: ReadonlySet<number>;
  toggle: (fluxon: number) => void;
} {
  const [list, setList] = useState<List>("fluxon");
  const [expanded, setExpanded] = useState<ReadonlySet<number>>(new Set());
  const active = useSelection((selected) => selected.active);
  useEffect(() => {
    if (!active) return;
    setList(active.kind === "vertex" ? "fluxon" : active.kind);
    const owner = currentArena().vertices.fluxon[active.index];
    if (active.kind === "vertex") setExpanded((now) => (now.has(owner) ? now : new Set([owner])));
  }, [active]);
  const toggle = (fluxon: number): void =>
    setExpanded((now) => new Set(now.has(fluxon) ? [...now].filter((other) => other !== fluxon) : [...now, fluxon]));
  return { list, setList, expanded, toggle };
}

/** The entries that a search finds, or null while that is not known. */
function useFound(query: string): number[] | null {
  const { arena } = useEditor("structure");
  const search = useCallback((within: Arena) => (query ? foundEntries(within, query) : null), [query]);
  // For a moment, what was found may be from before an edit.
  const isThere = ({ kind, index }: Item): boolean => isLive(arena, kind, index);
  return useSurvey("structure", search)?.filter((code) => isThere(itemOf(code))) ?? null;
}

export function Outline(): JSX.Element {
  const [query, setQuery] = useState("");
  const { list, setList, expanded, toggle } = useFolding();
  const wanted = query.trim();
  const tree = useDerived(
    "structure",
    useCallback((arena: Arena) => treeEntries(arena, list, expanded), [list, expanded]),
  );
  const found = useFound(wanted);
  const entries = wanted ? (found ?? []) : tree;
  const scroller = useRef<HTMLDivElement>(null);
  const virtual = useVirtualizer({
    count: entries.length,
    getScrollElement: () => scroller.current,
    estimateSize: () => ENTRY_HEIGHT,
    overscan: 6,
    useFlushSync: false,
  });
  const active = useSelection((selected) => selected.active);
  const at = active ? entries.indexOf(entryCode(active)) : -1;
  useEffect(() => {
    if (at >= 0) virtual.scrollToIndex(at);
  }, [at, virtual]);

  function onKeyDown(event: KeyboardEvent): void {
    const to = { ArrowDown: at + 1, ArrowUp: at - 1, PageDown: at + 15, PageUp: at - 15, Home: 0, End: entries.length }[
      event.key
    ];
    const folds = active?.kind === "fluxon" && event.key === (expanded.has(active.index) ? "ArrowLeft" : "ArrowRight");
    if (to !== undefined && entries.length > 0)
      selectItem(itemOf(entries[Math.max(0, Math.min(to, entries.length - 1))]), event.shiftKey ? "add" : "replace");
    else if (folds) toggle(active.index);
    else if (event.key === "Enter") frameSelection();
    else return;
    event.preventDefault();
  }

  function onSearchKey({ key }: KeyboardEvent): void {
    if (key === "Escape") setQuery("");
    // Searched anew, since the list may not have caught up with the last digit.
    const best = key === "Enter" ? foundEntries(currentArena(), wanted).at(0) : undefined;
    if (best !== undefined) reveal(itemOf(best));
    if (key === "Enter" || key === "Escape" || key === "ArrowDown") scroller.current?.focus();
  }

  const shown = virtual.getVirtualItems();
  return (
    <nav className="outline" aria-label="Outline">
      <input
        id={SEARCH_FIELD_ID}
        type="search"
        aria-label="Search by label"
        placeholder="Search by label"
        autoComplete="off"
        value={query}
        onChange={({ target }) => setQuery(target.value)}
        onKeyDown={onSearchKey}
      />
      <div className="tabs" hidden={wanted !== ""}>
        {(Object.keys(LISTS) as List[]).map((kind) => (
          <button key={kind} type="button" aria-pressed={list === kind} onClick={() => setList(kind)}>
            {LISTS[kind]}
          </button>
        ))}
      </div>
      {(wanted ? found : tree)?.length === 0 && (
        <p className="empty">{wanted ? "No label starts with that." : `No ${LISTS[list].toLowerCase()} yet.`}</p>
      )}
      <div
        ref={scroller}
        className="scroller"
        role="tree"
        aria-label={wanted ? "Search results" : LISTS[list]}
        aria-multiselectable="true"
        aria-activedescendant={shown.some(({ index }) => index === at) ? `outline-${entries[at]}` : undefined}
        tabIndex={0}
        onKeyDown={onKeyDown}
      >
        <div style={{ height: virtual.getTotalSize() }}>
          {shown.map(({ index, start }) => {
            const item = itemOf(entries[index]);
            return (
              <OutlineEntry
                key={entries[index]}
                id={`outline-${entries[index]}`}
                item={item}
                top={start}
                found={wanted !== ""}
                expanded={expanded.has(item.index)}
                onToggle={() => toggle(item.index)}
              />
            );
          })}
        </div>
      </div>
    </nav>
  );
}
