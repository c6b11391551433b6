const CHUNK_CHARACTERS = 1 << 16;

/** Lines of text as UTF-8, in pieces, since a large table is too long for one string. */
export function encodeLines(lines: Iterable<string>): Uint8Array[] {
  const encoder = new TextEncoder();
  const chunks: Uint8Array[] = [];
  let text = "";
  for (const line of lines) {
    if (text.length >= CHUNK_CHARACTERS) {
      chunks.push(encoder.encode(text));
      text = "";
    }
    text += `${line}\n`;
  }
  chunks.push(encoder.encode(text));
  return chunks;
}
