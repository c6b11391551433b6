import { brief } from "../../format/numbers.ts";
import type { Header } from "../fits/header.ts";
import type { FitsImage } from "../fits/image.ts";
import { FitsError } from "../fits/limits.ts";
import { DEGREE, frameAt, globalGrid, type MapGrid } from "./magnetogram.ts";

/** What a header says about where its pixels lie. */
export interface Coordinates {
  grid: MapGrid;
  /** Whether the file's columns run against longitude, and its rows against latitude. */
  reversed: [columns: boolean, rows: boolean];
  notes: string[];
}

/** One axis of the header: the coordinate is `value` at pixel `reference`, counted from 1. */
interface Axis {
  pixels: number;
  reference: number;
  value: number;
  step: number;
}

const SKY = /^(HPL[NT]|SOLAR[-_ ]?[XY]|GONG[XY]|RA--|DEC-|ARCSEC)/;
/** The whole-Sun maps of GONG, HMI and MDI are 2, 2.5 and 3.33 times as wide as they are high. */
const GLOBAL_SHAPES = { narrowest: 2, widest: 10 / 3 };

const isNear = (value: number, target: number, share = 0.01): boolean => Math.abs(value / target - 1) <= share;
const wrapped = (degrees: number): number => ((degrees % 360) + 360) % 360;
const middleOf = ({ pixels }: Axis): number => (pixels + 1) / 2;
const spanOf = ({ pixels, step }: Axis): number => pixels * Math.abs(step);

function spacingOf(header: Header): MapGrid["spacing"] {
  const [first, second] = [1, 2].map((axis) => header.text(`CTYPE${axis}`) ?? "");
  const [x, y] = [first.toUpperCase(), second.toUpperCase()];
  const named = `CTYPE1 is "${first}" and CTYPE2 is "${second}"`;
  if (SKY.test(x) || header.text("CUNIT1")?.toLowerCase() === "arcsec") {
    throw new FitsError(`The image is in sky coordinates (${named}). Use a synoptic map or a SHARP CEA patch.`);
  }
  if (/^(CRLN(-CEA|-CAR)?|CARRINGTON (TIME|LONGITUDE)|LON|LONG|LONGITUDE)$/.test(x)) {
    if (/^(CRLT-CEA|SINE[ _-]?LAT(ITUDE)?)$/.test(y)) return "sine";
    if (/^(CRLT-CAR|LAT|LATITUDE)$/.test(y))
      return hasSineUnit(header) || header.number("LATTYPE") === 1 ? "sine" : "latitude";
  }
  throw new FitsError(`The map's projection is unknown: ${named}. Carrington maps in CEA or CAR can be read.`);
}

const hasSineUnit = (header: Header): boolean => /sin/i.test(`${header.text("CUNIT2")} ${header.text("CTYPE2")}`);

function axisOf(header: Header, axis: 1 | 2, pixels: number): Axis {
  const step = header.number(`CDELT${axis}`) ?? header.number(`CD${axis}_${axis}`) ?? 0;
  const inDegrees = /^rad/i.test(header.text(`CUNIT${axis}`) ?? "") ? 1 / DEGREE : 1;
  const value = header.number(`CRVAL${axis}`);
  if (axis === 1 && (value === undefined || step === 0)) {
    throw new FitsError(
      `The header does not give the map's longitudes: it has no usable ${step ? "CRVAL1" : "CDELT1"}.`,
    );
  }
  return {
    pixels,
    reference: header.number(`CRPIX${axis}`) ?? (pixels + 1) / 2,
    value: (value ?? 0) * inDegrees,
    step: step * (header.number(`PC${axis}_${axis}`) ?? 1) * inDegrees,
  };
}

function refuseOtherFrames(header: Header): void {
  const turned = ["CROTA2", "PC1_2", "PC2_1", "CD1_2", "CD2_1"].find((key) => Math.abs(header.number(key) ?? 0) > 1e-6);
  if (turned) throw new FitsError(`The map is rotated (${turned} is ${header.text(turned)}), which cannot be read.`);
  if (!isNear(header.number("PV2_1") ?? 1, 1)) {
    throw new FitsError(`The map's projection is unknown: PV2_1 is ${header.text("PV2_1")}, and only 1 can be read.`);
  }
}

/** HMI and MDI count along a map in Carrington time, which is 360° a rotation and runs against longitude. */
function isCarringtonTime(header: Header, { value, step }: Axis): boolean {
  if (/TIME/i.test(header.text("CTYPE1") ?? "") || value > 720) return true;
  return (
    step < 0 && (hasSineUnit(header) || /HMI|MDI|SOHO/i.test(`${header.text("TELESCOP")} ${header.text("INSTRUME")}`))
  );
}

/** Whether both axes describe a whole-Sun map of another size, as they do after rebinning. */
function describesOtherSize(x: Axis, y: Axis): boolean {
  return isNear(2 * x.reference * Math.abs(x.step), 360) && Math.abs(y.reference - middleOf(y)) > 1;
}

function wholeSun(x: Axis, y: Axis, spacing: MapGrid["spacing"]): Coordinates {
  const notes: string[] = [];
  // The first pixel is a usual reference too. Any other that is far from the middle is left from another size.
  const isStale = x.reference > 1.5 && Math.abs(x.reference - middleOf(x)) > 1 + 0.05 * x.pixels;
  if (isStale)
    notes.push(`CRPIX1 is ${brief(x.reference)} in a map ${x.pixels} wide, so CRVAL1 is taken as the centre.`);
  if (!isNear(spanOf(x), 360, 1e-4)) {
    notes.push(`CDELT1 does not fit ${x.pixels} columns, so they are spread over 360° of longitude.`);
  }
  // A step in sine latitude is written either as it is or, as the standard has it, times 180/π.
  const spans = spacing === "sine" ? [2, 2 / DEGREE] : [180];
  if (!spans.some((span) => isNear(spanOf(y), span, 1e-3)) || Math.abs(y.reference - middleOf(y)) > 0.5) {
    notes.push(`CDELT2 and CRPIX2 do not fit ${y.pixels} rows, so the rows are spread from pole to pole.`);
  }
  const centre = x.value + (isStale ? 0 : ((middleOf(x) - x.reference) * Math.sign(x.step) * 360) / x.pixels);
  return { grid: globalGrid(spacing, wrapped(centre - 180) * DEGREE), reversed: [x.step < 0, y.step < 0], notes };
}

function patch(x: Axis, y: Axis, spacing: MapGrid["spacing"], isInSines: boolean): Coordinates {
  const lowEdge = ({ pixels, reference, step }: Axis): number =>
    Math.min((0.5 - reference) * step, (pixels + 0.5 - reference) * step);
  const unit = isInSines ? 1 : DEGREE;
  const [bottom, height] = [lowEdge(y) * unit + (isInSines ? y.value : 0), spanOf(y) * unit];
  const pole = 1.001 * (spacing === "sine" ? 1 : Math.PI / 2);
  if (!(spanOf(x) <= 364 && height > 0 && bottom >= -pole && bottom + height <= pole && Math.abs(y.value) <= 90)) {
    throw new FitsError("The header's CDELT, CRPIX and CRVAL give a map that does not fit on the Sun.");
  }
  const axes = frameAt(wrapped(x.value) * DEGREE, isInSines ? 0 : y.value * DEGREE);
  const grid = { isGlobal: false, spacing, axes, left: lowEdge(x) * DEGREE, bottom, width: spanOf(x) * DEGREE, height };
  return { grid, reversed: [x.step < 0, y.step < 0], notes: [] };
}

function withoutCoordinates({ columns, rows }: FitsImage): Coordinates {
  if (columns < GLOBAL_SHAPES.narrowest * rows || columns > GLOBAL_SHAPES.widest * rows) {
    throw new FitsError(
      `The header has no coordinates (CTYPE1), and ${columns} × ${rows} is no whole-Sun map's shape.`,
    );
  }
  const note = "The header has no coordinates, so this is taken as a whole-Sun map in sine latitude from longitude 0.";
  return { grid: globalGrid("sine", 0), reversed: [false, false], notes: [note] };
}

/** Throws FitsError unless the image is a Carrington map. */
export function coordinatesOf(image: FitsImage): Coordinates {
  const { header, columns, rows } = image;
  if (!header.text("CTYPE1") && !header.text("CTYPE2") && !header.text("CDELT1")) return withoutCoordinates(image);
  const spacing = spacingOf(header);
  refuseOtherFrames(header);
  const [written, y] = [axisOf(header, 1, columns), axisOf(header, 2, rows)];
  const x = isCarringtonTime(header, written)
    ? { ...written, value: -written.value, step: Math.abs(written.step) }
    : written;
  const isBand = spacing === "latitude" && y.step !== 0 && spanOf(y) < 170 && columns > 2 * rows;
  const isWhole = isNear(spanOf(x), 360) ? !isBand : describesOtherSize(x, y);
  return isWhole ? wholeSun(x, y, spacing) : patch(x, y, spacing, hasSineUnit(header));
}
