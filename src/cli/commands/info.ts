import { totals } from "../../analysis/measures/totals.ts";
import { countArena } from "../../arena/query.ts";
import { type OpenSphere, STATE_NAMES, type Surface } from "../../arena/settings.ts";
import { norm, type Vec3 } from "../../arena/vector.ts";
import { brief } from "../../format/numbers.ts";
import { readAndReport } from "../input.ts";
import { print, printJson } from "../terminal.ts";

const point = (vector: Vec3): string => `(${vector.map(brief).join(", ")})`;
const ball = ({ center, radius }: Omit<OpenSphere, "autoOpen">): string =>
  `radius ${brief(radius)} about ${point(center)}`;

function describeSurface(surface: Surface | null): string {
  if (!surface) return "none";
  if (surface.type === "plane") return `plane through ${point(surface.origin)}, normal ${point(surface.normal)}`;
  if (surface.type === "sphere") return `sphere of ${ball(surface)}${surface.inside ? ", fluxons inside" : ""}`;
  return `cylinder of ${ball({ center: surface.center, radius: norm(surface.axis) })}, axis ${point(surface.axis)}`;
}

export async function info(file: string, { json }: { json?: boolean }): Promise<void> {
  const { arena, frameCount } = await readAndReport(file);
  const { settings } = arena;
  const counts = countArena(arena);
  const sums = totals(arena);
  if (json) return printJson({ ...counts, frames: frameCount, ...sums, settings });

  const kinds = Object.entries(sums.kinds).flatMap(([kind, count]) => (count > 0 ? `${count} ${kind}` : []));
  const { openFlux } = sums;
  const rows = {
    Concentrations: `${counts.concentrations} (flux +${brief(sums.positiveFlux)}, ${brief(sums.negativeFlux)})`,
    Fluxons: `${counts.fluxons}${kinds.length > 0 ? ` (${kinds.join(", ")})` : ""}`,
    Vertices: counts.vertices,
    "Neighbour links": counts.neighbors,
    "Closed flux": brief(sums.closedFlux),
    "Open flux": `${brief(openFlux.unsigned)} (${brief(openFlux.out)} out, ${brief(openFlux.in)} in)`,
    "Total length": brief(sums.length),
    Frame: `${settings.frame}${frameCount > 1 ? ` (the first of ${frameCount})` : ""}`,
    State: STATE_NAMES[settings.state] ?? settings.state,
    Boundary: describeSurface(settings.boundary),
    "Second boundary": describeSurface(settings.secondBoundary),
    "Open sphere": settings.openSphere ? ball(settings.openSphere) : "none",
    Forces: settings.forces.join(" ") || "none",
  };
  print(Object.entries(rows).map(([name, value]) => `${name.padEnd(17)}${value}`));
}
