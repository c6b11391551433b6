export function joinChunks(chunks: readonly Uint8Array[]): Uint8Array<ArrayBuffer> {
  const joined = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  let at = 0;
  for (const chunk of chunks) {
    joined.set(chunk, at);
    at += chunk.length;
  }
  return joined;
}

export function startsWith(bytes: Uint8Array, prefix: readonly number[], at = 0): boolean {
  return prefix.every((byte, i) => bytes[at + i] === byte);
}

const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });
const REPLACEMENT_CHARACTER = "\ufffd";

/** One character for each byte, so that text in any encoding can be cut, joined and written back unchanged. */
export function rawText(bytes: Uint8Array): string {
  // The decoder is quicker, and right for ASCII.
  const ascii = utf8.decode(bytes);
  if (ascii.length === bytes.length && !ascii.includes(REPLACEMENT_CHARACTER)) return ascii;
  let text = "";
  for (let at = 0; at < bytes.length; at += 8192) {
    text += Reflect.apply(String.fromCharCode, null, bytes.subarray(at, at + 8192));
  }
  return text;
}

/** What raw text says: it is UTF-8 if it can be, or else Latin-1. */
export function readableText(raw: string): string {
  if (!/[\x80-\xff]/.test(raw)) return raw;
  const text = utf8.decode(Uint8Array.from(raw, (character) => character.charCodeAt(0)));
  return text.includes(REPLACEMENT_CHARACTER) && !raw.includes("\xef\xbf\xbd") ? raw : text;
}

/** The raw text of a string's UTF-8 bytes. */
export function rawUtf8(text: string): string {
  return /[\x80-\uffff]/.test(text) ? rawText(new TextEncoder().encode(text)) : text;
}
