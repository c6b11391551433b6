import {
  CHANGED_ON_DISK,
  type DiskState,
  type ListedFile,
  type SavedFile,
} from "../../../src/files/served-protocol.ts";
import { type Frame, useSeries } from "../../store/series.ts";
import { remoteFrame } from "../opening/remote.ts";
import { inTurn, routeWithSecret, serverLink } from "../server-link.ts";
import { ChangedOnDisk, type Destination } from "./destination.ts";

async function askServer<T>(route: string, request: RequestInit = {}): Promise<T> {
  const response = await fetch(route, request).catch(() => {
    throw new Error("The flux-arena command is not answering. It may have stopped, or the SSH tunnel may have closed.");
  });
  if (response.status === CHANGED_ON_DISK) throw new ChangedOnDisk();
  if (!response.ok) throw new Error((await response.text()).trim() || `The server answered ${response.status}.`);
  return response.json();
}

/** Sends a save, and makes the frame stand for the file that the server then has. */
function send(frame: Frame, route: string, request: RequestInit): Promise<SavedFile> {
  return inTurn(async () => {
    const saved = await askServer<SavedFile>(route, request);
    const { url, revision } = saved.file;
    const { listing } = serverLink();
    if (listing) {
      listing.serial = saved.serial;
      const index = listing.files.findIndex((file) => file.url === url);
      listing.files = index < 0 ? [...listing.files, saved.file] : listing.files.with(index, saved.file);
    }
    // The later time steps of a file are frames too.
    for (const other of useSeries.getState().frames) if (other.served?.url === url) other.served = { url, revision };
    Object.assign(frame, { ...remoteFrame(routeWithSecret(url)), name: saved.file.name, served: { url, revision } });
    return saved;
  });
}

export function servedDestination(frame: Frame, { url, revision }: NonNullable<Frame["served"]>): Destination {
  return {
    revision,
    downloadsOriginal: false,
    inspect: () => askServer<DiskState>(routeWithSecret(`${url}/state`)),
    async write(body, expected, signal) {
      const headers = new Headers(
        expected.revision === null ? { "If-None-Match": "*" } : { "If-Match": `"${expected.revision}"` },
      );
      return (await send(frame, routeWithSecret(url), { method: "PUT", headers, body, signal })).originalName;
    },
  };
}

/** The served file in whose folder a new file for this frame would go, if the server writes any. */
export function servedNeighbourOf(frame: Frame): Pick<ListedFile, "name" | "url"> | undefined {
  const { listing } = serverLink();
  if (!listing || listing.readOnly) return undefined;
  const onDisk = listing.files.filter(({ piped }) => !piped);
  const own = listing.files.find(({ url }) => url === frame.served?.url);
  // A file that has gone from the list still has its folder.
  if (frame.served && !own) return { name: frame.name, url: frame.served.url };
  return own && !own.piped ? own : onDisk[0];
}

export async function saveBeside(
  neighbourUrl: string,
  frame: Frame,
  name: string,
  body: Blob,
  signal: AbortSignal,
): Promise<void> {
  await send(frame, routeWithSecret(neighbourUrl, { name }), { method: "POST", body, signal });
}
