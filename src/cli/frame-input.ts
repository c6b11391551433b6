import { InvalidArgumentError } from "commander";
import { counted } from "../edit/wording.ts";
import type { FluxDocument } from "../format/document.ts";
import { FluxReadError, readFlux } from "../format/read.ts";
import { InputError, readBytes } from "./input.ts";

export function parseFrame(text: string): number {
  if (!/^0*[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Frames are counted from 1.");
  return Number(text);
}

/** Reads one frame of a file, counted from 1. */
export async function readFrame(file: string, frame: number): Promise<FluxDocument> {
  const bytes = await readBytes(file);
  const read = (index: number): FluxDocument | InputError => {
    try {
      return readFlux(bytes, { frame: index });
    } catch (error) {
      if (error instanceof FluxReadError) return new InputError(file, error.message);
      throw error;
    }
  };
  const document = read(frame - 1);
  if (!(document instanceof InputError)) return document;
  // The library counts frames from 0, so its message for a missing one would mislead.
  const first = read(0);
  if (first instanceof InputError || frame <= first.frameCount) throw document;
  throw new InputError(file, `There is no frame ${frame}: the file has ${counted(first.frameCount, "frame")}.`);
}
