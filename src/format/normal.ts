import { type Arena, END_RULES, LIVE } from "../arena/arena.ts";
import { endLabel, liveRows } from "../arena/query.ts";
import { rawUtf8, readableText } from "./bytes.ts";
import { ChunkWriter, keywordOf } from "./chunk-writer.ts";
import type { FluxDocument, SourceFile } from "./document.ts";
import { linkLabel } from "./labels.ts";
import { SPACE, sourceRowAt, TAB } from "./lines.ts";
import { commentRows } from "./rows/layout.ts";
import { SETTING_KEYS, settingRow } from "./rows/setting-rows.ts";
import { SourcePatch } from "./saving/patch.ts";

/** Headings that FLUX writes about its own layout, which would be wrong anywhere else. */
const LAYOUT_COMMENT = /^(#+|# FC -?\d+)\s*$/;
const VERTEX = keywordOf("\n\tVERTEX");
const VNEIGHBOR = keywordOf("\nVNEIGHBOR");

/** The arena in the form that FLUX saves, with the shortest numbers that read back the same. */
export function writeNormal(arena: Arena): Uint8Array[] {
  const writer = new ChunkWriter();
  writeArena(writer, arena);
  return writer.finish();
}

/** As `writeNormal`, with the file's comments and unused rows gathered above, and its later frames below. */
export function writeNormalDocument({ arena, source }: FluxDocument): Uint8Array[] {
  const writer = new ChunkWriter();
  writeComments(writer, source);
  writeArena(writer, arena);
  const laterFrames = new SourcePatch(source);
  laterFrames.repairRows();
  laterFrames.write(writer, source.landmarks.frameEnd);
  return writer.finish();
}

function writeComments(writer: ChunkWriter, source: SourceFile): void {
  const { notes, landmarks, typedRows } = source;
  const unused = new Set([...notes.rejected, ...notes.danglingLinks, ...notes.ignored]);
  for (const offset of Int32Array.from(new Set([...notes.comments, ...typedRows.keys(), ...unused])).sort()) {
    if (offset >= landmarks.frameEnd) break;
    const row = sourceRowAt(source, offset);
    const comment = unused.has(offset) ? `# ${row}` : row.slice(row.indexOf("#"));
    if (!comment.startsWith("#") || LAYOUT_COMMENT.test(comment)) continue;
    // The Python readers stop at a first word that contains VNEIGHBOR, as "#VNEIGHBOR" does.
    const spaced = comment.replace(/^#(?=\S)/, "# ");
    for (const part of commentRows(rawUtf8(readableText(spaced)))) writer.text(`${part}\n`);
  }
}

/** Each row starts with the line ending of the one before, which saves a call for each of millions. */
function writeArena(writer: ChunkWriter, arena: Arena): void {
  for (const key of SETTING_KEYS) writer.text(`${settingRow(arena.settings, key)}\n`);
  for (const index of liveRows(arena.concentrations)) writeConcentration(writer, arena, index);
  for (const index of liveRows(arena.fluxons)) writeFluxon(writer, arena, index);
  writer.text("\n");
  for (const links of [arena.neighbors, arena.mirrorLinks]) writeLinks(writer, arena, links);
  writer.text("\n");
}

function writeLinks(writer: ChunkWriter, arena: Arena, { count, state, from, to }: Arena["neighbors"]): void {
  for (let link = 0; link < count; link++) {
    if (state[link] !== LIVE) continue;
    writer.keyword(VNEIGHBOR);
    writer.field(SPACE, linkLabel(arena, from[link]));
    writer.field(SPACE, linkLabel(arena, to[link]));
  }
}

function writePoint(writer: ChunkWriter, column: Float64Array, index: number): void {
  for (let k = 0; k < 3; k++) writer.field(TAB, column[3 * index + k]);
}

function writeConcentration(writer: ChunkWriter, { concentrations }: Arena, index: number): void {
  writer.text("\nNEW");
  writer.field(TAB, concentrations.label[index]);
  writePoint(writer, concentrations.position, index);
  writer.field(TAB, concentrations.flux[index]);
  writer.text(`\t${END_RULES[concentrations.endRule[index]]}`);
  writer.field(TAB, concentrations.radius[index]);
}

function writeFluxon(writer: ChunkWriter, arena: Arena, fluxon: number): void {
  const { fluxons, vertices } = arena;
  const label = fluxons.label[fluxon];
  const first = fluxons.first[fluxon];
  const last = fluxons.last[fluxon];
  writer.text("\n\nLINE");
  const ends = [endLabel(arena, fluxons.from[fluxon]), endLabel(arena, fluxons.to[fluxon])];
  for (const value of [label, vertices.label[first], vertices.label[last], ...ends, fluxons.flux[fluxon]])
    writer.field(TAB, value);
  writePoint(writer, vertices.position, first);
  writePoint(writer, vertices.position, last);
  for (let vertex = vertices.next[first], position = 1; vertex !== last; vertex = vertices.next[vertex], position++) {
    writer.keyword(VERTEX);
    writer.field(TAB, label);
    writer.field(TAB, vertices.label[vertex]);
    writer.field(TAB, position);
    writePoint(writer, vertices.position, vertex);
  }
}
