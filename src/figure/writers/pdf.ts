import { rgb } from "d3-color";
import PDFDocument from "pdfkit";
import type { Drawing, Paint, Shape } from "../drawing/drawing.ts";
import { type PlainText, typeset, withoutControls } from "../drawing/text.ts";
import { encodeRaster } from "./png.ts";

type Pdf = PDFKit.PDFDocument;
/** PDFKit has no public way to ask which letters its font has. */
type WithFont = { _font: { font: { hasGlyphForCodePoint: (code: number) => boolean } } };

const rounded = (value: number): number => Math.round(100 * value) / 100;

/** Four decimals are enough to give each of the 256 levels back. */
function colourOperands(css: string): string {
  const { r, g, b } = rgb(css).clamp();
  return [r, g, b].map((level) => Math.ceil((level / 255) * 1e4) / 1e4).join(" ");
}

function pathOperators(line: number[], closed = false): string {
  if (line.length < 4) return "";
  let operators = "";
  for (let i = 0; i < line.length; i += 2)
    operators += `${rounded(line[i])} ${rounded(line[i + 1])} ${i === 0 ? "m" : "l"} `;
  return closed ? `${operators}h ` : operators;
}

/** Paths go in as PDF operators, since PDFKit's own calls cost a stream write and six decimals for each point. */
function paintPath(pdf: Pdf, paint: Paint, path: string | (() => void)): void {
  const { fill, stroke, lineWidth = 1, flatEnds, dash, opacity } = paint;
  if (!path || !(fill || stroke)) return;
  const isSpecial = flatEnds || dash || opacity !== undefined;
  if (isSpecial) pdf.save();
  if (opacity !== undefined) pdf.opacity(opacity);
  if (flatEnds) pdf.lineCap("butt");
  let style = dash ? `[${dash.map(rounded).join(" ")}] 0 d ` : "";
  if (fill) style += `${colourOperands(fill)} rg `;
  if (stroke) style += `${colourOperands(stroke)} RG ${rounded(lineWidth)} w `;
  const operator = !fill ? "S" : stroke ? "B" : "f";
  if (typeof path === "string") pdf.addContent(style + path + operator);
  else {
    pdf.addContent(style);
    path();
    pdf.addContent(operator);
  }
  if (isSpecial) pdf.restore();
}

function paintText(pdf: Pdf, { text, at, size, fill, anchor, angle }: PlainText): void {
  pdf.save().fontSize(size).fillColor(rgb(fill).formatHex());
  if (angle) pdf.rotate(angle, { origin: at });
  const left = at[0] - pdf.widthOfString(text) * { start: 0, middle: 0.5, end: 1 }[anchor];
  pdf.text(text, left, at[1], { lineBreak: false, baseline: "alphabetic" }).restore();
}

/** One page of the drawing's size, with the letters that it uses embedded from the TrueType `font`. */
export async function writePdf(drawing: Drawing, font: Uint8Array, warn: (text: string) => void): Promise<Uint8Array> {
  const { width, height, background, title } = drawing;
  const info = { Creator: "flux-arena", ...(title && { Title: withoutControls(title) }) };
  // An empty font name keeps PDFKit from loading Helvetica, which it would not embed.
  const pdf = new PDFDocument({ size: [width, height], margin: 0, font: "", info, pdfVersion: "1.4" });
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  pdf.on("data", (chunk) => chunks.push(chunk));
  const ended = new Promise((done, failed) => pdf.on("end", done).on("error", failed));
  pdf.font(font).lineCap("round").lineJoin("round");
  const letters = new Set<string>();

  const paint = (shape: Shape): void => {
    if (shape.kind === "path") {
      paintPath(pdf, shape, shape.lines.map((line) => pathOperators(line, shape.closed)).join(""));
    } else if (shape.kind === "dots") {
      const { centres, radius } = shape;
      for (let i = 0; i < centres.length; i += 2) {
        const [x, y] = [centres[i], centres[i + 1]];
        // A line of no length with round ends is a disc, in a tenth of the bytes.
        if (shape.stroke) paintPath(pdf, shape, () => pdf.circle(x, y, radius));
        else
          paintPath(
            pdf,
            { stroke: shape.fill, lineWidth: 2 * radius, opacity: shape.opacity },
            pathOperators([x, y, x + 0.01, y]),
          );
      }
    } else if (shape.kind === "text") {
      for (const part of typeset(shape)) {
        if (part.kind === "dots") paint(part);
        else {
          paintText(pdf, part);
          for (const letter of part.text) letters.add(letter);
        }
      }
    } else if (shape.kind === "image") {
      const { left, top, ...size } = shape.frame;
      pdf.image(encodeRaster(shape.image).slice().buffer, left, top, size);
    } else {
      pdf.save();
      if (shape.clip) pdf.addContent(`${pathOperators(shape.clip, true)}W n`);
      shape.shapes.forEach(paint);
      pdf.restore();
    }
  };
  if (background) pdf.rect(0, 0, width, height).fill(background);
  drawing.shapes.forEach(paint);

  const embedded = (pdf as unknown as WithFont)._font.font;
  const missing = [...letters].filter((letter) => !embedded.hasGlyphForCodePoint(letter.codePointAt(0) ?? 0));
  if (missing.length > 0) warn(`The PDF's font has no ${missing.join(" ")}. An SVG can use the viewer's fonts.`);
  pdf.end();
  await ended;
  return new Uint8Array(await new Blob(chunks).arrayBuffer());
}
