#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command, CommanderError, InvalidArgumentError, Option } from "commander";
import { CommandError, explain, FAILED } from "./failure.ts";
import { addOutputOptions } from "./output-options.ts";
import { printable, tell } from "./terminal.ts";

const { version } = JSON.parse(readFileSync(new URL("../../../package.json", import.meta.url), "utf8"));

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65535) throw new InvalidArgumentError("A port is from 0 to 65535.");
  return Number(text);
}

// Each command is imported only when it runs, so that none pays for loading the others.
const program = new Command("flux-arena")
  .description("View, edit, check and convert FLUX arenas. A FILE may be gzipped, or - for standard input.")
  .version(version)
  .exitOverride()
  .enablePositionalOptions()
  .helpCommand(true)
  .showHelpAfterError("Add --help for usage.")
  .configureOutput({ outputError: (text, write) => write(text.split("\n").map(printable).join("\n")) })
  .argument("[FILE|FOLDER...]", "arenas to open in the browser, and a magnetogram or view file to go with them")
  .option("--watch", "follow the files and folders as they are written")
  .option("--read-only", "never write to the files; Save downloads a copy")
  .option("--port <N>", "the port to listen on, 0 for any", parsePort)
  .option("--no-open", "only print the address")
  .action(async (paths, options) => (await import("./commands/serve.ts")).serve(paths, options));

program
  .command("info")
  .description("summarise an arena or a map, or several as a series")
  .argument("<FILE...>")
  .option("--json", "print JSON")
  .addOption(new Option("--csv", "print a table with a row for each file").conflicts("json"))
  .action(async (files, options) => (await import("./commands/info.ts")).info(files, options));

program
  .command("check")
  .description("list problems; exit 1 on any error")
  .argument("<FILE...>")
  .option("--json", "print JSON")
  .action(async (files, options) => (await import("./commands/check.ts")).check(files, options));

const convert = program
  .command("convert")
  .description("save, normalise or export an arena")
  .argument("<FILE>")
  .action(async (file, options) => (await import("./commands/convert.ts")).convert(file, options));
if (process.argv.includes("convert")) (await import("./commands/convert.ts")).addConvertOptions(convert);
addOutputOptions(convert);

const generate = program.command("generate").description("write an example arena").usage("<KIND> [options]");
if (process.argv.includes("generate")) (await import("./commands/generate.ts")).addKinds(generate);

const render = program
  .command("render")
  .description("draw figures as SVG, PDF or PNG")
  .argument("<FILE...>")
  .action(async (files, options) => (await import("./commands/render/render.ts")).render(files, options));
if (process.argv.includes("render")) (await import("./commands/render/options.ts")).addRenderOptions(render);

program
  .command("diff")
  .description("list what differs from one arena to another")
  .argument("<A>")
  .argument("<B>")
  .option("--json", "print JSON")
  .action(async (a, b, options) => (await import("./commands/diff.ts")).diff(a, b, options));

program
  .command("linking")
  .description("print the Gauss linking of the fluxons labelled A and B")
  .argument("<FILE>")
  .argument("<A>")
  .argument("<B>")
  .action(async (file, a, b) => (await import("./commands/linking.ts")).printLinking(file, a, b));

// A reader that has seen enough, such as head, is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code === "EPIPE") return;
  tell([`flux-arena: Cannot write the output: ${explain(error)}`]);
  process.exit(FAILED);
});
process.stderr.on("error", () => {});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommandError) tell([`flux-arena: ${error.message}`]);
  else if (!(error instanceof CommanderError)) tell(String((error as Error).stack ?? error).split("\n"));
  process.exitCode = error instanceof CommanderError && error.exitCode === 0 ? 0 : FAILED;
}
