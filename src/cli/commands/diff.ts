import { type ArenaDiff, diffArenas } from "../../analysis/compare/diff.ts";
import { brief } from "../../format/numbers.ts";
import { readAndReport } from "../input.ts";
import { print, printJson } from "../terminal.ts";

/** A relaxation moves every fluxon, so the text lists only those that went furthest. */
const MOVES_LISTED = 10;

function listLines(noun: string, { added, removed, fluxChanged }: ArenaDiff["concentrations" | "fluxons"]): string[] {
  return [
    ...added.map((label) => `${noun} ${label}: added`),
    ...removed.map((label) => `${noun} ${label}: removed`),
    ...fluxChanged.map(({ label, before, after }) => `${noun} ${label}: flux ${before} -> ${after}`),
  ];
}

function moveLines(noun: string, moves: { label: number; largest: number; mean?: number }[]): string[] {
  const lines = moves
    .toSorted((a, b) => b.largest - a.largest)
    .slice(0, MOVES_LISTED)
    .map(({ label, largest, mean }) => {
      const amount = mean === undefined ? brief(largest) : `up to ${brief(largest)}, mean ${brief(mean)}`;
      return `${noun} ${label}: moved ${amount}`;
    });
  if (moves.length > lines.length) lines.push(`${noun}s: ${moves.length - lines.length} more moved less`);
  return lines;
}

export async function diff(fileA: string, fileB: string, { json }: { json?: boolean }): Promise<void> {
  const result = diffArenas((await readAndReport(fileA)).arena, (await readAndReport(fileB)).arena);
  if (json) return printJson(result);
  if (result.same) return print(["No differences."]);

  const { settings, concentrations, fluxons, displacement } = result;
  const shifts = concentrations.moved.map(({ label, distance }) => ({ label, largest: distance }));
  const overall = `displacement: largest ${brief(displacement.largest)}, mean ${brief(displacement.mean)}`;
  print([
    ...settings.map(
      ({ name, before, after }) => `setting ${name}: ${JSON.stringify(before)} -> ${JSON.stringify(after)}`,
    ),
    ...listLines("concentration", concentrations),
    ...moveLines("concentration", shifts),
    ...listLines("fluxon", fluxons),
    ...fluxons.reconnected.map(
      ({ label, before, after }) => `fluxon ${label}: reconnected, ${before.join(" to ")} -> ${after.join(" to ")}`,
    ),
    ...moveLines("fluxon", fluxons.moved),
    ...(fluxons.moved.length > 0 ? [overall] : []),
  ]);
}
