import { LIVE, MISSING, NONE } from "../../arena/arena.ts";
import { mention } from "../document.ts";
import type { Reading } from "./reading.ts";

/** The row of the concentration with this label. One that is not yet declared starts as MISSING. */
export function concentrationRow({ tables, concentrationRows }: Reading, label: number, place: number): number {
  const known = concentrationRows.get(label);
  if (known !== undefined) return known;
  const row = tables.append("concentrations", place);
  tables.places.concentrations[row] = NONE;
  tables.arena.concentrations.state[row] = MISSING;
  tables.arena.concentrations.label[row] = label;
  concentrationRows.set(label, row);
  return row;
}

export function addConcentration(reading: Reading, kind: "NEW" | "MOVE", values: number[], place: number): void {
  const { tables, concentrationRows, log, notes } = reading;
  const { concentrations } = tables.arena;
  const label = values[0];
  if (label < 0 && kind === "NEW") {
    log.add("ignored-new", place, `Negative labels such as ${label} are reserved, so the row was skipped.`);
    notes.ignored.push(place);
    return;
  }
  const declared = concentrations.state[concentrationRows.get(label) ?? NONE] === LIVE;
  if (kind === "MOVE" && !declared) {
    log.add("move-without-concentration", place, `No concentration ${label} is declared above this row.`);
    notes.rejected.push(place);
    return;
  }
  const row = concentrationRow(reading, label, place);
  if (declared) mention(notes.restated.concentrations, row, place);
  else tables.places.concentrations[row] = place;
  if (declared && kind === "NEW") {
    const message = `Concentration ${label} already exists, so it was moved here.`;
    log.add("repeated-new", place, message, { kind: "concentration", index: row });
  }
  if (declared && Math.sign(values[4]) !== Math.sign(concentrations.flux[row])) notes.signChanges.set(row, place);
  concentrations.state[row] = LIVE;
  for (let k = 0; k < 3; k++) concentrations.position[3 * row + k] = values[1 + k];
  concentrations.flux[row] = values[4];
  if (values.length === 5) return;
  concentrations.endRule[row] = values[5];
  concentrations.radius[row] = values[6];
}
