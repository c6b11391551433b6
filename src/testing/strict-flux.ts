// A model of FLUX's own reader, as unforgiving as the original. It shares no code with src/format, so that what we
// write is judged by something other than the reader that was made to match it.

import { END_RULES } from "../arena/arena.ts";
import { defaultSettings } from "../arena/settings.ts";
import type { Vec3 } from "../arena/vector.ts";
import type { ArenaJson, ConcentrationJson, FluxonJson } from "../export/json.ts";
import { integer, leadingNumbers, point, Rejection, real, reject } from "./strict-fields.ts";
import { strictSetting } from "./strict-settings.ts";

/** On macOS, which has the smallest buffer. */
const LONGEST_ROW = 1022;
/** The signs of the built-in concentrations that open fluxons and plasmoids end on. */
const BUILT_IN_FLUX = { "-1": 1, "-2": -1, "-3": 1, "-4": -1 };
/** In the result, a label that FLUX picks itself, or a coordinate that it leaves without meaning. */
export const ANY = Symbol("any") as unknown as number;
const ANYWHERE: Vec3 = [ANY, ANY, ANY];

export type StrictArena = Omit<ArenaJson, "mirrorLinks">;

class World {
  settings = defaultSettings();
  concentrations = new Map<number, ConcentrationJson>();
  fluxons = new Map<number, FluxonJson>();
  vertexLabels = new Set<number>();
  neighbors = new Map<string, [number, number]>();

  frame([field]: string[]) {
    const frame = integer(field);
    const { state } = this.settings;
    if (state !== 0 && !(state === 5 && frame > this.settings.frame)) reject(`FRAME in state ${state}`);
    Object.assign(this.settings, { frame, state: 1 });
  }

  concentration(fields: string[]) {
    const label = integer(fields[0]);
    const [position, flux] = [point(fields, 1), real(fields[4])];
    const endRule = END_RULES.find((rule) => rule === (fields[5] ?? "(null)")) ?? reject("unknown end rule");
    const radius = fields.length > 5 ? real(fields[6]) : 0;
    if (this.concentrations.has(label)) reject("a second NEW makes a broken duplicate");
    // FLUX gives concentration 0 a label of its own choosing, which no row can name.
    if (label > 0) this.concentrations.set(label, { label, position, flux, endRule, radius });
  }

  move(fields: string[]) {
    const moved = this.concentrations.get(integer(fields[0])) ?? reject("no such concentration");
    Object.assign(moved, { position: point(fields, 1), flux: real(fields[4]) });
  }

  line(fields: string[]) {
    if (![4, 6].includes(fields.length) && fields.length < 12) reject(`a LINE of ${fields.length} numbers`);
    const label = integer(fields[0]);
    if (label <= 0 && label >= -10) return;
    const [v0, v1, ...rest] = fields.length === 4 ? ["0", "0", ...fields.slice(1)] : fields.slice(1);
    const ends = [integer(rest[0]), integer(rest[1])];
    const flux = Math.abs(real(rest[2]));
    const signs = ends.map((end) =>
      Math.sign(BUILT_IN_FLUX[end] ?? this.concentrations.get(end)?.flux ?? reject("no such concentration")),
    );
    if (signs[0] * signs[1] !== -1) reject("the ends are not a source and a sink");
    if (ends.includes(-3) !== ends.includes(-4)) reject("half a plasmoid");
    const [from, to] = signs[0] > 0 ? ends : ends.reverse();

    const known = this.fluxons.get(label);
    if (known) {
      if (known.from !== from || known.to !== to) reject("a known fluxon with other ends");
      known.flux = flux;
      return;
    }
    const vertexLabels = [integer(v0) || -(2 * label + 100), integer(v1) || -(2 * label + 99)];
    const points = fields.length >= 12 ? [point(rest, 3), point(rest, 6)] : [ANYWHERE, ANYWHERE];
    this.fluxons.set(label, { label, from, to, flux, vertexLabels, points });
    for (const end of vertexLabels) this.vertexLabels.add(end);
  }

  vertex(fields: string[]) {
    const [owner, label, position] = [integer(fields[0]), integer(fields[1]), integer(fields[2])];
    if (owner === -9 || owner === -10) return;
    const { vertexLabels, points } = this.fluxons.get(owner) ?? reject("no such fluxon");
    if (position < 1 && position !== -2) reject(`position ${position} corrupts the fluxon`);
    const index = position === -2 ? points.length - 1 : Math.min(position, points.length - 1);
    vertexLabels.splice(index, 0, label || ANY);
    points.splice(index, 0, point(fields, 3));
    if (label) this.vertexLabels.add(label);
  }

  neighbor(fields: string[]) {
    const pair: [number, number] = [integer(fields[0]), integer(fields[1])];
    const isReal = (label: number) => this.vertexLabels.has(label) && !(label <= -1 && label >= -4);
    if (pair.every(isReal) && pair[1] !== 1 && pair[1] !== 2) this.neighbors.set(String(pair), pair);
  }

  /** Returns false at the end of the frame. */
  read(row: string): boolean {
    if (row.length > LONGEST_ROW) reject("the row is too long");
    const [keyword, ...fields] = row.match(/#?[^ \t\r\v\f#]+|#/g) ?? ["#"];
    // C's scanf ends a setting's last number at the keyword of a row that is glued on.
    const glued = keyword.startsWith("G") ? fields.findIndex((field) => /\d[A-Z]{3,}$/.test(field)) : -1;
    if (glued >= 0) fields.splice(glued, Infinity, fields[glued].replace(/[A-Z]+$/, ""));
    if (/\r[^\r]/.test(row)) reject("a carriage return alone ends no row");
    if (/^FI/.test(keyword)) return false;
    if (/^FR/.test(keyword)) this.frame(fields);
    else if (/^G/.test(keyword)) Object.assign(this.settings, strictSetting(this.settings, fields));
    else if (/^N/.test(keyword)) this.concentration(fields);
    else if (/^M/.test(keyword)) this.move(fields);
    else if (/^L/.test(keyword)) this.line(leadingNumbers(fields));
    else if (/^VE/.test(keyword)) this.vertex(fields);
    else if (/^V_?N/.test(keyword)) this.neighbor(fields);
    else if (!keyword.startsWith("#")) reject("unknown keyword");
    return true;
  }

  placeEnds({ from, to, points }: FluxonJson) {
    const last = points.length - 1;
    const sphere = this.settings.openSphere;
    const tie = (end: number, index: number) => {
      points[index] = this.concentrations.get(end)?.position ?? points[index];
    };
    const project = (index: number, adjacent: Vec3) => {
      if (!sphere) return;
      const ray = adjacent === ANYWHERE ? [0] : adjacent.map((x, axis) => x - sphere.center[axis]);
      const stretch = sphere.radius / Math.sqrt(ray.reduce((sum, x) => sum + x * x, 0));
      const isDefined = Number.isFinite(stretch) && stretch > 0 && (last > 1 || from >= 0 || to >= 0);
      points[index] = isDefined ? (ray.map((x, axis) => sphere.center[axis] + x * stretch) as Vec3) : ANYWHERE;
    };
    tie(from, 0);
    tie(to, last);
    if (from === -1) project(0, points[1]);
    if (to === -2) project(last, points[last - 1]);
    if (from === -3) [points[0], points[last]] = last > 1 ? [points[last - 1], points[1]] : [ANYWHERE, ANYWHERE];
  }
}

/** The first frame as FLUX parses it, before it tidies anything. Throws a Rejection that names the line where FLUX stops or goes wrong. */
export function readLikeFlux(bytes: Uint8Array): StrictArena {
  const world = new World();
  for (const [index, row] of Buffer.from(bytes).toString("latin1").split("\n").entries()) {
    try {
      if (!world.read(row)) break;
    } catch (error) {
      throw error instanceof Rejection ? new Rejection(`line ${index + 1}: ${error.message}: ${row}`) : error;
    }
  }
  for (const fluxon of world.fluxons.values()) world.placeEnds(fluxon);
  const sorted = <T extends { label: number }>(map: Map<number, T>) =>
    [...map.values()].sort((a, b) => a.label - b.label);
  return {
    ...world.settings,
    concentrations: sorted(world.concentrations),
    fluxons: sorted(world.fluxons),
    neighbors: [...world.neighbors.values()].sort((a, b) => a[0] - b[0] || a[1] - b[1]),
  };
}
