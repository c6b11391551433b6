import { eastwardSlope, filtered, HarmonicGrid, type Harmonics, southwardSlope } from "./harmonics.ts";

/** A magnetic field in the shell from the Sun, of radius 1, out to a source surface. */
export interface ShellField {
  sourceSurface: number;
  /** About the size of its smallest features at the Sun. */
  detail: number;
  /** Writes the field's x, y and z into `field`. */
  at(x: number, y: number, z: number, field: Float64Array): void;
}

/** Terms that have faded by this factor at some height are left out there. */
const FADED = 1e-5;
/** Each shell is this much further than the one before, in the logarithm of its height plus the field's detail. */
const SHELL_STEP = 0.17;
/** Enough for the transform. The cubics need three nodes a wave, and the taper leaves little that is finer. */
const COLUMNS_PER_DEGREE = 2.1;
/** Nodes past each edge of the grid, so that a cubic never needs to wrap. */
const MARGIN = 2;

/** At radius r, what a surface field of degree l gives: the radial field, and the factor of minus its angular gradient. */
function radialFactors(l: number, r: number, sourceSurface: number): [radial: number, horizontal: number] {
  const common = r ** -(l + 2) / (l + 1 + l * sourceSurface ** -(2 * l + 1));
  const outer = (r / sourceSurface) ** (2 * l + 1);
  return [common * (l + 1 + l * outer), common * (1 - outer)];
}

const degreeAt = ({ degree }: Harmonics, r: number): number =>
  r > 1 ? Math.min(degree, Math.ceil(-Math.log(FADED) / Math.log(r))) : degree;

/** The harmonics of the radial field at a radius. */
export function radialFieldAt(surface: Harmonics, r: number, sourceSurface: number): Harmonics {
  return filtered(surface, degreeAt(surface, r), (l) => radialFactors(l, r, sourceSurface)[0]);
}

export const gridColumnsFor = (degree: number): number =>
  Math.max(64, 2 ** Math.ceil(Math.log2(COLUMNS_PER_DEGREE * degree)));

/** Writes at `start` the weights of four evenly spaced nodes, for a point `t` of the way from the second to the third. */
function cubicWeights(weights: Float64Array, start: number, t: number): void {
  weights[start] = (t * (t - 1) * (2 - t)) / 6;
  weights[start + 1] = ((t + 1) * (t - 1) * (t - 2)) / 2;
  weights[start + 2] = ((t + 1) * t * (2 - t)) / 2;
  weights[start + 3] = ((t + 1) * t * (t - 1)) / 6;
}

/**
 * The potential field whose radial part at the Sun is given, and which is radial at the source surface.
 * The harmonics are summed once, on shells that crowd towards the Sun, and cubics interpolate between the nodes.
 * The nodes hold x, y and z, which are smooth across the poles.
 */
export class PotentialField implements ShellField {
  readonly sourceSurface: number;
  readonly detail: number;
  private readonly columns: number;
  private readonly shells: number;
  private readonly shellStep: number;
  private readonly rowStride: number;
  private readonly shellStride: number;
  private readonly nodes: Float32Array;
  private readonly weights = new Float64Array(12);

  constructor(surface: Harmonics, sourceSurface: number, onProgress?: (fraction: number) => void) {
    this.sourceSurface = sourceSurface;
    this.detail = Math.min(0.2, 3 / surface.degree);
    const grid = new HarmonicGrid(surface.degree + 1, gridColumnsFor(surface.degree));
    const span = Math.log(1 + (sourceSurface - 1) / this.detail);
    this.columns = grid.columns;
    this.shells = Math.max(4, Math.ceil(span / SHELL_STEP) + 1);
    this.shellStep = span / (this.shells - 1);
    this.rowStride = 3 * (grid.columns + 2 * MARGIN);
    this.shellStride = this.rowStride * (grid.rows + 2 * MARGIN);
    this.nodes = new Float32Array(this.shellStride * this.shells);
    const [radial, southward, eastward] = [0, 1, 2].map(() => new Float64Array(grid.columns * grid.rows));
    for (let shell = 0; shell < this.shells; shell++) {
      const r = 1 + this.detail * Math.expm1(shell * this.shellStep);
      const potential = filtered(surface, degreeAt(surface, r), (l) => -radialFactors(l, r, sourceSurface)[1]);
      grid.synthesise(radialFieldAt(surface, r, sourceSurface), radial);
      grid.synthesise(southwardSlope(potential), southward);
      grid.synthesise(eastwardSlope(potential), eastward);
      this.fillShell(shell, grid, radial, southward, eastward);
      onProgress?.((shell + 1) / this.shells);
    }
  }

  /** The two horizontal parts come multiplied by the sine of the colatitude. */
  private fillShell(
    shell: number,
    grid: HarmonicGrid,
    radial: Float64Array,
    southward: Float64Array,
    eastward: Float64Array,
  ): void {
    const { columns, rows } = grid;
    const { nodes } = this;
    const cosines = Float64Array.from({ length: columns }, (_, column) => Math.cos((2 * Math.PI * column) / columns));
    let node = shell * this.shellStride;
    for (let paddedRow = -MARGIN; paddedRow < rows + MARGIN; paddedRow++) {
      // Past a pole lie the rows of the opposite longitude.
      const row = paddedRow < 0 ? -1 - paddedRow : paddedRow >= rows ? 2 * rows - 1 - paddedRow : paddedRow;
      const turn = row === paddedRow ? columns : columns / 2;
      const sin = Math.sin(grid.colatitude(row));
      const cos = Math.cos(grid.colatitude(row));
      for (let paddedColumn = -MARGIN; paddedColumn < columns + MARGIN; paddedColumn++) {
        const column = (paddedColumn + turn) & (columns - 1);
        const cosLongitude = cosines[column];
        const sinLongitude = cosines[(column + (3 * columns) / 4) & (columns - 1)];
        const index = row * columns + column;
        const fromAxis = radial[index] * sin + (southward[index] * cos) / sin;
        const east = eastward[index] / sin;
        nodes[node++] = fromAxis * cosLongitude - east * sinLongitude;
        nodes[node++] = fromAxis * sinLongitude + east * cosLongitude;
        nodes[node++] = radial[index] * cos - southward[index];
      }
    }
  }

  at(x: number, y: number, z: number, field: Float64Array): void {
    const { nodes, weights, columns, rowStride, shellStride } = this;
    const r = Math.sqrt(x * x + y * y + z * z);
    const longitude = Math.atan2(y, x);
    const column = (longitude < 0 ? longitude / (2 * Math.PI) + 1 : longitude / (2 * Math.PI)) * columns;
    const row = (Math.acos(z / r) * columns) / (2 * Math.PI) - 0.5;
    // A step may reach a little below the Sun or past the source surface, where the nearest cubic carries on.
    const shell = Math.log(Math.max(0.5, 1 + (r - 1) / this.detail)) / this.shellStep;
    const nearColumn = Math.min(columns - 1, Math.floor(column));
    const nearRow = Math.floor(row);
    const nearShell = Math.max(1, Math.min(this.shells - 3, Math.floor(shell)));
    cubicWeights(weights, 0, column - nearColumn);
    cubicWeights(weights, 4, row - nearRow);
    cubicWeights(weights, 8, shell - nearShell);
    const w0 = weights[0];
    const w1 = weights[1];
    const w2 = weights[2];
    const w3 = weights[3];
    const corner = (nearShell - 1) * shellStride + (nearRow - 1 + MARGIN) * rowStride + 3 * (nearColumn - 1 + MARGIN);
    let fieldX = 0;
    let fieldY = 0;
    let fieldZ = 0;
    for (let k = 0; k < 4; k++) {
      for (let j = 0; j < 4; j++) {
        const weight = weights[8 + k] * weights[4 + j];
        const n = (corner + k * shellStride + j * rowStride) | 0;
        fieldX += weight * (w0 * nodes[n] + w1 * nodes[n + 3] + w2 * nodes[n + 6] + w3 * nodes[n + 9]);
        fieldY += weight * (w0 * nodes[n + 1] + w1 * nodes[n + 4] + w2 * nodes[n + 7] + w3 * nodes[n + 10]);
        fieldZ += weight * (w0 * nodes[n + 2] + w1 * nodes[n + 5] + w2 * nodes[n + 8] + w3 * nodes[n + 11]);
      }
    }
    field[0] = fieldX;
    field[1] = fieldY;
    field[2] = fieldZ;
  }
}
