let collator: Intl.Collator | undefined;

/** Sorts names with their numbers by value, run-rlx7 before run-rlx100, and alike in every locale. */
export function naturalOrder(a: string, b: string): number {
  collator ??= new Intl.Collator("en", { numeric: true, sensitivity: "accent" });
  return collator.compare(a, b) || (a < b ? -1 : +(a > b));
}

export function isArenaName(name: string): boolean {
  return /\.flux(\.gz)?$/i.test(name);
}

/**
 * Files in the order given, unless that is the alphabetical order in which a shell lists `run-rlx*.flux`: then their
 * numbers go by value.
 */
export function inSeriesOrder(files: readonly string[]): string[] {
  if (files.length < 2) return [...files];
  const isSortedBy = (compare: (a: string, b: string) => number): boolean =>
    files.every((file, i) => i === 0 || compare(files[i - 1], file) < 0);
  const isAlphabetical =
    isSortedBy((a, b) => (a < b ? -1 : 1)) || isSortedBy(new Intl.Collator("en", { ignorePunctuation: true }).compare);
  const pattern = (file: string): string => file.replace(/\d+/g, "#");
  const differOnlyInNumbers = files.every((file) => pattern(file) === pattern(files[0]));
  return isAlphabetical && differOnlyInNumbers ? files.toSorted(naturalOrder) : [...files];
}
