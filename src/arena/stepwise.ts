/** Long work that stops now and then to tell how much of it is done, from 0 to 1, so that a page can stay alive. */
export type Stepwise<T> = Generator<number, T, void>;

/** Does all of it at once. */
export function finishWork<T>(work: Stepwise<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}
