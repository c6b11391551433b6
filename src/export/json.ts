import { type Arena, END_RULES, LIVE, type Links } from "../arena/arena.ts";
import { requireArena } from "../arena/arguments.ts";
import { endLabel, indicesByLabel, verticesOf } from "../arena/query.ts";
import type { Settings } from "../arena/settings.ts";
import { pointAt, type Vec3 } from "../arena/vector.ts";
import { rawUtf8 } from "../format/bytes.ts";
import { ChunkWriter } from "../format/chunk-writer.ts";
import { linkLabel } from "../format/labels.ts";
import { formatNumber } from "../format/numbers.ts";
import type { FormatDefinition } from "./export-format.ts";

export interface ConcentrationJson {
  label: number;
  position: Vec3;
  flux: number;
  endRule: (typeof END_RULES)[number];
  radius: number;
}

export interface FluxonJson {
  label: number;
  /** A concentration's label, or −1 to −4 for open and plasmoid ends. */
  from: number;
  to: number;
  flux: number;
  /** These two include both ends. */
  vertexLabels: number[];
  points: Vec3[];
}

type LabelPair = [from: number, to: number];

/** An arena by labels, with every list sorted. Two arenas that mean the same have equal JSON. */
export interface ArenaJson extends Settings {
  concentrations: ConcentrationJson[];
  fluxons: FluxonJson[];
  neighbors: LabelPair[];
  /** Neighbour rows that name a mirror vertex or a placeholder. */
  mirrorLinks: LabelPair[];
}

function concentrationJson({ concentrations }: Arena, index: number): ConcentrationJson {
  return {
    label: concentrations.label[index],
    position: pointAt(concentrations.position, index),
    flux: concentrations.flux[index],
    endRule: END_RULES[concentrations.endRule[index]],
    radius: concentrations.radius[index],
  };
}

function fluxonHead(arena: Arena, index: number): Omit<FluxonJson, "vertexLabels" | "points"> {
  const { label, from, to, flux } = arena.fluxons;
  return { label: label[index], from: endLabel(arena, from[index]), to: endLabel(arena, to[index]), flux: flux[index] };
}

/** Visits the distinct label pairs in order, without an object for each. */
function forEachPair(arena: Arena, { count, state, from, to }: Links, visit: (from: number, to: number) => void): void {
  // Each source label heads a chain of its links.
  const heads = new Map<number, number>();
  const previousLink = new Int32Array(count);
  for (let link = 0; link < count; link++) {
    if (state[link] !== LIVE) continue;
    const source = linkLabel(arena, from[link]);
    previousLink[link] = heads.get(source) ?? -1;
    heads.set(source, link);
  }
  for (const source of Float64Array.from(heads.keys()).sort()) {
    const targets: number[] = [];
    for (let link = heads.get(source) ?? -1; link >= 0; link = previousLink[link])
      targets.push(linkLabel(arena, to[link]));
    targets.sort((a, b) => a - b);
    for (let i = 0; i < targets.length; i++) if (i === 0 || targets[i] !== targets[i - 1]) visit(source, targets[i]);
  }
}

export function arenaToJson(arena: Arena): ArenaJson {
  requireArena(arena);
  const pairs = (links: Links): LabelPair[] => {
    const all: LabelPair[] = [];
    forEachPair(arena, links, (from, to) => all.push([from, to]));
    return all;
  };
  const fluxonJson = (index: number): FluxonJson => {
    const vertices = verticesOf(arena, index);
    return {
      ...fluxonHead(arena, index),
      vertexLabels: vertices.map((vertex) => arena.vertices.label[vertex]),
      points: vertices.map((vertex) => pointAt(arena.vertices.position, vertex)),
    };
  };
  return {
    ...structuredClone(arena.settings),
    concentrations: indicesByLabel(arena.concentrations).map((index) => concentrationJson(arena, index)),
    fluxons: indicesByLabel(arena.fluxons).map(fluxonJson),
    neighbors: pairs(arena.neighbors),
    mirrorLinks: pairs(arena.mirrorLinks),
  };
}

/** Unlike JSON.stringify, this keeps the sign of zero. JSON has no NaN or infinity, so they are null. */
const jsonNumber = (value: number): string => (Number.isFinite(value) ? formatNumber(value) : "null");

function stringify(value: unknown): string {
  if (typeof value === "number") return jsonNumber(value);
  if (Array.isArray(value)) return `[${value.map(stringify).join(",")}]`;
  return value && typeof value === "object" ? `{${members(value).join(",")}}` : rawUtf8(JSON.stringify(value));
}

const members = (object: object): string[] =>
  Object.entries(object).map(([key, value]) => `"${key}":${stringify(value)}`);

const COMMA = ",".charCodeAt(0);
const BRACKET = "[".charCodeAt(0);

/** The text of `arenaToJson`, one record to a line, made without holding it all as objects. */
export function writeJson(arena: Arena): Uint8Array[] {
  const writer = new ChunkWriter();
  const { label, position } = arena.vertices;
  const list = (key: string, writeItems: (startItem: () => void) => void): void => {
    let items = 0;
    writer.text(`,\n"${key}":[`);
    writeItems(() => writer.text(items++ > 0 ? ",\n" : "\n"));
    writer.text("]");
  };
  const writeFluxon = (index: number): void => {
    const vertices = verticesOf(arena, index);
    writer.text(`{${members(fluxonHead(arena, index)).join(",")},"vertexLabels":`);
    for (const [i, vertex] of vertices.entries()) writer.field(i > 0 ? COMMA : BRACKET, label[vertex]);
    writer.text('],"points":');
    for (const [i, vertex] of vertices.entries())
      writer.text((i > 0 ? "," : "[") + stringify(pointAt(position, vertex)));
    writer.text("]}");
  };

  writer.text(`{\n${members(arena.settings).join(",\n")}`);
  list("concentrations", (startItem) => {
    for (const index of indicesByLabel(arena.concentrations)) {
      startItem();
      writer.text(stringify(concentrationJson(arena, index)));
    }
  });
  list("fluxons", (startItem) => {
    for (const index of indicesByLabel(arena.fluxons)) {
      startItem();
      writeFluxon(index);
    }
  });
  for (const table of ["neighbors", "mirrorLinks"] as const) {
    list(table, (startItem) =>
      forEachPair(arena, arena[table], (from, to) => {
        startItem();
        writer.field(BRACKET, from);
        writer.field(COMMA, to);
        writer.text("]");
      }),
    );
  }
  writer.text("\n}\n");
  return writer.finish();
}

export const json: FormatDefinition = {
  title: "JSON",
  ending: ".json",
  write: ({ arena }) => ({ chunks: writeJson(arena), repairs: [] }),
};
