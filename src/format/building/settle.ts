import { endPositions } from "../../arena/ends.ts";
import { endLabel } from "../../arena/query.ts";
import { isMirrorFluxon } from "../labels.ts";
import { endsSignedLate, runsBackwards } from "../problems/polarity.ts";
import type { BuildState } from "./build-state.ts";
import type { Builder } from "./builder.ts";
import { collapseRepeats } from "./repeated-links.ts";
import { orderVertices } from "./vertex-order.ts";

/** Does what has to wait until every row is in: order, labels, repeats and ends. */
export function settleArena({ build, fluxons }: Builder): void {
  const { tables, log, notes } = build;
  const { arena } = tables;
  for (const fluxon of fluxons.unordered) orderVertices(arena, fluxon, tables.insertedAt);
  labelUnlabelled(build);
  for (const table of ["neighbors", "mirrorLinks"] as const) {
    collapseRepeats(arena[table], tables.offsets[table], arena.vertices.count, notes.restated[table]);
  }
  for (let fluxon = 0; fluxon < arena.fluxons.count; fluxon++) settleEnds(build, fluxon);
  for (const [label, rows] of fluxons.waiting) {
    const message = isMirrorFluxon(label)
      ? `Fluxon labels 0 to -10 are reserved, so there is no fluxon ${label}.`
      : `No LINE row declares fluxon ${label}.`;
    for (let at = 6; at < rows.length; at += 7) {
      log.add("vertex-without-fluxon", rows[at], message);
      notes.rejected.push(rows[at]);
    }
  }
}

function labelUnlabelled({ tables, vertexIndices, notes: { unlabelled } }: BuildState): void {
  const { vertices } = tables.arena;
  if (unlabelled.length === 0) return;
  let label = 2;
  for (let vertex = 0; vertex < vertices.count; vertex++) {
    // Labels near the limit leave no room above them.
    if (vertices.label[vertex] > label && vertices.label[vertex] < 2 ** 52) label = vertices.label[vertex];
  }
  for (const vertex of unlabelled) {
    do label++;
    while (!vertexIndices.add(label, vertex));
    vertices.label[vertex] = label;
  }
}

function settleEnds({ tables: { arena, offsets }, log, notes }: BuildState, fluxon: number): void {
  const { fluxons, vertices } = arena;
  const offset = offsets.fluxons[fluxon];
  const from = fluxons.from[fluxon];
  const to = fluxons.to[fluxon];
  const late = [from, to].find((end) => end >= 0 && offsets.concentrations[end] > offset);
  if (late !== undefined) {
    const message = `Concentration ${endLabel(arena, late)} is declared after this fluxon.`;
    log.add("declared-late", offset, message, { kind: "fluxon", index: fluxon });
    notes.disordered.add(fluxon);
  }
  for (const end of endsSignedLate(arena, notes, fluxon, offset)) {
    const message = `The flux of concentration ${endLabel(arena, end)} gets its sign only after this fluxon.`;
    log.add("signed-late", offset, message, { kind: "fluxon", index: fluxon });
  }
  if (runsBackwards(arena, fluxon)) {
    const message = `${endLabel(arena, from)} is a sink and ${endLabel(arena, to)} a source, so the ends were swapped.`;
    log.add("sink-first", offset, message, { kind: "fluxon", index: fluxon });
    fluxons.from[fluxon] = to;
    fluxons.to[fluxon] = from;
  }
  const [start, end] = endPositions(arena, fluxon);
  vertices.position.set(start, 3 * fluxons.first[fluxon]);
  vertices.position.set(end, 3 * fluxons.last[fluxon]);
}
