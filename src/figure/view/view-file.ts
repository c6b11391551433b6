import * as v from "valibot";
import { isSameSetting } from "../../arena/settings.ts";
import { PAGE_LIMITS } from "../drawing/page.ts";
import { defaultView, type FigureView, VIEW_SCHEMA, VIEW_VERSION } from "./figure-view.ts";

/** A view that cannot be used. The message names the field. */
export class ViewError extends Error {
  override name = "ViewError";
}

const LONGEST_QUOTE = 60;

function quoted(value: unknown): string {
  const text = typeof value === "number" ? String(value) : JSON.stringify(value);
  return text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
}

function explain({ path, type, input, message }: v.BaseIssue<unknown>): string {
  const steps = (path ?? []).map(({ key }) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`));
  const field = steps.join("").slice(1) || "A view";
  const isKey = type === "strict_object" && path?.at(-1)?.origin === "key";
  if (input === undefined) return `${field} is missing.`;
  return isKey ? `${field} is not a field of a view.` : `${field} must be ${message}, but is ${quoted(input)}.`;
}

/** What no single field shows. */
function checkTogether({ page, annotations: { limits }, colouring }: FigureView): void {
  const [least, most] = PAGE_LIMITS[page.unit];
  for (const side of ["width", "height"] as const) {
    const length = page[side] ?? least;
    if (length < least || length > most)
      throw new ViewError(`page.${side} must be from ${least} to ${most} ${page.unit}, but is ${length}.`);
  }
  if (limits?.min.some((low, axis) => low === limits.max[axis]))
    throw new ViewError("annotations.limits must have each min below its max.");
  if (colouring.scale === "log" && colouring.range && colouring.range[0] <= 0)
    throw new ViewError(`colouring.range must be above 0 on a log scale, but is ${quoted(colouring.range)}.`);
  if (colouring.by === "linking" && colouring.linkingWith === null)
    throw new ViewError('colouring.linkingWith must be the label of a fluxon when colouring.by is "linking".');
}

/** The view with every default filled in. */
export function checkedView(data: unknown): FigureView {
  const version = (data as { version?: unknown } | null)?.version;
  if (typeof version === "number" && version > VIEW_VERSION)
    throw new ViewError(
      `version is ${version}, but this release reads views up to ${VIEW_VERSION}. Update flux-arena.`,
    );
  const result = v.safeParse(VIEW_SCHEMA, data, { abortEarly: true });
  if (!result.success) throw new ViewError(explain(result.issues[0]));
  checkTogether(result.output);
  return result.output;
}

export function readView(text: string): FigureView {
  let data: unknown;
  try {
    data = JSON.parse(text.replace(/^\ufeff/, ""));
  } catch (error) {
    throw new ViewError(`This is not JSON: ${(error as Error).message}.`);
  }
  return checkedView(data);
}

/** With every field, so that the file shows what can be changed. */
export function viewFileText(view: FigureView): string {
  const listOfNumbers = /\[\n[\s\d.,e+-]+\]/g;
  return `${JSON.stringify(view, null, 2).replace(listOfNumbers, (list) => JSON.stringify(JSON.parse(list)).replaceAll(",", ", "))}\n`;
}

/** On one line, and without what is at its default. */
export function shortViewText(view: FigureView): string {
  const usual = defaultView();
  const changed = (values: object, defaults: object): [string, unknown][] =>
    Object.entries(values).filter(([key, value]) => !isSameSetting(value, Reflect.get(defaults, key)));
  const sections = changed({ ...view, name: "" }, usual).map(([key, value]) => {
    const defaults = Reflect.get(usual, key);
    return [key, defaults ? Object.fromEntries(changed(value as object, defaults)) : value];
  });
  const short = { version: view.version, ...Object.fromEntries(sections) };
  // The default width is in millimetres.
  if (short.page?.unit) short.page.width = view.page.width;
  return JSON.stringify(short);
}
