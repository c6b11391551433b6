import type { DotsShape, Drawing, ImageShape, Paint, Shape } from "../drawing/drawing.ts";
import { FONT_FAMILY, type PlainText, typeset, withoutControls } from "../drawing/text.ts";
import { encodeRaster } from "./png.ts";

const ENTITIES: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;" };
const escaped = (text: string): string => withoutControls(text).replace(/[&<>"]/g, (letter) => ENTITIES[letter]);

/** Positions are kept to a hundredth of a point, which is 0.004 mm. */
const hundredths = (value: number): number => Math.round(100 * value);
const rounded = (value: number): number => hundredths(value) / 100;

type Attributes = Record<string, string | number | undefined | false>;

function element(name: string, attributes: Attributes, content?: string): string {
  let tag = `<${name}`;
  for (const [key, value] of Object.entries(attributes)) {
    if (typeof value === "number") tag += ` ${key}="${rounded(value)}"`;
    else if (value) tag += ` ${key}="${key === "d" ? value : escaped(value)}"`;
  }
  return content === undefined ? `${tag}/>` : `${tag}>${content}</${name}>`;
}

/** Steps are shorter to write than positions. They are taken between rounded positions, so no error builds up. */
function pathData(line: number[], closed = false): string {
  if (line.length < 4) return "";
  let steps = "";
  for (let i = 2; i < line.length; i++) {
    const step = hundredths(line[i]) - hundredths(line[i - 2]);
    steps += (step < 0 || i === 2 ? "" : " ") + String(step / 100).replace(/^(-?)0\./, "$1.");
  }
  return `M${rounded(line[0])} ${rounded(line[1])}l${steps}${closed ? "z" : ""}`;
}

function paintAttributes({ fill, stroke, lineWidth = 1, flatEnds, dash, opacity }: Paint): Attributes {
  return {
    fill,
    stroke,
    "stroke-width": stroke && lineWidth,
    "stroke-linecap": flatEnds && "butt",
    "stroke-dasharray": dash?.map(rounded).join(" "),
    "fill-opacity": fill && opacity,
    "stroke-opacity": stroke && opacity,
  };
}

function dotsElement(shape: DotsShape): string {
  const { centres, radius } = shape;
  const circle = (index: number): Attributes => ({ cx: centres[2 * index], cy: centres[2 * index + 1], r: radius });
  if (centres.length === 2) return element("circle", { ...circle(0), ...paintAttributes(shape) });
  const circles = Array.from({ length: centres.length / 2 }, (_, index) => element("circle", circle(index)));
  return element("g", paintAttributes(shape), circles.join(""));
}

function textElement({ text, at: [x, y], size, fill, anchor, angle }: PlainText): string {
  const transform = angle !== 0 && `rotate(${rounded(angle)} ${rounded(x)} ${rounded(y)})`;
  const attributes = { x, y, "font-size": size, fill, "text-anchor": anchor !== "start" && anchor, transform };
  return element("text", { ...attributes, "xml:space": /^ | $| {2}/.test(text) && "preserve" }, escaped(text));
}

function base64(bytes: Uint8Array): string {
  let letters = "";
  for (let at = 0; at < bytes.length; at += 8192) letters += String.fromCharCode(...bytes.subarray(at, at + 8192));
  return btoa(letters);
}

function imageElement({ image, frame: { left, top, width, height } }: ImageShape): string {
  const address = `data:image/png;base64,${base64(encodeRaster(image))}`;
  return element("image", { x: left, y: top, width, height, preserveAspectRatio: "none", "xlink:href": address });
}

export function writeSvg({ width, height, background, title, shapes }: Drawing): string {
  const uses = new Map<string, number>();
  const uniqueId = (name: string): string => {
    const count = (uses.get(name) ?? 0) + 1;
    uses.set(name, count);
    return count === 1 ? name : `${name}-${count}`;
  };
  const write = (shape: Shape): string => {
    if (shape.kind === "dots") return dotsElement(shape);
    if (shape.kind === "image") return imageElement(shape);
    if (shape.kind === "text")
      return typeset(shape)
        .map((part) => (part.kind === "text" ? textElement(part) : dotsElement(part)))
        .join("");
    if (shape.kind === "path") {
      const d = shape.lines.map((line) => pathData(line, shape.closed)).join("");
      return d && element("path", { d, ...paintAttributes(shape) });
    }
    const id = shape.name && uniqueId(shape.name);
    const content = `\n${shape.shapes.map(write).join("\n")}\n`;
    if (!shape.clip) return element("g", { id }, content);
    const clipId = uniqueId("clip");
    const clip = element("clipPath", { id: clipId }, element("path", { d: pathData(shape.clip, true) }));
    return clip + element("g", { id, "clip-path": `url(#${clipId})` }, content);
  };
  const root = {
    xmlns: "http://www.w3.org/2000/svg",
    "xmlns:xlink": "http://www.w3.org/1999/xlink",
    width: `${rounded(width)}pt`,
    height: `${rounded(height)}pt`,
    viewBox: `0 0 ${rounded(width)} ${rounded(height)}`,
    "font-family": FONT_FAMILY,
    fill: "none",
    "stroke-linecap": "round",
    "stroke-linejoin": "round",
  };
  const content = [
    title && element("title", {}, escaped(title)),
    background && element("rect", { width, height, fill: background }),
    ...shapes.map(write),
  ];
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element("svg", root, `\n${content.filter(Boolean).join("\n")}\n`)}\n`;
}
