// Writes our own corona with its coordinates padded to the 17 decimals that FLUX saves:
// own-corona.mjs FLUXONS VERTICES NEIGHBORS
import { documentOf, generate, saveFlux } from "flux-arena";

const [fluxons, vertices, neighbors] = process.argv.slice(2).map(Number);
const text = Buffer.concat(saveFlux(documentOf(generate("corona", { fluxons, vertices, neighbors }))).chunks).toString(
  "latin1",
);
process.stdout.write(text.replace(/-?\d+\.\d+(e-\d+)?/g, (number) => Number(number).toFixed(17)));
