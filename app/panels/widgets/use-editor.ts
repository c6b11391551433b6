import { createContext, use, useMemo } from "react";
import type { Arena } from "../../../src/arena/arena.ts";
import { type ArenaEditor, useDocument } from "../../store/document.ts";

export const EditorContext = createContext<ArenaEditor | null>(null);

/** The open work. The component renders again after each edit, or with "structure", each that does more than move. */
export function useEditor(counter: "revision" | "structure" = "revision"): ArenaEditor {
  useDocument((state) => state[counter]);
  const editor = use(EditorContext);
  if (!editor) throw new Error("No arena is open.");
  return editor;
}

/** A value worked out from the arena, which changes in place. `derive` must keep its identity between renders. */
export function useDerived<T>(counter: "revision" | "structure", derive: (arena: Arena) => T): T {
  const { arena } = useEditor(counter);
  const count = useDocument((state) => state[counter]);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the counter says when the arena has changed
  return useMemo(() => derive(arena), [arena, derive, count]);
}
