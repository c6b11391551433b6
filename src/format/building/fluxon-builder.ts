import { type Arena, LIVE, NONE, PLASMOID_END } from "../../arena/arena.ts";
import { endLabel } from "../../arena/query.ts";
import { mention } from "../document.ts";
import { defaultStartLabel, isMirrorFluxon } from "../labels.ts";
import { concentrationIndex } from "./add-concentration.ts";
import type { BuildState } from "./build-state.ts";

const APPEND = -2;

/** Applies LINE and VERTEX rows. */
export class FluxonBuilder {
  /** Fluxons with a vertex that was not appended. Until they are settled, their chains are in file order. */
  readonly unordered = new Set<number>();
  /** VERTEX rows that wait for their LINE row, by its label: six values and an offset for each. */
  readonly waiting = new Map<number, number[]>();
  private readonly fluxonIndices = new Map<number, number>();
  private readonly interiorCounts: number[] = [];
  private waitingCount = 0;
  private latestFluxon = NONE;
  private readonly build: BuildState;
  private readonly arena: Arena;

  constructor(build: BuildState) {
    this.build = build;
    this.arena = build.tables.arena;
  }

  vertex(values: ArrayLike<number>, offset: number): void {
    const { fluxons, vertices } = this.arena;
    const { tables, notes, vertexIndices } = this.build;
    if (this.latestFluxon === NONE || fluxons.label[this.latestFluxon] !== values[0]) {
      this.latestFluxon = this.fluxonIndices.get(values[0]) ?? NONE;
    }
    const fluxon = this.latestFluxon;
    if (fluxon === NONE) {
      this.keepWaiting(values, offset);
      return;
    }
    if (vertices.count === tables.offsets.vertices.length) tables.grow("vertices", offset);
    const vertex = vertices.count++;
    tables.offsets.vertices[vertex] = offset;
    vertices.fluxon[vertex] = fluxon;
    vertices.label[vertex] = values[1];
    if (values[1] === 0) notes.unlabelled.push(vertex);
    else vertexIndices.add(values[1], vertex);
    for (let k = 0; k < 3; k++) vertices.position[3 * vertex + k] = values[3 + k];

    const last = fluxons.last[fluxon];
    vertices.previous[vertex] = vertices.previous[last];
    vertices.next[vertex] = last;
    vertices.next[vertices.previous[last]] = vertex;
    vertices.previous[last] = vertex;
    const count = ++this.interiorCounts[fluxon];
    if (values[2] < count && values[2] !== APPEND) this.noteInsertion(vertex, values[2], offset);
  }

  private noteInsertion(vertex: number, asked: number, offset: number): void {
    const fluxon = this.arena.vertices.fluxon[vertex];
    if (asked <= 0) {
      const message = `Position ${asked} is not between the ends. The vertex was put ${asked === 0 ? "first" : "last"}.`;
      this.build.log.add("vertex-position", offset, message, { kind: "vertex", index: vertex });
      this.build.notes.disordered.add(fluxon);
    }
    if (asked < 0) return;
    this.unordered.add(fluxon);
    this.build.tables.insertedAt[vertex] = Math.max(asked, 1);
  }

  private keepWaiting(values: ArrayLike<number>, offset: number): void {
    // FLUX always has these two mirror fluxons.
    if (values[0] === -9 || values[0] === -10) return;
    this.build.tables.checkCount("vertices", ++this.waitingCount, offset);
    const rows = this.waiting.get(values[0]) ?? [];
    if (rows.length === 0) this.waiting.set(values[0], rows);
    rows.push(values[0], values[1], values[2], values[3], values[4], values[5], offset);
  }

  line(values: number[], offset: number): void {
    const label = values[0];
    if (isMirrorFluxon(label)) return;
    const [from, to, flux] = values.slice(values.length === 4 ? 1 : 3);
    const known = this.fluxonIndices.get(label);
    const fluxon = known ?? this.addFluxon(values, from, to, offset);
    const { fluxons } = this.arena;
    const item = { kind: "fluxon", index: fluxon } as const;
    if (known !== undefined) {
      const [start, end] = [endLabel(this.arena, fluxons.from[fluxon]), endLabel(this.arena, fluxons.to[fluxon])];
      if (!((start === from && end === to) || (start === to && end === from))) {
        const message = `Fluxon ${label} already runs from ${start} to ${end}. VERTEX rows with its label all went to that one.`;
        this.build.log.add("conflicting-line", offset, message, item);
        this.build.notes.rejected.push(offset);
        return;
      }
      this.build.log.add("repeated-line", offset, `Fluxon ${label} already exists, so only its flux was taken.`, item);
      mention(this.build.notes.restated.fluxons, fluxon, offset);
    }
    if (flux < 0) this.build.log.add("negative-line-flux", offset, `The flux ${flux} was read as ${-flux}.`, item);
    fluxons.flux[fluxon] = Math.abs(flux);
  }

  private addFluxon(values: number[], from: number, to: number, offset: number): number {
    const { fluxons, vertices } = this.arena;
    const label = values[0];
    const endIndex = (end: number): number =>
      end < 0 && end >= PLASMOID_END ? end : concentrationIndex(this.build, end, offset);
    const fluxon = this.build.tables.append("fluxons", offset);
    this.fluxonIndices.set(label, fluxon);
    this.interiorCounts.push(0);
    fluxons.state[fluxon] = LIVE;
    fluxons.label[fluxon] = label;
    fluxons.from[fluxon] = endIndex(from);
    fluxons.to[fluxon] = endIndex(to);
    fluxons.storesEnds[fluxon] = values.length === 12 ? 1 : 0;
    fluxons.first[fluxon] = vertices.count;
    fluxons.last[fluxon] = vertices.count + 1;
    for (let side = 0; side < 2; side++) {
      const vertex = this.build.tables.append("vertices", offset);
      const tipLabel = (values.length > 4 && values[1 + side]) || defaultStartLabel(label) + side;
      vertices.fluxon[vertex] = fluxon;
      vertices.previous[vertex] = side === 0 ? NONE : vertex - 1;
      vertices.next[vertex] = side === 0 ? vertex + 1 : NONE;
      vertices.label[vertex] = tipLabel;
      if (Number.isSafeInteger(tipLabel)) this.build.vertexIndices.add(tipLabel, vertex);
      else this.build.notes.unlabelled.push(vertex);
      for (let k = 0; k < 3 && values.length === 12; k++) vertices.position[3 * vertex + k] = values[6 + 3 * side + k];
    }
    this.adoptWaiting(fluxon, label);
    return fluxon;
  }

  private adoptWaiting(fluxon: number, label: number): void {
    const rows = this.waiting.get(label);
    if (!rows) return;
    this.waiting.delete(label);
    this.build.notes.disordered.add(fluxon);
    for (let at = 0; at < rows.length; at += 7) {
      const offset = rows[at + 6];
      const item = { kind: "vertex", index: this.arena.vertices.count } as const;
      this.build.log.add("declared-late", offset, `The LINE row of fluxon ${label} comes after this vertex.`, item);
      this.vertex(rows.slice(at, at + 6), offset);
    }
  }
}
