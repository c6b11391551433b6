const PREFIX = "flux-arena.work.";

/** Browsers offer locks only to secure pages. */
export const hasLocks = (): boolean => "locks" in navigator;

/**
 * Claims a stored work for this tab until the returned function is called or the tab dies.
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
  return new Set(held.flatMap(({ name }) => (name?.startsWith(PREFIX) ? [name.slice(PREFIX.length)] : [])));
}
