import { parameter } from "./parameters.ts";

export const PFSS_PARAMETERS = {
  fluxons: parameter("Fluxons", 1000, 10, 50_000),
  surface: parameter("Source surface, in solar radii", 2.5, 1.2, 10, 0.1),
  open: parameter("Open sphere, in solar radii", 200, 1.2, 1000, 0.1),
  degree: parameter("Highest harmonic degree (0 suits the fluxons)", 0, 0, 180),
};

/** What is wrong with the two radii together, if anything. */
export function radiiFault(values: { surface?: number; open?: number }): string | undefined {
  const { surface = PFSS_PARAMETERS.surface.default, open = PFSS_PARAMETERS.open.default } = values;
  return open < surface ? `The open sphere (${open}) must not lie inside the source surface (${surface}).` : undefined;
}
