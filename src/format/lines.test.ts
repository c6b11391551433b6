import { expect, test } from "vitest";
import { lineAt, offsetOfLine } from "./lines.ts";

const ROWS = ["one\n", "\n", "three\r\n", "four\n", "five\n", "six\n", "seven"];
const offsetOf = (line) => ROWS.slice(0, line - 1).join("").length;

test.each([[[1]], [[1, 2]], [[1, 3, 6]], [[1, 2, 3, 4, 5, 6, 7]]])(
  "lines and offsets give each other, with marks at lines %j",
  (lines) => {
    const text = { bytes: new TextEncoder().encode(ROWS.join("")), lineMarks: { lines, offsets: lines.map(offsetOf) } };
    for (let line = 1; line <= ROWS.length; line++) {
      expect(offsetOfLine(text, line)).toBe(offsetOf(line));
      expect(lineAt(text, offsetOf(line))).toBe(line);
    }
    expect(offsetOfLine(text, 0)).toBe(-1);
    expect(offsetOfLine(text, ROWS.length + 1)).toBe(-1);
  },
);
