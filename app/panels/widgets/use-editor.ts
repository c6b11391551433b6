import { createContext, use, useEffect, useMemo, useState } from "react";
import type { Arena } from "../../../src/arena/arena.ts";
import { type ArenaEditor, useDocument } from "../../store/document.ts";
import { nextTurn } from "../../worker/next-turn.ts";

/** A pass over this many vertices takes a millisecond or two. */
const MOST_VERTICES_AT_ONCE = 50_000;

/** "revision" counts every edit, and "structure" each that does more than move things. */
type Counter = "revision" | "structure";

export const EditorContext = createContext<ArenaEditor | null>(null);

/** The open work. The component renders again after each edit that the counter counts. */
export function useEditor(counter: Counter = "revision"): ArenaEditor {
  useDocument((state) => state[counter]);
  const editor = use(EditorContext);
  if (!editor) throw new Error("No arena is open.");
  return editor;
}

/** A value worked out from the arena, which changes in place. `derive` must keep its identity between renders. */
export function useDerived<T>(counter: Counter, derive: (arena: Arena) => T): T {
  const { arena } = useEditor(counter);
  const count = useDocument((state) => state[counter]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the counter says when the arena has changed
  return useMemo(() => derive(arena), [arena, derive, count]);
}

const nothing = (): null => null;

/**
 * The same for a value that takes a pass over all the vertices or links. In a large arena the pass runs in a turn of
 * its own, so that it never lengthens the pause of an edit. Until then the value is the last one, or at first null.
 */
export function useSurvey<T>(counter: Counter, survey: (arena: Arena) => T): T | null {
  const { arena } = useEditor(counter);
  const count = useDocument((state) => state[counter]);
  const opening = useDocument((state) => state.opening);
  const isLarge = arena.vertices.count > MOST_VERTICES_AT_ONCE;
  const atOnce = useDerived<T | null>(counter, isLarge ? nothing : survey);
  const [last, setLast] = useState<{ opening: number; value: T } | null>(null);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the counter says when the arena has changed
  useEffect(() => {
    if (!isLarge) return;
    const outdated = new AbortController();
    void nextTurn().then(() => outdated.signal.aborted || setLast({ opening, value: survey(arena) }));
    return () => outdated.abort();
  }, [arena, survey, count, opening, isLarge]);
  return isLarge && last?.opening === opening ? last.value : atOnce;
}
