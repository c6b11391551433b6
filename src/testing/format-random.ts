import fc from "fast-check";

/** Seeded choices, for inputs whose parts depend on one another too much for fast-check's combinators. */
export class Chance {
  private state: number;

  constructor(seed: number) {
    this.state = seed;
  }

  fraction() {
    this.state = (this.state + 0x9e3779b9) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 16), 0x21f0aaad);
    mixed = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return ((mixed ^ (mixed >>> 15)) >>> 0) / 2 ** 32;
  }

  below = (limit: number) => Math.floor(this.fraction() * limit);
  odds = (share: number) => this.fraction() < share;
  pick = <T>(options: readonly T[]) => options[this.below(options.length)];
  real = () => (this.odds(0.05) ? this.pick([0, -0, 1e-300, 1e22, 5e-324]) : (this.fraction() - 0.5) * 8);
  point = (): [number, number, number] => [this.real(), this.real(), this.real()];
}

/** FLUX_RUNS multiplies the number of random cases, for a longer search. */
export const EFFORT = Number(process.env.FLUX_RUNS ?? 1);

/** Runs `test` on many seeds. */
export function forSeeds(runs: number, test: (chance: Chance) => void) {
  fc.assert(
    fc.property(fc.noShrink(fc.noBias(fc.integer())), (seed) => void test(new Chance(seed))),
    { seed: 1, numRuns: runs * EFFORT },
  );
}

const SETTINGS = [
  "FRAME 2",
  "GLOBAL STATE 0  (NEW)",
  "GLOBAL FORCE f_curvature f_vertex",
  "GLOBAL PHOTOSPHERE 0 0 -9 0 0 1",
  "GLOBAL SCALING D 1.50",
  "GLOBAL B_FLAG 1",
  "GLOBAL OPEN 0 0 0 30 1",
  "GLOBAL COEFFS 2 1 0.5",
];

/** Rows that FLUX would stop at or misread, wherever they stood. */
const FAULTY = [
  "A title",
  "GLOBAL BOUNDARY 0 0 0 0 0 1 PLANE",
  "GLOBAL STATE 4",
  "FRAME 1",
  "SPLIT 4",
  "VERTEX 999 998 1 0 0 0",
  "MOVE 997 0 0 0 1",
  "NEW 20 0 0 0 -1",
  "MOVE 21 0 0 0 1",
];

/** A small file in a mixture of styles. Unless `faulty`, FLUX reads it as it stands. */
export function randomFile(chance: Chance, faulty: boolean): string {
  const rows = SETTINGS.filter(() => chance.odds(0.5));
  const number = () => chance.pick([String(chance.real()), chance.real().toFixed(17), chance.real().toExponential(2)]);
  const point = () => `${number()} ${number()} ${number()}`;
  const add = (row: string, takesComment = true) => {
    const spaced = chance.pick(["", "", "\t", "  "]) + row.replaceAll(" ", chance.pick([" ", "\t", "   "]));
    const spelt = faulty && chance.odds(0.05) ? spaced.toLowerCase() : spaced;
    rows.push((takesComment || faulty) && chance.odds(0.15) ? `${spelt} # note${rows.length};` : spelt);
    if (chance.odds(0.1)) rows.push(chance.pick(["", `# remark${rows.length};`]));
  };
  const declare = (label: number, flux: number) => {
    const rule = chance.pick(["", " (null) 0", " fl_b_tied_force 0.25"]);
    add(`NEW ${label} ${point()} ${flux}${rule}`, rule !== "");
    if (chance.odds(0.1)) add(`${faulty ? chance.pick(["NEW", "MOVE"]) : "MOVE"} ${label} ${point()} ${flux}`, false);
    return label;
  };

  const vertices: number[] = [];
  const link = () => {
    const from = chance.pick([...vertices, -3]);
    const row = `${chance.pick(["VNEIGHBOR", "VN"])} ${from} ${chance.pick([...vertices, ...vertices, 1, -1, 1000 + chance.below(4)])}`;
    for (let times = chance.odds(0.1) ? 2 : 1; times > 0; times--) add(row);
  };
  for (let label = 10, last = 11 + chance.below(4); label < last; label++) {
    const tied = (side: number) =>
      faulty && chance.odds(0.1) ? 2 * label + side : declare(2 * label + side, 1 - 2 * side);
    const ends = chance.odds(0.15) ? [-3, -4] : [0, 1].map((side) => (chance.odds(0.25) ? -1 - side : tied(side)));
    if (chance.odds(0.15)) ends.reverse();
    const form = chance.below(3);
    const tips = form > 0 && chance.odds(0.7) ? [-500 - 2 * label, -501 - 2 * label] : [0, 0];
    const line = `LINE ${label} ${form > 0 ? `${tips.join(" ")} ` : ""}${ends.join(" ")} 1${form > 1 ? ` ${point()} ${point()}` : ""}`;
    add(line);
    vertices.push(tips[0] || -100 - 2 * label);
    const order = chance.below(4);
    for (let i = 1, count = chance.below(5); i <= count; i++) {
      const vertex = chance.odds(0.05) ? 0 : 10 * label + i;
      const position = order < 2 ? i : order === 2 ? 1 : chance.pick([1, 2, 3, 9, -2, ...(faulty ? [0, -1] : [])]);
      add(`VERTEX ${label} ${vertex} ${position} ${point()}`);
      if (vertex) vertices.push(vertex);
    }
    if (chance.odds(0.1)) add(line);
    if (chance.odds(0.3)) link();
  }
  for (let i = chance.below(8); i > 0; i--) link();
  for (let i = faulty ? chance.below(5) : 0; i > 0; i--) {
    const row = chance.odds(0.5) ? chance.pick(FAULTY) : rows.splice(chance.below(rows.length), 1)[0];
    rows.splice(chance.below(rows.length + 1), 0, row);
  }
  if (faulty) rows.unshift("GLOBAL DTAU 0.5");
  if (chance.odds(0.2)) rows.push("FINISH", "FRAME 7", "GLOBAL RSTEP 40", "FINISH");
  const ending = chance.pick(["\n", "\n", "\r\n"]);
  return rows.join(ending) + chance.pick([ending, ending, ""]);
}
