import { type Command, InvalidArgumentError } from "commander";
import type { Arena } from "../../arena/arena.ts";
import { writeNormal } from "../../format/normal.ts";
import { GENERATORS, type GeneratorKind, generate } from "../../generate/generators.ts";
import { CommandError } from "../failure.ts";
import { writeOutput } from "../output.ts";
import { addOutputOptions } from "../output-options.ts";

function parseNumber(text: string): number {
  if (text.trim() === "" || Number.isNaN(Number(text))) throw new InvalidArgumentError("It is not a number.");
  return Number(text);
}

function build(kind: GeneratorKind, values: Record<string, number>): Arena {
  try {
    return generate(kind, values);
  } catch (error) {
    throw error instanceof RangeError ? new CommandError(error.message) : error;
  }
}

/** Gives `generate` a subcommand for each generator, with an option for each of its parameters. */
export function addKinds(parent: Command): void {
  for (const kind of Object.keys(GENERATORS) as GeneratorKind[]) {
    const { title, description, parameters } = GENERATORS[kind];
    const command = parent.command(kind).summary(title).description(description);
    for (const [name, { label, min, max, default: value }] of Object.entries(parameters)) {
      command.option(`--${name} <N>`, `${label}, ${min} to ${max}`, parseNumber, value);
    }
    addOutputOptions(command);
    command.action(({ output, gzip, ...values }) => writeOutput(writeNormal(build(kind, values)), { output, gzip }));
  }
}
