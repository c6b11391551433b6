import type { DotsShape, Point, TextShape } from "./drawing.ts";

/** These share their letter widths, so a layout made for one holds for all. */
export const FONT_FAMILY = "Arimo, Arial, Helvetica, 'Liberation Sans', sans-serif";
/** The height of capitals and digits, as a fraction of the font size. */
export const CAP_HEIGHT = 0.7;

/** In thousandths of the font size, from the space to the tilde. */
const ASCII_WIDTHS = [
  278, 278, 355, 556, 556, 889, 667, 191, 333, 333, 389, 584, 278, 333, 278, 278, 556, 556, 556, 556, 556, 556, 556,
  556, 556, 556, 278, 278, 584, 584, 584, 556, 1015, 667, 667, 722, 722, 667, 611, 778, 722, 278, 500, 667, 556, 833,
  722, 778, 667, 778, 722, 667, 611, 722, 667, 944, 667, 667, 611, 278, 278, 278, 469, 556, 333, 556, 556, 500, 556,
  556, 278, 556, 556, 222, 222, 500, 222, 833, 556, 556, 556, 556, 333, 500, 278, 556, 500, 722, 500, 500, 500, 334,
  260, 334, 584,
];
const OTHER_WIDTHS: Record<string, number> = { "−": 584, "×": 584, "°": 400, "…": 1000, "·": 333, "–": 556 };
const SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";
const ON_THE_LINE = "0123456789−";
const SUN_SIGN = /^[☉⊙]$/;
/** As fractions of the font size. */
const SUPERSCRIPT = { size: 0.72, rise: 0.36 };
const SUN = { width: 0.62, radius: 0.23, drop: -0.02 };

function widthOfLetter(letter: string): number {
  const code = letter.codePointAt(0) ?? 0;
  const estimate = code >= 0x2e80 ? 1000 : letter === letter.toLowerCase() ? 570 : 720;
  return (ASCII_WIDTHS[code - 32] ?? OTHER_WIDTHS[letter] ?? estimate) / 1000;
}

const swapLetters = (text: string, from: string, to: string): string =>
  [...text].map((letter) => to[from.indexOf(letter)]).join("");

export const superscript = (whole: number): string =>
  swapLetters(String(whole).replace("-", "−"), ON_THE_LINE, SUPERSCRIPTS);

interface Run {
  kind: "plain" | "raised" | "sun";
  text: string;
  /** As a fraction of the font size. */
  width: number;
}

/** Control characters have no shape, and XML forbids most of them. */
export const withoutControls = (text: string): string =>
  text.replace(/\s/g, " ").replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}\ufffe\uffff]/gu, "\ufffd");

function runsOf(text: string): Run[] {
  const parts = withoutControls(text).split(/([⁰¹²³⁴⁵⁶⁷⁸⁹⁻]+|[☉⊙])/);
  return parts.filter(Boolean).map((part) => {
    if (SUN_SIGN.test(part)) return { kind: "sun", text: part, width: SUN.width };
    const isRaised = SUPERSCRIPTS.includes(part[0]);
    const letters = isRaised ? swapLetters(part, SUPERSCRIPTS, ON_THE_LINE) : part;
    const width = [...letters].reduce((sum, letter) => sum + widthOfLetter(letter), 0);
    return { kind: isRaised ? "raised" : "plain", text: letters, width: width * (isRaised ? SUPERSCRIPT.size : 1) };
  });
}

/** Exact for ASCII, and close for other alphabets. */
export function textWidth(text: string, size: number): number {
  return size * runsOf(text).reduce((sum, run) => sum + run.width, 0);
}

/** The text, with its middle left out if it is wider than `width`. Names in a series differ at their ends. */
export function shortened(text: string, size: number, width: number): string {
  if (textWidth(text, size) <= width) return text;
  const letters = [...text];
  for (let kept = Math.min(500, letters.length >> 1); kept > 0; kept--) {
    const shorter = [...letters.slice(0, kept), "…", ...letters.slice(-kept)].join("");
    if (textWidth(shorter, size) <= width) return shorter;
  }
  return "…";
}

/** Text that a writer can set as it is: in one size, and anchored on its baseline. */
export type PlainText = Required<Omit<TextShape, "baseline">>;

/** Splits off superscripts, and draws the Sun's sign, which few fonts have. */
export function typeset(shape: TextShape): (PlainText | DotsShape)[] {
  const { at, size, fill, anchor = "start", baseline = "bottom", angle = 0 } = shape;
  const [cos, sin] = [Math.cos((angle * Math.PI) / 180), Math.sin((angle * Math.PI) / 180)];
  const drop = CAP_HEIGHT * { top: 1, middle: 0.5, bottom: 0 }[baseline];
  const position = (along: number, down: number): Point => [
    at[0] + size * (along * cos - (drop + down) * sin),
    at[1] + size * (along * sin + (drop + down) * cos),
  ];
  const runs = runsOf(shape.text);
  const common = { kind: "text", size, fill, angle } as const;
  if (runs.length === 1 && runs[0].kind === "plain")
    return [{ ...common, text: runs[0].text, at: position(0, 0), anchor }];

  let next = -textWidth(shape.text, 1) * { start: 0, middle: 0.5, end: 1 }[anchor];
  return runs.flatMap(({ kind, text, width }): (PlainText | DotsShape)[] => {
    const start = next;
    next += width;
    const run = { ...common, text, anchor: "start" } as const;
    if (kind === "plain") return [{ ...run, at: position(start, 0) }];
    if (kind === "raised") return [{ ...run, size: SUPERSCRIPT.size * size, at: position(start, -SUPERSCRIPT.rise) }];
    const centres = position(start + width / 2, SUN.drop);
    return [
      { kind: "dots", centres, radius: SUN.radius * size, stroke: fill, lineWidth: 0.055 * size },
      { kind: "dots", centres, radius: 0.055 * size, fill },
    ];
  });
}
