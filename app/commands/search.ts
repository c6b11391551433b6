/** Words that people use for one thing. Typing any of them finds a command whose title has another. */
const SYNONYMS = [
  "save export download write",
  "figure screenshot picture image png svg pdf print capture",
  "video movie film animation record mp4 webm",
  "open load import read",
  "delete remove erase",
  "duplicate copy clone",
  "colour color colours colors",
  "neighbour neighbor neighbours neighbors",
  "normalised normalized",
  "centre center",
  "settings preferences options parameters",
  "shortcuts help keys keyboard hotkeys",
  "problems errors warnings check validate",
  "compare diff difference",
  "move translate grab",
  "rotate turn spin",
  "scale resize",
  "search find",
  "charts chart plot graph",
  "play animate stop",
  "theme appearance mode",
  "generate example sample demo",
  "recover restore autosave backup",
  "fluxon line loop",
  "vertex vertices point points",
].map((words) => words.split(" "));

/** Words that narrow nothing down, as in "take a screenshot". */
const FILLERS = ["a", "an", "the", "to", "of", "my", "take", "make"];
/** A shorter start of a word would find too much through its synonyms. */
const SHORTEST_START = 3;

const wordsOf = (text: string): string[] => text.match(/[\p{L}\p{N}]+/gu) ?? [];

function hasSynonym(typed: string, title: string): boolean {
  if (typed.length < SHORTEST_START) return false;
  const own = wordsOf(title);
  return SYNONYMS.some(
    (words) => words.some((word) => word.startsWith(typed)) && words.some((word) => own.includes(word)),
  );
}

/**
 * How well a command fits what was typed in the palette, from 0 (not at all) to 1. Every typed word must be found. The
 * title counts most, then the command's other words, then synonyms.
 */
export function searchScore(commandTitle: string, search: string, otherWords: string[] = []): number {
  const [title, others, wanted] = [commandTitle, otherWords.join(" "), search.trim()].map((text) => text.toLowerCase());
  const shorterFirst = title.length / 10_000;
  if (title.startsWith(wanted)) return 1 - shorterFirst;
  if (title.includes(wanted)) return 0.8 - shorterFirst;
  const fit = (word: string): number => {
    if (title.includes(word)) return 0.6;
    if (others.includes(word)) return 0.5;
    if (hasSynonym(word, wordsOf(title)[0] ?? "")) return 0.4;
    return hasSynonym(word, title) ? 0.3 : 0;
  };
  const fits = wanted.split(/\s+/).flatMap((word) => (FILLERS.includes(word) ? [] : fit(word)));
  if (fits.length === 0 || fits.includes(0)) return 0;
  return fits.reduce((sum, value) => sum + value) / fits.length - shorterFirst;
}
