let collator: Intl.Collator | undefined;

/** Sorts names with their numbers by value, run-rlx7 before run-rlx100, and alike in every locale. */
export function naturalOrder(a: string, b: string): number {
  collator ??= new Intl.Collator("en", { numeric: true, sensitivity: "accent" });
  return collator.compare(a, b) || (a < b ? -1 : +(a > b));
}

export function isArenaName(name: string): boolean {
  return /\.flux(\.gz)?$/i.test(name);
}
