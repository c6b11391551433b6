/** Long work that stops now and then to tell how much of it is done, from 0 to 1, so that a page can stay alive. */
export type Stepwise<T> = Generator<number, T, void>;

/** Does all of it at once. */
export function finishWork<T>(work: Stepwise<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Some work as a part of more, of which `start` is done before it and `end` after it. */
export function* asPart<T>(work: Stepwise<T>, start: number, end: number): Stepwise<T> {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
    yield start + step.value * (end - start);
  }
}

/** Does the indices below `count`, `size` of them at each step. A loop runs faster in `doRange` than in a generator. */
export function* inRanges(count: number, size: number, doRange: (start: number, end: number) => void): Stepwise<void> {
  for (let start = 0; start < count; start += size) {
    doRange(start, Math.min(count, start + size));
    yield Math.min(1, (start + size) / count);
  }
}
