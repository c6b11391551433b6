/** The parts of a keyboard event that say which key it is. */
export type KeyPress = Pick<
  KeyboardEvent,
  "key" | "code" | "shiftKey" | "ctrlKey" | "altKey" | "metaKey" | "getModifierState"
>;

function isMac(): boolean {
  const { platform = "", userAgent = "" } = globalThis.navigator ?? {};
  return /Mac|iPhone|iPad/.test(platform + userAgent);
}

const NAMED_KEY = /^[A-Z]\w+$/;
/** What a browser reports in place of a character that is still being composed. */
const UNFINISHED_KEY = /^(Dead|Process|Unidentified)$/;
const ASCII = /^[!-~]$/;
const SYMBOL = /^[^a-z\d]$/i;
const US_PUNCTUATION: Record<string, [plain: string, shifted: string]> = {
  BracketLeft: ["[", "{"],
  BracketRight: ["]", "}"],
  Comma: [",", "<"],
  Period: [".", ">"],
  Slash: ["/", "?"],
};

const digitAt = (code: string): string | undefined => /^Digit(\d)$/.exec(code)?.[1];
const letterAt = (code: string): string | undefined => /^Key([A-Z])$/.exec(code)?.[1].toLowerCase();

/** What a US keyboard has in this key's position. It stands in for a character that no shortcut is written in. */
function usKey({ key, code, shiftKey }: KeyPress): string | undefined {
  return letterAt(code) ?? (key === "Dead" ? undefined : US_PUNCTUATION[code]?.[+shiftKey]);
}

/** AltGr only chooses a character. Windows reports it as Ctrl+Alt. */
function holdsAltGr(press: KeyPress, mac: boolean): boolean {
  return !mac && (press.getModifierState("AltGraph") || (press.ctrlKey && press.altKey));
}

/** One spelling for a shortcut. A symbol is whatever types it, so Shift is left out. */
function spell(key: string, held: { command: boolean; alt: boolean; shift: boolean }): string {
  const shift = held.shift && !SYMBOL.test(key);
  return [held.command && "$mod", held.alt && "Alt", shift && "Shift", key.toLowerCase()].filter(Boolean).join("+");
}

/** The spelling of one of a command's `keys`. */
export function spellingOf(shortcut: string): string {
  const parts = shortcut.split(/\+(?!$)/);
  const key = parts[parts.length - 1];
  const held = { command: parts.includes("$mod"), alt: parts.includes("Alt"), shift: parts.includes("Shift") };
  return spell(letterAt(key) ?? digitAt(key) ?? key, held);
}

/** The shortcuts that a key press may mean, likeliest first: by the character typed, then by the key's position. */
export function spellingsOf(press: KeyPress, mac = isMac()): string[] {
  const { key, code } = press;
  if (holdsAltGr(press, mac)) return ASCII.test(key) && SYMBOL.test(key) ? [key] : [];
  if (mac ? press.ctrlKey : press.metaKey) return [];
  const held = { command: mac ? press.metaKey : press.ctrlKey, alt: press.altKey, shift: press.shiftKey };
  if (key === " ") return [spell("Space", held)];
  if (NAMED_KEY.test(key) && !UNFINISHED_KEY.test(key)) return [spell(key, held)];

  const meanings: string[] = [];
  const character = ASCII.test(key) ? key : usKey(press);
  // A Mac's Option key types symbols, as AltGr does elsewhere.
  if (character)
    meanings.push(spell(character, { ...held, alt: held.alt && !(mac && ASCII.test(key) && SYMBOL.test(key)) }));
  const digit = digitAt(code);
  if (digit) meanings.push(spell(digit, held));
  // Where digits need Shift, as on AZERTY, it counts only if a shortcut asks for it.
  if (/^\d$/.test(key)) meanings.push(spell(key, { ...held, shift: false }));
  return meanings;
}

/**
 * A key pressed during a gesture, as a Latin keyboard would give it: "x", "X", "7", "-", "Backspace". Null for a
 * shortcut with Ctrl or ⌘. Any other character comes back as typed, so that it can be refused by name.
 */
export function gestureKey(press: KeyPress, mac = isMac()): string | null {
  const { key, code, shiftKey } = press;
  if (holdsAltGr(press, mac)) return key;
  if (press.ctrlKey || press.metaKey) return null;
  if (press.altKey || (NAMED_KEY.test(key) && !UNFINISHED_KEY.test(key))) return key;
  // The top row of AZERTY has symbols without Shift, but its minus sign is needed as such.
  const digit = shiftKey || /^[-+\d]$/.test(key) ? undefined : digitAt(code);
  const latin = digit ?? (ASCII.test(key) ? undefined : usKey(press));
  return (shiftKey ? latin?.toUpperCase() : latin) ?? key;
}

const KEY_NAMES: Record<string, string> = {
  ArrowLeft: "←",
  ArrowRight: "→",
  Escape: "Esc",
  Delete: "Del",
  ".": "Full stop",
  ",": "Comma",
};
/** In the order in which a Mac's menus show them. */
const MAC_MODIFIERS = { Alt: "⌥", Shift: "⇧", $mod: "⌘" };

/** A shortcut as people write it: "Ctrl+Shift+Z", or "⇧⌘Z" on a Mac. */
export function describeShortcut(shortcut: string, mac = isMac()): string {
  const parts = shortcut.split(/\+(?!$)/);
  const key = parts[parts.length - 1];
  const modifiers = parts.slice(0, -1).filter((part) => part !== "Shift" || !SYMBOL.test(key));
  const name = KEY_NAMES[key] ?? key.replace(/^(Key|Digit)/, "").replace(/^.$/, (letter) => letter.toUpperCase());
  if (!mac) return [...modifiers, name].join("+").replace("$mod", "Ctrl");
  const symbols = Object.entries(MAC_MODIFIERS).flatMap(([part, symbol]) => (modifiers.includes(part) ? symbol : []));
  return symbols.join("") + name;
}

/** A sentence that names Ctrl or Alt, with ⌘ and ⌥ in their place on a Mac. */
export function withPlatformKeys(text: string, mac = isMac()): string {
  return mac ? text.replace(/\bCtrl\b/g, MAC_MODIFIERS.$mod).replace(/\bAlt\b/g, MAC_MODIFIERS.Alt) : text;
}
