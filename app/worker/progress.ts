const PROGRESS_STEP = 0.02;

/** Each report is a message to the page, so a worker sends only those that move the bar. */
export function throttled(onProgress: (fraction: number) => void): (fraction: number) => void {
  let told = -1;
  return (fraction) => {
    if (fraction - told < PROGRESS_STEP) return;
    told = fraction;
    onProgress(fraction);
  };
}
