import type { Listing } from "../../src/files/served-protocol.ts";
import { perPage } from "../store/scope.ts";
import type { Frame } from "../store/series.ts";

/** What the page knows of the flux-arena command that serves it. */
export const serverLink = perPage(() => ({
  /** The list that the timeline follows. Null until one has come, and on a site that no command serves. */
  listing: null as Listing | null,
  queue: Promise.resolve() as Promise<unknown>,
}));

/** Lists and saves take turns, so that the page never mistakes its own save for a change on disk. */
export function inTurn<T>(job: () => Promise<T>): Promise<T> {
  const turn = serverLink().queue.then(job);
  serverLink().queue = turn.catch(() => {});
  return turn;
}

/** One of the server's routes, with the secret from the page's own address. */
export function routeWithSecret(route: string, parameters: Record<string, string> = {}): string {
  const secret = new URLSearchParams(location.search).get("secret");
  const query = String(new URLSearchParams(secret ? { ...parameters, secret } : parameters));
  return query ? `${route}?${query}` : route;
}

/** Whether Save writes this frame over a served file. A later time step, written so, would destroy all the others. */
export function isSavedThroughServer({ served, frameInFile }: Frame): boolean {
  const { listing } = serverLink();
  if (!served || !listing || listing.readOnly || frameInFile > 0) return false;
  return !listing.files.find(({ url }) => url === served.url)?.piped;
}
