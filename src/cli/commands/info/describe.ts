import type { Totals } from "../../../analysis/measures/totals.ts";
import { type OpenSphere, type Settings, STATE_NAMES, type Surface } from "../../../arena/settings.ts";
import { norm, type Vec3 } from "../../../arena/vector.ts";
import { brief } from "../../../format/numbers.ts";
import type { FrameFigures } from "../../../series/summary.ts";
import type { TableRow } from "../../../series/table.ts";
import type { Maxwells } from "./maxwells.ts";

/** What `info --json` prints of an arena. */
type ArenaFacts = FrameFigures["counts"] & Totals & { frames: number; maxwells?: Maxwells; settings: Settings };

const point = (vector: Vec3): string => `(${vector.map(brief).join(", ")})`;
const ball = ({ center, radius }: Omit<OpenSphere, "autoOpen">): string =>
  `radius ${brief(radius)} about ${point(center)}`;

function describeSurface(surface: Surface | null): string {
  if (!surface) return "none";
  if (surface.type === "plane") return `plane through ${point(surface.origin)}, normal ${point(surface.normal)}`;
  if (surface.type === "sphere") return `sphere of ${ball(surface)}${surface.inside ? ", fluxons inside" : ""}`;
  return `cylinder of ${ball({ center: surface.center, radius: norm(surface.axis) })}, axis ${point(surface.axis)}`;
}

export function namedLines(values: Record<string, string | number>): string[] {
  return Object.entries(values).map(([name, value]) => `${name.padEnd(17)}${value}`);
}

/** The file records its unit to five figures. */
const mx = (flux: number): string => (flux === 0 ? "0" : flux.toExponential(4));

function describeMaxwells({ unitFlux, closedFlux, openFlux }: Maxwells): Record<string, string> {
  return {
    "Unit flux, Mx": mx(unitFlux),
    "Closed flux, Mx": mx(closedFlux),
    "Open flux, Mx": `${mx(openFlux.unsigned)} (${mx(openFlux.out)} out, ${mx(openFlux.in)} in)`,
  };
}

export function describeArena(facts: ArenaFacts): string[] {
  const { settings, frames } = facts;
  const kinds = Object.entries(facts.kinds).flatMap(([kind, count]) => (count > 0 ? `${count} ${kind}` : []));
  const { openFlux } = facts;
  const rows = {
    Concentrations: `${facts.concentrations} (flux +${brief(facts.positiveFlux)}, ${brief(facts.negativeFlux)})`,
    Fluxons: `${facts.fluxons}${kinds.length > 0 ? ` (${kinds.join(", ")})` : ""}`,
    Vertices: facts.vertices,
    "Neighbour links": facts.neighbors,
    "Closed flux": brief(facts.closedFlux),
    "Open flux": `${brief(openFlux.unsigned)} (${brief(openFlux.out)} out, ${brief(openFlux.in)} in)`,
    ...(facts.maxwells && describeMaxwells(facts.maxwells)),
    "Total length": brief(facts.length),
    Frame: `${settings.frame}${frames > 1 ? ` (the first of ${frames})` : ""}`,
    State: STATE_NAMES[settings.state] ?? settings.state,
    Boundary: describeSurface(settings.boundary),
    "Second boundary": describeSurface(settings.secondBoundary),
    "Open sphere": settings.openSphere ? ball(settings.openSphere) : "none",
    Forces: settings.forces.join(" ") || "none",
  };
  return namedLines(rows);
}

/** The columns that fit a terminal, with their headings. */
const HEADINGS = {
  file: "File",
  step: "Step",
  fluxons: "Fluxons",
  vertices: "Vertices",
  length: "Length",
  open_flux: "Open flux",
  max_height: "Height",
  mean_displacement: "Moved",
  reconnected: "Reconnected",
};

function cellText(value: string | number): string {
  if (typeof value === "string" || Number.isInteger(value)) return String(value);
  return Number.isNaN(value) ? "-" : brief(value);
}

/** A series as aligned columns: names on the left, numbers on the right. */
export function describeSeries(rows: readonly TableRow[]): string[] {
  const columns = Object.entries(HEADINGS).map(([name, heading]) => {
    const cells = [heading, ...rows.map((row) => cellText(row[name]))];
    const width = cells.reduce((widest, cell) => Math.max(widest, cell.length), 0);
    return cells.map((cell) => (name === "file" ? cell.padEnd(width) : cell.padStart(width)));
  });
  return columns[0].map((_, line) => columns.map((cells) => cells[line]).join("  "));
}
