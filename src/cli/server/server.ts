import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { CommandError, explain } from "../failure.ts";
import { Access } from "./access.ts";
import type { Catalogue } from "./catalogue.ts";
import { FileSaver } from "./file-saver.ts";
import { respond } from "./routes.ts";

const LOOPBACK = "127.0.0.1";
/** The browser keeps recovered work and view settings by port, so the same one is used whenever it is free. */
const USUAL_PORTS = [...Array.from({ length: 10 }, (_, i) => 8417 + i), 0];

export interface RunningServer {
  port: number;
  /** The page's address, with the secret. */
  address: string;
  /** Leads to `address` once, without showing the secret. */
  launchAddress: string;
  refusesOtherUsers: boolean;
  close: () => void;
}

/** Serves the app and the catalogue's files on loopback. */
export async function startServer(
  appFolder: string,
  catalogue: Catalogue,
  wantedPort?: number,
  { readOnly = false } = {},
): Promise<RunningServer> {
  const access = new Access();
  const site = { appFolder, catalogue, access, saver: readOnly ? null : new FileSaver(catalogue) };
  // Saving a large arena through a slow tunnel may take longer than Node's limit of five minutes.
  const server = createServer({ requestTimeout: 0 }, (request, response) => void respond(request, response, site));
  await catalogue.start();
  await listen(server, wantedPort === undefined ? USUAL_PORTS : [wantedPort]);
  const { port } = server.address() as AddressInfo;
  await access.probe({ address: LOOPBACK, port });
  return {
    port,
    address: `http://${LOOPBACK}:${port}/?served&secret=${access.secret}`,
    launchAddress: `http://${LOOPBACK}:${port}/?served&ticket=${access.ticket}`,
    refusesOtherUsers: access.knowsUsers,
    close() {
      catalogue.stop();
      server.close();
      server.closeAllConnections();
    },
  };
}

async function listen(server: Server, [port, ...others]: number[]): Promise<void> {
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (error) {
    if (others.length === 0) throw new CommandError(`Cannot listen on port ${port}: ${explain(error)}`);
    await listen(server, others);
  }
}
