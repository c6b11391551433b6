import { LIVE, MISSING, NONE } from "../../arena/arena.ts";
import { mention } from "../document.ts";
import type { BuildState } from "./build-state.ts";

/** The index of the concentration with this label. One that is not yet declared starts as MISSING. */
export function concentrationIndex(
  { tables, concentrationIndices }: BuildState,
  label: number,
  offset: number,
): number {
  const known = concentrationIndices.get(label);
  if (known !== undefined) return known;
  const index = tables.append("concentrations", offset);
  tables.offsets.concentrations[index] = NONE;
  tables.arena.concentrations.state[index] = MISSING;
  tables.arena.concentrations.label[index] = label;
  concentrationIndices.set(label, index);
  return index;
}

export function addConcentration(build: BuildState, kind: "NEW" | "MOVE", values: number[], offset: number): void {
  const { tables, concentrationIndices, log, notes } = build;
  const { concentrations } = tables.arena;
  const label = values[0];
  if (label < 0 && kind === "NEW") {
    log.add("ignored-new", offset, `Negative labels such as ${label} are reserved, so the row was skipped.`);
    notes.ignored.push(offset);
    return;
  }
  const declared = concentrations.state[concentrationIndices.get(label) ?? NONE] === LIVE;
  if (kind === "MOVE" && !declared) {
    log.add("move-without-concentration", offset, `No concentration ${label} is declared above this row.`);
    notes.rejected.push(offset);
    return;
  }
  const index = concentrationIndex(build, label, offset);
  if (declared) mention(notes.restated.concentrations, index, offset);
  else tables.offsets.concentrations[index] = offset;
  if (declared && kind === "NEW") {
    const message = `Concentration ${label} already exists, so it was moved here.`;
    log.add("repeated-new", offset, message, { kind: "concentration", index: index });
  }
  if (declared && Math.sign(values[4]) !== Math.sign(concentrations.flux[index])) notes.signChanges.set(index, offset);
  concentrations.state[index] = LIVE;
  for (let k = 0; k < 3; k++) concentrations.position[3 * index + k] = values[1 + k];
  concentrations.flux[index] = values[4];
  if (values.length === 5) return;
  concentrations.endRule[index] = values[5];
  concentrations.radius[index] = values[6];
}
