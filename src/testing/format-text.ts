import { checkDocument } from "../analysis/checks/check.ts";
import { arenaToJson } from "../export/json.ts";
import { joinChunks } from "../format/bytes.ts";
import type { FluxDocument } from "../format/document.ts";
import { readFlux } from "../format/read.ts";

export const bytesOf = (text: string) => new TextEncoder().encode(text);
export const textOf = (chunks: Uint8Array[]) =>
  new TextDecoder("utf-8", { ignoreBOM: true }).decode(joinChunks(chunks));
export const readText = (text: string) => readFlux(bytesOf(text));
export const jsonOf = (text: string) => arenaToJson(readText(text).arena);
export const codesOf = (document: FluxDocument) => document.problems.map(({ code }) => code);

/** One loop of three interior vertices. */
export const LOOP = `NEW 11 -2 0 0 1
NEW 12 2 0 0 -1
LINE 20 11 12 1
VERTEX 20 31 1 -1 0 1.5
VERTEX 20 32 2 0 0 2
VERTEX 20 33 3 1 0 1.5
`;

/** The arena as a saved file must hold it: with state 1 if FLUX would otherwise delete a loop. */
export function jsonAsSaved(document: FluxDocument) {
  const lowersState = checkDocument(document).some(({ code }) => code === "unlinked-loop");
  return { ...arenaToJson(document.arena), ...(lowersState && { state: 1 }) };
}
