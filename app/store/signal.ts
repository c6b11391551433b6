interface Signal<T> {
  emit: (value: T) => void;
  /** Returns the function that stops listening. */
  listen: (listener: (value: T) => void) => () => void;
}

/** One typed event, for what happens too often to go through React. */
export function createSignal<T = void>(): Signal<T> {
  const listeners = new Set<(value: T) => void>();
  return {
    emit(value) {
      for (const listener of listeners) listener(value);
    },
    listen(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
}
