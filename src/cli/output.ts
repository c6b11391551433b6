import { createWriteStream, statSync } from "node:fs";
import { pipeline } from "node:stream/promises";
import { gzipChunks } from "../format/gzip.ts";
import { writeAtomically } from "./atomic-write.ts";
import { CommandError, explain } from "./failure.ts";
import type { OutputOptions } from "./output-options.ts";
import { printable } from "./terminal.ts";

const STANDARD_OUTPUT = /^(-|\/dev\/stdout|\/(dev|proc\/self)\/fd\/1)$/;
/** These stand for something already open, even when that is an ordinary file. */
const DESCRIPTOR = /^\/(dev\/stderr|(dev|proc\/self)\/fd\/\d+)$/;

export async function writeOutput(plain: Uint8Array[], { output = "-", gzip = false }: OutputOptions): Promise<void> {
  const isStandard = STANDARD_OUTPUT.test(output);
  if (isStandard && process.stdout.isTTY) {
    if (gzip) throw new CommandError("Gzip is not written to a terminal. Use -o or a pipe.");
    return writeStandard(forTerminal(plain));
  }
  const chunks = gzip || /\.gz$/i.test(output) ? gzipChunks(plain) : plain;
  if (isStandard) return writeStandard(chunks);
  try {
    const stats = statSync(output, { throwIfNoEntry: false });
    if (stats?.isDirectory() || output.endsWith("/")) throw new Error("This names a folder, not a file.");
    if (DESCRIPTOR.test(output) || (stats && !stats.isFile())) {
      await pipeline(chunks, createWriteStream(output, { flags: "a" }));
    } else await writeAtomically(output, chunks, stats);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === "EPIPE") return;
    throw new CommandError(`Cannot write ${output}: ${explain(error)}`);
  }
}

async function writeStandard(chunks: Iterable<Uint8Array | string>): Promise<void> {
  for (const chunk of chunks) {
    const error = await new Promise((resolve) => process.stdout.write(chunk, resolve));
    if (error) return;
  }
}

/** Saving keeps a file's comments byte for byte, and a terminal must not obey what is in them. */
function* forTerminal(chunks: Uint8Array[]): Generator<string> {
  const decoder = new TextDecoder();
  for (const chunk of chunks) {
    yield decoder
      .decode(chunk, { stream: true })
      .split(/\r\n?|\n/)
      .map(printable)
      .join("\n");
  }
}
