import type { Arena } from "../../arena/arena.ts";
import type { Change } from "../change.ts";
import type { Draft } from "../draft.ts";
import { edit } from "../edit.ts";
import { type Labeller, labellerOf } from "./labels.ts";

/** A change, with the indices of the vertices, fluxons or concentrations that it made. */
export type Creation = Change & { created: number[] };

/** `edit` for a body that makes things and returns their indices. */
export function create(arena: Arena, name: string, body: (draft: Draft, newLabel: Labeller) => number[]): Creation {
  let created: number[] = [];
  const change = edit(arena, name, (draft) => {
    created = body(draft, labellerOf(arena));
  });
  return { ...change, created };
}
