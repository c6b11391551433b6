import type { Arena } from "../../arena/arena.ts";
import { concentrationAt, liveRows } from "../../arena/query.ts";
import { finishWork, type Stepwise } from "../../arena/stepwise.ts";
import { pointAt } from "../../arena/vector.ts";
import { averagedDown, blurred, type FieldImage } from "./averaging.ts";
import { type Magnetogram, pixelArea, valuesOf } from "./magnetogram.ts";
import { mapPointUnder, placeMap } from "./placement.ts";
import type { ShownMap } from "./settings.ts";

/** How well an arena's footpoints suit a map. */
export interface MapFit {
  footpoints: number;
  onMap: number;
  /** The mean |B| under the footpoints that are on the map, over the map's own mean. Chance gives 1. */
  contrast: number;
  /**
   * How strongly the footpoints favour strong field, where chance gives 0 and footpoints that are placed in proportion
   * to the map's flux give 1. Null unless the map covers the whole Sun.
   */
  agreement: number | null;
  verdict: "fits" | "misfit" | "too few" | "off the map";
  /** A turn in longitude, in degrees, that would make a misfit fit. */
  betterTurn: number | null;
  /** The fluxons that run from negative field to positive. */
  against: number[];
}

/** A footpoint's pixel in the blurred map. */
interface Spot {
  x: number;
  y: number;
}

const FEWEST_FOOTPOINTS = 20;
/** Footpoints in proportion to flux give 1.23 for the smoothest field that there is. */
const LEAST_CONTRAST = 1.15;
/** On real maps, arenas of 30 to 4,000 fluxons reach 0.9 on their own map, and stay under 0.65 on another rotation's. */
const LEAST_AGREEMENT = 0.75;
/** If a turn in longitude gains this much beyond chance, the footpoints' own longitudes are nothing special. */
const TELLING_GAIN = 1.02;
/** A turn is the cure if it beats the better turns by this factor, and stands this many times as far above the median. */
const [CURING_GAIN, CURING_PEAK] = [1.6, 4];
/** A fluxon runs against the field if the field rises along it by this share of the mean |B|. Less is noise. */
const TELLING_RISE = 0.3;
const MOST_TURNED_FOOTPOINTS = 2000;
const LONGEST_SIDE = 360;

/** Few fluxons stand for broad patches of flux, so the map is blurred to their scale. */
const blurShare = (fluxons: number): number => 1 / Math.max(40, Math.min(200, 3.5 * Math.sqrt(fluxons)));

function meanStrength(map: Magnetogram, { width, height, values }: FieldImage): number {
  let [sum, area] = [0, 0];
  for (let y = 0; y < height; y++) {
    const weight = pixelArea(map, Math.floor(((y + 0.5) * map.rows) / height));
    for (let x = 0; x < width; x++) sum += weight * Math.abs(values[y * width + x]);
    area += weight * width;
  }
  return sum / area;
}

function strengthUnder({ width, values }: FieldImage, spots: Spot[], turn = 0): number {
  let sum = 0;
  for (const { x, y } of spots) sum += Math.abs(values[y * width + ((x + turn) % width)]);
  return sum / spots.length;
}

function agreementOf(map: Magnetogram, field: FieldImage, levels: FieldImage, spots: Spot[]): number {
  const weighted = { ...field, values: field.values.map((value, pixel) => value * levels.values[pixel]) };
  const byChance = meanStrength(map, levels);
  const byFlux = meanStrength(map, weighted) / meanStrength(map, field);
  return (strengthUnder(levels, spots) - byChance) / (byFlux - byChance) || 0;
}

/** The turn in longitude, in degrees, that suits the footpoints better than none, and whether it stands out. */
function betterTurnOf(levels: FieldImage, spots: Spot[]): { degrees: number; isCure: boolean } | null {
  const stride = Math.ceil(spots.length / MOST_TURNED_FOOTPOINTS);
  const some = spots.filter((_, index) => index % stride === 0);
  const scores = Array.from({ length: levels.width }, (_, turn) => strengthUnder(levels, some, turn));
  const sorted = scores.toSorted((a, b) => a - b);
  const [median, high, best] = [0.5, 0.85, 1].map((share) => sorted[Math.round(share * (levels.width - 1))]);
  if (best <= scores[0] * (TELLING_GAIN + 1 / Math.sqrt(some.length))) return null;
  const turn = (360 * scores.indexOf(best)) / levels.width;
  const isCure = best > CURING_GAIN * high && best - median > CURING_PEAK * (high - median);
  return { degrees: Math.round(turn > 180 ? turn - 360 : turn), isCure };
}

/** The map at the scale of an arena's fluxons. */
interface BlurredMap {
  field: FieldImage;
  /** Blurred three times as widely. */
  broadField: FieldImage;
  /** Blurred twice: one box can reverse the sign of the finest detail, and two cannot. */
  smoothField: FieldImage;
  /** |B| on a log scale, so that one sunspot cannot decide. */
  levels: FieldImage;
  /** Of |B|. */
  mean: number;
}

/** The fit is tested again after each edit, so each realisation's last blurring is kept. */
const lastBlurred = new WeakMap<Float32Array, BlurredMap & { share: number }>();

function* blurredFor({ map, settings: { realisation } }: ShownMap, fluxons: number): Stepwise<BlurredMap> {
  const share = blurShare(fluxons) / (map.grid.isGlobal ? 1 : 2);
  const last = lastBlurred.get(valuesOf(map, realisation));
  if (last?.share === share) return last;
  const pixels = averagedDown(map, realisation, LONGEST_SIDE);
  yield 0.1;
  const field = blurred(map, pixels, share);
  yield 0.2;
  const mean = meanStrength(map, field);
  const levels = { ...field, values: field.values.map((value) => Math.log1p(Math.abs(value) / mean)) };
  yield 0.3;
  const [broadField, smoothField] = [blurred(map, pixels, 3 * share), blurred(map, field, share)];
  const made = { share, field, broadField, smoothField, levels, mean };
  lastBlurred.set(valuesOf(map, realisation), made);
  return made;
}

export const mapFit = (shown: ShownMap, arena: Arena): MapFit => finishWork(mapFitInSteps(shown, arena));

export function* mapFitInSteps(shown: ShownMap, arena: Arena): Stepwise<MapFit> {
  const placement = placeMap(shown, arena.settings.boundary);
  const fluxons = liveRows(arena.fluxons);
  const { field, broadField, smoothField, levels, mean } = yield* blurredFor(shown, fluxons.length);
  yield 0.5;
  const { width, height } = field;
  const spots: Spot[] = [];
  let footpoints = 0;

  const spotUnder = (vertex: number): Spot | null => {
    if (concentrationAt(arena, vertex) < 0) return null;
    footpoints++;
    const at = placement && mapPointUnder(placement, pointAt(arena.vertices.position, vertex));
    if (!at) return null;
    spots.push({
      x: Math.min(width - 1, Math.floor(at[0] * width)),
      y: Math.min(height - 1, Math.floor(at[1] * height)),
    });
    return spots[spots.length - 1];
  };
  const fieldAt = ({ values }: FieldImage, spot: Spot | null): number => (spot ? values[spot.y * width + spot.x] : 0);
  const against = fluxons.filter((fluxon) => {
    const [start, end] = [spotUnder(arena.fluxons.first[fluxon]), spotUnder(arena.fluxons.last[fluxon])];
    const riseIn = (image: FieldImage): number => fieldAt(image, end) - fieldAt(image, start);
    // One footpoint in weak field is easily misjudged, so its surroundings must agree.
    return riseIn(smoothField) > TELLING_RISE * mean && (Boolean(start && end) || riseIn(broadField) > 0);
  });

  yield 0.75;
  const contrast = strengthUnder(field, spots) / mean || 0;
  const found = { footpoints, onMap: spots.length, contrast, agreement: null, betterTurn: null, against };
  if (footpoints > 0 && spots.length === 0) return { ...found, verdict: "off the map" };
  if (spots.length < FEWEST_FOOTPOINTS) return { ...found, verdict: "too few" };
  const isStrong = contrast >= LEAST_CONTRAST;
  if (placement?.type !== "sphere" || !placement.isGlobal) return { ...found, verdict: isStrong ? "fits" : "misfit" };
  const agreement = agreementOf(shown.map, field, levels, spots);
  const turn = betterTurnOf(levels, spots);
  const verdict = isStrong && agreement >= LEAST_AGREEMENT && !turn ? "fits" : "misfit";
  return { ...found, agreement, verdict, betterTurn: turn?.isCure ? turn.degrees : null };
}

/** The verdict as a sentence or two. */
export function describeFit({ verdict, contrast, agreement, betterTurn, onMap, footpoints }: MapFit): string {
  const strength = `|B| under them is ${contrast.toFixed(1)} times the map's mean`;
  const which = onMap < footpoints ? `The map covers ${onMap} footpoints. They` : "The footpoints";
  const it = onMap < footpoints ? "it" : "the map";
  if (verdict === "off the map") return "No footpoint lies on the map.";
  if (verdict === "too few") return "There are too few footpoints on the map to tell whether they fit it.";
  // A patch is finer than most arenas, so even its own arena's footpoints do not follow its flux closely.
  if (verdict === "fits" && agreement === null)
    return `${which} may fit ${it}: ${strength}. On a patch or a plane, that can be chance.`;
  if (verdict === "fits") return `${which} fit ${it}: ${strength}.`;
  if (betterTurn !== null) return `${which} do not fit ${it}, but would if turned by ${betterTurn}° in longitude.`;
  if (contrast < LEAST_CONTRAST) return `${which} do not fit ${it}: ${strength}.`;
  if (agreement !== null && agreement < LEAST_AGREEMENT)
    return `${which} do not fit ${it}: too many lie in weak field. The arena may come from another map.`;
  return `${which} do not fit ${it}: ${strength}, but more at other longitudes.`;
}
