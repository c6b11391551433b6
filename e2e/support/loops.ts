export const FLOOR = "GLOBAL BOUNDARY PLANE 0 0 0 0 0 1\n";

/** The rows of a fluxon. Fluxon 101 gets the vertices 1011, 1012 and so on. */
export function fluxonRows(label, from, to, points) {
  const vertices = points.map((point, i) => `VERTEX ${label} ${10 * label + i + 1} ${i + 1} ${point.join(" ")}\n`);
  return `LINE ${label} ${from} ${to} 1\n${vertices.join("")}`;
}

/** Two new concentrations, `source` and the next label, and a fluxon between them through the other points. */
export function loopRows(label, source, points) {
  const feet = `NEW ${source} ${points[0].join(" ")} 1\nNEW ${source + 1} ${points.at(-1).join(" ")} -1\n`;
  return feet + fluxonRows(label, source, source + 1, points.slice(1, -1));
}

/** Points from text such as "0 0 1, 2 0 1". */
export const path = (text) => text.split(",").map((point) => point.trim().split(" ").map(Number));

export const ARCH = path("-2 0 0, -1.5 0 1, -1 0 1.5, 0 0 2, 1 0 1.5, 1.5 0 1, 2 0 0");
export const LOW = path("-1 1 0, -0.5 1 0.5, 0 1 0.75, 0.5 1 0.5, 1 1 0");

/** Fluxon 101 from concentration 11 to 12, with vertices 1011 to 1015. */
export const ONE_LOOP = FLOOR + loopRows(101, 11, ARCH);
/** And behind it, lower, fluxon 102 from 13 to 14, with vertices 1021 to 1023. */
export const TWO_LOOPS = ONE_LOOP + loopRows(102, 13, LOW);
/** Here fluxon 102 runs under the arch at right angles, at a height of 1. */
export const UNDERPASS = ONE_LOOP + loopRows(102, 13, path("0.2 -1 0, 0.2 -0.5 1, 0.2 0.5 1, 0.2 1 0"));

/** A Sun with a closed loop 101 that faces −y, an open fluxon 102 and a plasmoid 103. */
export const SUN = [
  "GLOBAL BOUNDARY SPHERE 0 0 0 1 0 0\nGLOBAL OPEN 0 0 0 3 0\n",
  loopRows(101, 11, path("-0.6 -0.8 0, -0.6 -1.2 0.3, 0.6 -1.2 0.3, 0.6 -0.8 0")),
  "NEW 13 0 0.6 0.8 1\n",
  fluxonRows(102, 13, -2, path("0 0.6 1.4, 0 0 2")),
  fluxonRows(103, -3, -4, path("1.5 0 0.5, 2 0 0.5, 2 0 1, 1.5 0 1")),
].join("");
