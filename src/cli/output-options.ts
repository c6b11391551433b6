import type { Command } from "commander";

export interface OutputOptions {
  output?: string;
  gzip?: boolean;
}

export function addOutputOptions(command: Command): void {
  command
    .option("-o, --output <OUT>", "write to this file, atomically, and not to standard output")
    .option("--gzip", "compress; implied by an OUT that ends in .gz");
}
