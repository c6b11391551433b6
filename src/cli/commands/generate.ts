import { basename } from "node:path";
import { type Command, InvalidArgumentError } from "commander";
import { writeNormal } from "../../format/normal.ts";
import { GENERATORS, type GeneratorKind, generate } from "../../generate/generators.ts";
import type { Parameter } from "../../generate/parameters.ts";
import { buildPfss, type PfssValues, writePfss } from "../../generate/pfss.ts";
import { PFSS_PARAMETERS } from "../../generate/pfss-parameters.ts";
import { syntheticMapFile } from "../../generate/synthetic-map.ts";
import type { Magnetogram } from "../../sun/map/magnetogram.ts";
import { readMagnetogram } from "../../sun/map/read-magnetogram.ts";
import { CommandError } from "../failure.ts";
import { explainingFaults, nameOf, readBytes } from "../input.ts";
import { writeOutput } from "../output.ts";
import { addOutputOptions } from "../output-options.ts";
import { tell } from "../terminal.ts";

function parseNumber(text: string): number {
  if (text.trim() === "" || Number.isNaN(Number(text))) throw new InvalidArgumentError("It is not a number.");
  return Number(text);
}

/** Gives a subcommand an option for each parameter, and writes what `write` makes of the options' values. */
function addWriter<Values>(
  command: Command,
  parameters: Record<string, Parameter>,
  write: (values: Values) => Uint8Array[] | Promise<Uint8Array[]>,
): void {
  for (const [name, { label, min, max, default: value }] of Object.entries(parameters)) {
    command.option(`--${name} <N>`, `${label}, ${min} to ${max}`, parseNumber, value);
  }
  addOutputOptions(command);
  command.action(async ({ output, gzip, ...values }) => {
    try {
      await writeOutput(await write(values), { output, gzip });
    } catch (error) {
      throw error instanceof RangeError ? new CommandError(error.message) : error;
    }
  });
}

async function readMap(file: string): Promise<Magnetogram> {
  const bytes = await readBytes(file);
  const map = await explainingFaults(file, () => readMagnetogram(bytes));
  tell(map.notes.map((note) => `${nameOf(file)}: note: ${note}`));
  return map;
}

/** Gives `generate` a subcommand for each kind of arena. */
export function addKinds(parent: Command): void {
  for (const kind of Object.keys(GENERATORS) as GeneratorKind[]) {
    const { title, description, parameters } = GENERATORS[kind];
    const command = parent.command(kind).summary(title).description(description);
    addWriter(command, parameters, (values: Record<string, number>) => writeNormal(generate(kind, values)));
  }

  const pfss = parent
    .command("pfss")
    .summary("Corona from a magnetogram")
    .description("The potential field of a whole-Sun map, with a source surface, as fluxons of equal flux.")
    .requiredOption("--map <FILE>", "a synoptic FITS map from HMI, MDI, GONG or ADAPT")
    .option("--realisation <N>", "which of an ADAPT map's realisations, or 0 for their mean", parseNumber, 1);
  addWriter(
    pfss,
    PFSS_PARAMETERS,
    async ({ map, realisation, ...values }: PfssValues & { map: string; realisation: number }) =>
      writePfss(buildPfss(await readMap(map), values, { name: basename(nameOf(map)), realisation })),
  );

  const sun = parent
    .command("sun")
    .summary("Realistic Sun")
    .description("The same as pfss, from a synthetic map of active regions and polar field.");
  addWriter(sun, PFSS_PARAMETERS, (values: PfssValues) =>
    writePfss(buildPfss(readMagnetogram(syntheticMapFile()), values)),
  );
}
