import { InvalidArgumentError } from "commander";
import { counted } from "../edit/wording.ts";
import type { FluxDocument } from "../format/document.ts";
import { arenaIn, documentIn, InputError, readBytes } from "./input.ts";

export function parseFrame(text: string): number {
  if (!/^0*[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Frames are counted from 1.");
  return Number(text);
}

/** Reads one frame of a file, counted from 1. */
export async function readFrame(file: string, frame: number): Promise<FluxDocument> {
  const bytes = await readBytes(file);
  try {
    return await documentIn(file, bytes, frame - 1);
  } catch (error) {
    if (frame === 1 || !(error instanceof InputError)) throw error;
    // The library counts frames from 0, so its message for a missing one would mislead.
    const { frameCount } = await arenaIn(file, bytes);
    if (frame <= frameCount) throw error;
    throw new InputError(file, `There is no frame ${frame}: the file has ${counted(frameCount, "frame")}.`);
  }
}
