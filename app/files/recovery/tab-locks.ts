import { perPage } from "../../store/scope.ts";

const PREFIX = "flux-arena.work.";

/** Browsers offer locks only to secure pages. */
export const hasLocks = (): boolean => "locks" in navigator;

/**
 * Claims a safety copy for this tab until the returned function is called or the tab dies.
 * Gives null if another tab has it.
 */
export function claim(id: string): Promise<(() => void) | null> {
  const nothingToRelease = (): void => {};
  if (!hasLocks()) return Promise.resolve(nothingToRelease);
  return new Promise((claimed) => {
    navigator.locks
      .request(PREFIX + id, { ifAvailable: true }, (lock) =>
        lock ? new Promise<void>((release) => claimed(release)) : claimed(null),
      )
      .catch(() => claimed(nothingToRelease));
  });
}

export async function claimedIds(): Promise<Set<string>> {
  const { held = [] } = hasLocks() ? await navigator.locks.query() : {};
  const claims = held.filter(({ name, mode }) => mode === "exclusive" && name?.startsWith(PREFIX));
  return new Set(claims.map(({ name = "" }) => name.slice(PREFIX.length)));
}

const awaited = perPage(() => new Set<string>());

/** Calls back once when a claim ends. That of a page that was just reloaded or killed may linger for a moment. */
export function whenReleased(id: string, then: () => void): void {
  if (awaited().has(id)) return;
  awaited().add(id);
  navigator.locks.request(PREFIX + id, { mode: "shared" }, () => awaited().delete(id)).then(then, () => {});
}
