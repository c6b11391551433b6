/**
 * A stretch of the page's life, such as the time that one file is open. What is kept in a scope goes when it ends,
 * so there is nothing to reset by hand.
 */
export class Scope {
  private readonly controller = new AbortController();
  private readonly kept = new Map<() => unknown, unknown>();
  /** Aborts when the scope ends. Tasks, notices and listeners that belong to the scope take it. */
  readonly signal = this.controller.signal;

  /** The value that `create` makes, once in this scope. */
  keep<T>(create: () => T): T {
    if (!this.kept.has(create)) this.kept.set(create, create());
    return this.kept.get(create) as T;
  }

  end(): void {
    this.controller.abort();
    this.kept.clear();
  }
}

/** For what outlives every file: a worker, a database connection. */
const pageScope = new Scope();

export function perPage<T>(create: () => T): () => T {
  return () => pageScope.keep(create);
}
