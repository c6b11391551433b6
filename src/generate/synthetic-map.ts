import { synopticCards, writeFits } from "../sun/fits/write-fits.ts";
import { DEGREE } from "../sun/map/magnetogram.ts";

const [COLUMNS, ROWS] = [720, 360];
const POLAR_FIELD = 5;
const NETWORK_ELEMENTS = 9000;
/** The radius, in degrees, of one element of plage or network. */
const ELEMENT_RADIUS = 0.45;

/** Flux is of each polarity, in G·R☉², and the size is the degrees between them. An old region is wide and has no spots. */
type Region = [longitude: number, latitude: number, flux: number, size: number];

const YOUNG_REGIONS: Region[] = [
  [8, 17, 1.5, 7],
  [62, -14, 2.2, 9],
  [118, 12, 1.1, 6],
  [168, -21, 1.7, 8],
  [214, 19, 2.4, 10],
  [248, -11, 0.7, 5],
  [276, 21, 2.6, 11],
  [312, -17, 2.3, 10],
  [338, 9, 0.6, 5],
];
const OLD_REGIONS: Region[] = [
  [40, 24, 1.6, 24],
  [105, -27, 1.5, 26],
  [160, 22, 1.1, 20],
  [222, -25, 1.7, 25],
  [325, 30, 1.0, 22],
  [0, -24, 1.2, 22],
];

/** Park and Miller's generator, so that the map is the same every time. */
function randomNumbers(): () => number {
  let state = 2106;
  return () => {
    state = (16807 * state) % 2147483647;
    return state / 2147483647;
  };
}

/** Adds a Gaussian spot of field. Angles are in degrees. */
function addSpot(field: Float32Array, longitude: number, latitude: number, flux: number, radius: number): void {
  const cosine = Math.max(0.1, Math.cos(latitude * DEGREE));
  const [x, y] = [(longitude / 360) * COLUMNS - 0.5, ((Math.sin(latitude * DEGREE) + 1) / 2) * ROWS - 0.5];
  const [across, up] = [((radius / 360) * COLUMNS) / cosine, Math.max(0.7, (radius * DEGREE * cosine * ROWS) / 2)];
  const peak = flux / (Math.PI * across * up * ((4 * Math.PI) / (COLUMNS * ROWS)));
  for (let row = Math.max(0, Math.ceil(y - 2.5 * up)); row <= Math.min(ROWS - 1, y + 2.5 * up); row++) {
    const inRow = peak * Math.exp(-(((row - y) / up) ** 2));
    for (let column = Math.ceil(x - 2.5 * across); column <= x + 2.5 * across; column++) {
      field[row * COLUMNS + ((column + COLUMNS) % COLUMNS)] += inRow * Math.exp(-(((column - x) / across) ** 2));
    }
  }
}

/** The leading polarity lies to the west, nearer the equator (Joy's law), and flips with the hemisphere (Hale's law). */
function addRegion(
  field: Float32Array,
  [longitude, latitude, flux, size]: Region,
  spotShare: number,
  random: () => number,
): void {
  const scatter = (): number => 2 * (random() + random() + random() - 1.5);
  const tilt = 0.6 * latitude * DEGREE;
  const elements = Math.round(22 * size);
  for (const lead of [1, -1]) {
    const signedFlux = lead * Math.sign(latitude) * flux;
    const x = longitude + (lead * size * Math.cos(tilt)) / 2;
    const y = latitude - (lead * size * Math.sin(tilt)) / 2;
    addSpot(field, x, y, signedFlux * spotShare, Math.min(size, 10) * 0.14);
    for (let element = 0; element < elements; element++) {
      const north = 0.3 * size * scatter();
      // The Sun turns more slowly towards the poles, which drags an old region's poleward side to the east.
      const east = 0.22 * size * scatter() - (spotShare > 0 ? 0 : 0.7 * north * Math.sign(latitude));
      addSpot(
        field,
        x + east,
        y + north,
        (signedFlux * (1 - spotShare)) / elements,
        ELEMENT_RADIUS * (1 + 0.6 * random()),
      );
    }
  }
}

/** A FITS map of a made-up Sun on the rise to maximum: active regions, their remains, network and polar field. */
export function syntheticMapFile(): Uint8Array<ArrayBuffer> {
  const field = new Float32Array(COLUMNS * ROWS);
  const random = randomNumbers();
  for (let row = 0; row < ROWS; row++) {
    field.fill(POLAR_FIELD * ((2 * row + 1) / ROWS - 1) ** 7, row * COLUMNS, (row + 1) * COLUMNS);
  }
  for (const region of YOUNG_REGIONS) addRegion(field, region, 0.45, random);
  for (const region of OLD_REGIONS) addRegion(field, region, 0, random);
  for (let element = 0; element < NETWORK_ELEMENTS; element++) {
    const flux = (element % 2 === 0 ? 0.004 : -0.004) * random() ** 2;
    addSpot(field, 360 * random(), Math.asin(2 * random() - 1) / DEGREE, flux, ELEMENT_RADIUS);
  }
  return writeFits(COLUMNS, ROWS, field, { ...synopticCards(COLUMNS, ROWS), ORIGIN: "Synthetic Sun" });
}
