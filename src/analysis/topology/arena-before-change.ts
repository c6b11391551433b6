import { type Arena, LIVE, NONE, PLASMOID_END, PLASMOID_START } from "../../arena/arena.ts";
import { type Change, patchOf } from "../../edit/change.ts";

/** Reads an arena as it was before the change that has just been applied, without touching it. */
export class ArenaBeforeChange {
  private readonly arena: Arena;
  private readonly change: Change;
  private readonly positions: Float64Array;
  private readonly positionSlots: Map<number, number>;
  private readonly next: (index: number) => number;
  private readonly fluxonField: Record<"state" | "first" | "from" | "to", (index: number) => number>;

  constructor(arena: Arena, change: Change) {
    this.arena = arena;
    this.change = change;
    const moves = patchOf(change, "vertices", "position");
    this.positions = moves?.before ?? new Float64Array();
    this.positionSlots = slotsOf(moves?.rows);
    const reader = (table: "vertices" | "fluxons", column: string, now: ArrayLike<number>) => {
      const patch = patchOf(change, table, column);
      const slots = slotsOf(patch?.rows);
      return (index: number): number => patch?.before[slots.get(index) ?? NONE] ?? now[index];
    };
    const { state, first, from, to } = arena.fluxons;
    this.next = reader("vertices", "next", arena.vertices.next);
    this.fluxonField = {
      state: reader("fluxons", "state", state),
      first: reader("fluxons", "first", first),
      from: reader("fluxons", "from", from),
      to: reader("fluxons", "to", to),
    };
  }

  countOf(table: "vertices" | "fluxons"): number {
    return this.change.counts.find((count) => count.table === table)?.before ?? this.arena[table].count;
  }

  hasMoved(vertex: number): boolean {
    return this.positionSlots.has(vertex);
  }

  wasLive(fluxon: number): boolean {
    return fluxon < this.countOf("fluxons") && this.fluxonField.state(fluxon) === LIVE;
  }

  wasPlasmoid(fluxon: number): boolean {
    return this.fluxonField.from(fluxon) === PLASMOID_START && this.fluxonField.to(fluxon) === PLASMOID_END;
  }

  /** Appends where a vertex was to `points`. */
  pushPosition(vertex: number, points: number[]): void {
    const slot = this.positionSlots.get(vertex);
    const column = slot === undefined ? this.arena.vertices.position : this.positions;
    const at = 3 * (slot ?? vertex);
    points.push(column[at], column[at + 1], column[at + 2]);
  }

  /** The path that a fluxon had, a plasmoid's once round. */
  polyline(fluxon: number): Float64Array {
    const points: number[] = [];
    for (let index = this.fluxonField.first(fluxon); index !== NONE; index = this.next(index))
      this.pushPosition(index, points);
    if (this.wasPlasmoid(fluxon)) points.length -= 3;
    return Float64Array.from(points);
  }
}

function slotsOf(indices: Int32Array | undefined): Map<number, number> {
  const slots = new Map<number, number>();
  indices?.forEach((index, slot) => void slots.set(index, slot));
  return slots;
}
