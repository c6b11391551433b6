import { existsSync, statSync } from "node:fs";
import { hostname } from "node:os";
import { basename, dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import open from "open";
import { checkSize } from "../../format/limits.ts";
import { CommandError, explain } from "../failure.ts";
import { InputError, readBytes } from "../input.ts";
import { Catalogue, type ServedPath } from "../server/catalogue.ts";
import { listFolder } from "../server/disk.ts";
import { startServer } from "../server/server.ts";
import { print, tell } from "../terminal.ts";

const APP_FOLDER = fileURLToPath(new URL("../../../app", import.meta.url));

async function sourceOf(name: string, watch: boolean): Promise<ServedPath> {
  if (name === "-") return { kind: "bytes", path: "stdin.flux", bytes: await readBytes(name) };
  const path = resolve(name);
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) {
      if ((await listFolder(path)).length > 0 || watch) return { kind: "folder", path };
      throw new Error("This folder has no .flux or .flux.gz files. Add --watch to wait for some.");
    }
    if (stats?.isFile()) checkSize(stats.size);
    else if (!stats && watch && existsSync(dirname(path))) tell([`Waiting for ${name} to be written.`]);
    else if (!stats) throw new Error("There is no such file, folder or command. Add --help for usage.");
    if (!stats || stats.isFile()) return { kind: "file", path };
  } catch (error) {
    throw new InputError(name, explain(error));
  }
  return { kind: "bytes", path: basename(path), bytes: await readBytes(name) };
}

/** Without a display, Linux would start a text browser in this terminal. */
function canShowBrowser(): boolean {
  const signs = ["DISPLAY", "WAYLAND_DISPLAY", "BROWSER", "WSL_DISTRO_NAME"];
  return process.platform !== "linux" || signs.some((name) => process.env[name]);
}

async function openBrowser(address: string): Promise<void> {
  const giveUp = (): void => tell(["No browser could be started here. Open the address yourself."]);
  if (!canShowBrowser()) return giveUp();
  try {
    (await open(address)).once("error", giveUp).once("exit", (code) => code && giveUp());
  } catch {
    giveUp();
  }
}

export async function serve(
  names: string[],
  options: { watch?: boolean; port?: number; readOnly?: boolean; open: boolean },
): Promise<void> {
  const watch = options.watch ?? false;
  if (watch && names.every((name) => name === "-")) throw new CommandError("--watch needs a file or folder to follow.");
  const sources: ServedPath[] = [];
  for (const name of names) sources.push(await sourceOf(name, watch));
  if (!existsSync(resolve(APP_FOLDER, "index.html")))
    throw new CommandError("The app is not built. Run: npm run build");

  const catalogue = new Catalogue(sources, watch);
  const server = await startServer(APP_FOLDER, catalogue, options.port, { readOnly: options.readOnly });
  const { port, address } = server;
  print([
    `flux-arena is at ${address}`,
    `From another machine, first run: ssh -L ${port}:127.0.0.1:${port} ${hostname()}`,
    "Press Ctrl+C to stop.",
  ]);
  if (sources.length > 0 && !server.refusesOtherUsers)
    tell(["This system does not tell who is connecting, so its other users can read these files, but not write them."]);
  if (options.open) await openBrowser(server.launchAddress);
}
