import { color } from "d3-color";
import * as v from "valibot";
import { MEASURE_NAMES } from "../../analysis/measures/measures.ts";
import { FLUXON_KINDS } from "../../arena/query.ts";
import { COLOUR_CHOICES } from "../colouring/choices.ts";
import { GROUNDS, PAGE_LIMITS, presetPage } from "../drawing/page.ts";

export const VIEW_VERSION = 1;
export const LONGEST_TEXT = 1000;
/** In points. */
export const LINE_WIDTH_LIMITS = [0.05, 20] as const;

const number = v.pipe(v.number("a number"), v.finite("a finite number"));
const positive = v.pipe(number, v.gtValue(0, "above 0"));
const whole = v.pipe(number, v.integer("a whole number"));
const flag = v.boolean("true or false");
const text = v.pipe(v.string("text in quotes"), v.maxLength(LONGEST_TEXT, `at most ${LONGEST_TEXT} letters long`));
const listOf = <Item extends v.GenericSchema>(item: Item) => v.array(item, "a list");
const oneOf = <const Names extends readonly string[]>(names: Names) =>
  v.picklist(names, `one of ${names.map((name) => `"${name}"`).join(", ")}`);
const within = ([least, most]: readonly [number, number]) =>
  v.pipe(number, v.minValue(least, `at least ${least}`), v.maxValue(most, `at most ${most}`));
const ofLength = (length: number) => v.pipe(listOf(v.unknown()), v.length(length, `a list of ${length} numbers`));
const pair = v.pipe(ofLength(2), v.tuple([number, number]));
const point = v.pipe(ofLength(3), v.tuple([number, number, number]));
const range = v.pipe(
  pair,
  v.check(([low, high]) => low <= high, "in order, the lower number first"),
);
const object = <Entries extends v.ObjectEntries>(entries: Entries) =>
  v.pipe(
    v.custom<object>((value) => !Array.isArray(value), "an object"),
    v.strictObject(entries, "an object"),
  );
const box = v.pipe(
  object({ min: point, max: point }),
  v.check(({ min, max }) => min.every((low, axis) => low <= max[axis]), "a box with no min above its max"),
);
const colour = v.pipe(
  text,
  v.check((css) => color(css)?.opacity === 1, 'a colour such as "#ff8800"'),
);
/** Left out or null, it is chosen to suit the arena, or there is none. */
const open = <Schema extends v.GenericSchema>(schema: Schema) => v.nullish(schema, null);
const section = <Entries extends v.ObjectEntries>(entries: Entries) => v.optional(object(entries), {});

const { width, unit, dpi, fontSize, ground } = presetPage("one-column");
const page = v.pipe(
  object({
    width: v.optional(positive),
    height: open(positive),
    unit: v.optional(oneOf(["mm", "in"]), unit),
    dpi: v.optional(within(PAGE_LIMITS.dpi), dpi),
    fontSize: v.optional(within(PAGE_LIMITS.fontSize), fontSize),
    ground: v.optional(oneOf(GROUNDS), ground),
  }),
  v.transform((given) => ({ ...given, width: given.width ?? (given.unit === unit ? width : width / 25.4) })),
);

/** Every field of a view, with what it may hold and its default. Each message completes "it must be …". */
export const VIEW_SCHEMA = object({
  version: v.literal(VIEW_VERSION, String(VIEW_VERSION)),
  name: v.optional(text, ""),
  camera: section({
    longitude: open(number),
    latitude: open(within([-90, 90])),
    pivot: open(point),
    distance: open(positive),
    projection: v.optional(oneOf(["orthographic", "perspective"]), "orthographic"),
  }),
  colouring: section({
    by: open(oneOf(COLOUR_CHOICES.colourBy)),
    map: v.optional(oneOf(COLOUR_CHOICES.colourMap), "viridis"),
    scale: v.optional(oneOf(COLOUR_CHOICES.colourScale), "auto"),
    range: open(range),
    dips: v.optional(oneOf(COLOUR_CHOICES.dips), "none"),
    swapPolarity: v.optional(flag, false),
    linkingWith: open(whole),
    fluxons: v.optional(v.record(v.pipe(text, v.regex(/^-?\d+$/, "a fluxon's label")), colour, "an object"), {}),
  }),
  filters: section({
    hiddenKinds: v.optional(listOf(oneOf(FLUXON_KINDS)), []),
    hiddenFluxons: v.optional(listOf(whole), []),
    hiddenConcentrations: v.optional(listOf(whole), []),
    only: open(object({ measure: oneOf(MEASURE_NAMES), range })),
  }),
  fieldUnit: open(oneOf(["gauss", "arena"])),
  clip: open(box),
  map: section({
    visible: v.optional(flag, true),
    saturation: open(positive),
    realisation: open(v.pipe(whole, v.minValue(0, "at least 0"))),
    scale: open(positive),
    offset: open(pair),
  }),
  show: section({
    arrows: v.optional(flag, true),
    concentrations: open(flag),
    vertices: v.optional(flag, false),
    boundaries: v.optional(flag, true),
    openSphere: v.optional(flag, true),
    lineWidth: open(within(LINE_WIDTH_LIMITS)),
    outlines: open(flag),
  }),
  annotations: section({
    title: v.optional(text, ""),
    frame: open(oneOf(["none", "name", "step"])),
    axes: open(oneOf(["box", "graticule", "none"])),
    limits: open(box),
    triad: open(flag),
    scaleBar: open(flag),
    unit: open(object({ name: text, perArenaUnit: v.optional(positive, 1) })),
    colourBar: open(oneOf(["right", "bottom", "none"])),
    colourTitle: open(text),
  }),
  page: v.optional(page, {}),
});

/** All that decides a figure but the arena and the map. It is plain data, and a view file is its JSON. */
export type FigureView = v.InferOutput<typeof VIEW_SCHEMA>;

export const defaultView = (): FigureView => v.parse(VIEW_SCHEMA, { version: VIEW_VERSION });
