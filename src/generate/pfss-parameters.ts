import { parameter } from "./parameters.ts";

export const PFSS_PARAMETERS = {
  fluxons: parameter("Fluxons", 1000, 10, 50_000),
  surface: parameter("Source surface, in solar radii", 2.5, 1.2, 10, 0.1),
  open: parameter("Open sphere, in solar radii", 200, 1.2, 1000, 0.1),
  degree: parameter("Highest harmonic degree (0 suits the fluxons)", 0, 0, 180),
};
