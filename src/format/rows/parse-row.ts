import { END_RULES } from "../../arena/arena.ts";
import { rawUtf8 } from "../bytes.ts";
import { FLUX_ROW_BYTES } from "../limits.ts";
import { type Fault, Fields, isNumeric, quoted, Refusal, startsNumber } from "./fields.ts";
import { type Layout, setWords, splitRow } from "./layout.ts";
import { type Assignment, parseGlobal } from "./parse-global.ts";

export type RecordKind = "NEW" | "MOVE" | "LINE" | "VERTEX" | "VNEIGHBOR";
type Keyword = RecordKind | "FRAME" | "FINISH" | "GLOBAL";

export interface Row {
  kind: Keyword | "blank";
  /** The numbers in the row's own order. An end rule is its index in END_RULES. */
  values: number[];
  assignment: Assignment | null;
  /** The row in a spelling that FLUX reads. */
  layout: Layout;
  faults: Fault[];
}

/** In capitals, all that FLUX takes for a keyword; in any other case only its usual spellings, or prose would pass. */
const KEYWORDS: [kind: Keyword, capitals: RegExp, anyCase: RegExp][] = [
  ["VERTEX", /^VE[A-Z_]*$/, /^ve(r|rt|rtex)?$/i],
  ["VNEIGHBOR", /^V_?N[A-Z_]*$/, /^v_?n(eighbou?rs?)?$/i],
  ["NEW", /^N[A-Z_]*$/, /^n(ew)?$/i],
  ["LINE", /^L[A-Z_]*$/, /^l(ine)?$/i],
  ["MOVE", /^M[A-Z_]*$/, /^m(ove)?$/i],
  ["GLOBAL", /^G[A-Z_]*$/, /^g(lobal)?$/i],
  ["FRAME", /^FR(A[A-Z_]*)?$/, /^frame$/i],
  ["FINISH", /^FI(N[A-Z_]*)?$/, /^fin(al|ish|ished)$/i],
];
const NOT_IMPLEMENTED = /^(DELETE|SPLIT|JOIN|EMERGE|CANCEL)$/i;

const POINT = ["x", "y", "z"];

function parseConcentration(fields: Fields, kind: "NEW" | "MOVE"): number[] {
  fields.expect(kind, ["label", ...POINT, "flux"]);
  const values = [fields.integer("label"), ...fields.reals([...POINT, "flux"])];
  if (kind === "MOVE") return values;
  if (fields.left > 0) return [...values, ...parseEndRule(fields)];
  fields.liftComment();
  return values;
}

function parseEndRule(fields: Fields): number[] {
  const { layout, word } = fields;
  if (isNumeric(word))
    throw new Refusal(`NEW has one number too many: ${quoted(word)} stands where an end rule belongs.`);
  let rule = (END_RULES as readonly string[]).indexOf(word.toLowerCase());
  if (rule < 0) {
    fields.fault("end-rule", `${quoted(word)} is not an end rule, and was read as ${END_RULES[0]}.`);
    layout.comment = `# ${rawUtf8(word)} ${layout.comment}`.trimEnd();
    layout.commentAbove = true;
    rule = 0;
    setWords(layout, fields.at, [END_RULES[rule]]);
  }
  fields.keyword(END_RULES[rule]);
  if (!isNumeric(fields.word)) {
    fields.fault("end-rule", "The end rule has no radius after it, so 0 was taken.");
    setWords(layout, fields.at, [0, ...fields.rest]);
  }
  return [rule, fields.real("radius")];
}

function parseLine(fields: Fields): number[] {
  const count = fields.rest.findLastIndex(startsNumber) + 1;
  if (count < 4) fields.expect("LINE", ["label", "start", "end", "flux"]);
  if (count > 4 && count !== 6 && count < 12) {
    throw new Refusal(`LINE takes 4, 6 or 12 numbers but this row has ${count}. A column is missing or extra.`);
  }
  const vertices = count >= 6 ? ["start vertex's label", "end vertex's label"] : [];
  const labels = ["label", ...vertices, "start", "end"].map((name) => fields.integer(name));
  return [...labels, ...fields.reals(count >= 12 ? ["flux", ...POINT, ...POINT] : ["flux"])];
}

function parseValues(fields: Fields, kind: Exclude<Keyword, "GLOBAL">): number[] {
  const row = (integers: string[], reals: string[] = []): number[] => {
    fields.expect(kind, [...integers, ...reals]);
    return [...integers.map((name) => fields.integer(name)), ...fields.reals(reals)];
  };
  switch (kind) {
    case "VERTEX":
      return row(["fluxon", "label", "position"], POINT);
    case "VNEIGHBOR":
      return row(["vertex", "neighbour"]);
    case "LINE":
      return parseLine(fields);
    case "FRAME":
      return row(["frame number"]);
    case "FINISH":
      fields.at += fields.left;
      return [];
    default:
      return parseConcentration(fields, kind);
  }
}

function parseKeyword(fields: Fields): Keyword {
  const { word } = fields;
  if (NOT_IMPLEMENTED.test(word))
    throw new Refusal(`${word.toUpperCase()} is reserved, but FLUX cannot do it.`, "not-implemented");
  const kind = KEYWORDS.find(([, capitals, anyCase]) => capitals.test(word) || anyCase.test(word))?.[0];
  if (!kind) {
    const separated = /^[a-z_]+[,;]\S/i.test(word);
    const hint = separated ? "Separate fields with spaces, not commas or semicolons." : "A comment starts with #.";
    throw new Refusal(`${quoted(word)} is not a keyword. ${hint}`);
  }
  if (isProse(kind, fields.rest)) throw new Refusal(`This is text, not a ${kind} row. A comment starts with #.`);
  fields.keyword();
  return kind;
}

function isProse(kind: Keyword, [keyword, ...words]: string[]): boolean {
  if (words.length === 0 || kind === "GLOBAL") return false;
  if (kind !== "FINISH") return !words.some((word) => /\d/.test(word));
  // FLUX's own sample has words after FINISHED, but a title such as "Final run" must not end the frame.
  return !/^FIN(ISH|ISHED|AL)$/.test(keyword) && !(/^FINISH/i.test(keyword) && words.every(isNumeric));
}

/** Such as "Frame 3 of the run" and "Global force balance", which would parse. */
function isTitle({ kind, assignment, layout, faults }: Row): boolean {
  const has = (wanted: Fault["code"]): boolean => faults.some(({ code }) => code === wanted);
  if (!has("letter-case")) return false;
  if (kind === "FRAME") return has("extra-fields");
  return assignment?.keys[0] === "forces" && !layout.words.some((word) => word.includes("_"));
}

/** Reads any row from its raw text. This is the format's whole grammar; the scanner is only a quicker way to read the commonest rows. */
export function parseRow(raw: string): Row | Refusal {
  const { layout, typographic } = splitRow(raw);
  const fields = new Fields(layout);
  const row: Row = { kind: "blank", values: [], assignment: null, layout, faults: fields.faults };
  if (typographic) fields.fault("typography", "A special space, dash or other character was read as the plain one.");
  if (raw.length > FLUX_ROW_BYTES)
    fields.fault("long-row", `The row has ${raw.length} bytes; FLUX on macOS takes about ${FLUX_ROW_BYTES}.`);
  if (fields.left === 0) return row;
  try {
    const kind = parseKeyword(fields);
    row.kind = kind;
    if (kind === "GLOBAL") row.assignment = parseGlobal(fields);
    else row.values = parseValues(fields, kind);
    if (!fields.faults.some(({ code }) => code === "boundary-form")) fields.end();
    return isTitle(row) ? new Refusal(`This is text, not a ${kind} row. A comment starts with #.`) : row;
  } catch (refusal) {
    if (refusal instanceof Refusal) return refusal;
    throw refusal;
  }
}
