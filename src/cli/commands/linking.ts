import { linking } from "../../analysis/topology/linking.ts";
import { NONE } from "../../arena/arena.ts";
import { findByLabel } from "../../arena/query.ts";
import { CommandError } from "../failure.ts";
import { nameOf, readAndReport } from "../input.ts";
import { print } from "../terminal.ts";

/** Decimals beyond these hold only rounding, which would hide that two rings link a whole number of times. */
const DECIMALS = 12;

export async function printLinking(file: string, ...labels: [string, string]): Promise<void> {
  const wrong = labels.find((label) => !/^[+-]?\d+$/.test(label));
  if (wrong !== undefined) throw new CommandError(`A fluxon's label is a whole number, not "${wrong}".`);
  const { arena } = await readAndReport(file);
  const [a, b] = labels.map((label) => {
    const index = findByLabel(arena, "fluxon", Number(label));
    if (index === NONE) throw new CommandError(`${nameOf(file)}: There is no fluxon ${label}.`);
    return index;
  });
  print([String(Number(linking(arena, a, b).toFixed(DECIMALS)))]);
}
