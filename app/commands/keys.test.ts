import { expect, test } from "vitest";
import { describeShortcut, gestureKey, spellingOf, spellingsOf, withPlatformKeys } from "./keys.ts";

const press = (key, code, held = "") => ({
  key,
  code,
  shiftKey: held.includes("shift"),
  ctrlKey: held.includes("ctrl"),
  altKey: held.includes("alt"),
  metaKey: held.includes("meta"),
  getModifierState: (name) => name === "AltGraph" && held.includes("graph"),
});

const SHORTCUTS = "$mod+z $mod+Shift+z $mod+s g Shift+g a q z 1 5 7 Shift+Digit1 [ ] . , / Shift+? Alt+KeyH Space Home";

function shortcutFor(key, code, held) {
  const bySpelling = new Map(SHORTCUTS.split(" ").map((shortcut) => [spellingOf(shortcut), shortcut]));
  const spellings = spellingsOf(press(key, code, held), held.includes("mac"));
  return bySpelling.get(spellings.find((spelling) => bySpelling.has(spelling))) ?? null;
}

test.each([
  ["US", "z", "KeyZ", "ctrl", "$mod+z"],
  ["US", "Z", "KeyZ", "ctrl shift", "$mod+Shift+z"],
  ["US with Caps Lock", "G", "KeyG", "", "g"],
  ["US", "!", "Digit1", "shift", "Shift+Digit1"],
  ["US", "?", "Slash", "shift", "Shift+?"],
  ["US", "}", "BracketRight", "shift", null],
  ["US", "]", "BracketRight", "alt", null],
  ["US", "z", "KeyZ", "meta", null],
  ["US", " ", "Space", "", "Space"],
  ["US", "7", "Numpad7", "", "7"],
  ["US", "Home", "Numpad7", "", "Home"],
  ["Russian", "я", "KeyZ", "ctrl", "$mod+z"],
  ["Russian", "ы", "KeyS", "ctrl", "$mod+s"],
  ["Russian", "п", "KeyG", "", "g"],
  ["Russian", "П", "KeyG", "shift", "Shift+g"],
  ["Russian", "ъ", "BracketRight", "", "]"],
  ["Russian", "ю", "Period", "", "."],
  ["Russian", ".", "Slash", "", "."],
  ["Russian", "?", "Digit7", "shift", "Shift+?"],
  ["Russian", "р", "KeyH", "alt", "Alt+KeyH"],
  ["Greek", "ζ", "KeyZ", "ctrl", "$mod+z"],
  ["an input method", "Process", "KeyG", "", "g"],
  ["AZERTY", "z", "KeyW", "ctrl", "$mod+z"],
  ["AZERTY", "w", "KeyZ", "ctrl", null],
  ["AZERTY", "a", "KeyQ", "", "a"],
  ["AZERTY", "&", "Digit1", "", "1"],
  ["AZERTY", "(", "Digit5", "", "5"],
  ["AZERTY", "è", "Digit7", "", "7"],
  ["AZERTY", "7", "Digit7", "shift", "7"],
  ["AZERTY", "1", "Digit1", "shift", "Shift+Digit1"],
  ["AZERTY", ".", "Comma", "shift", "."],
  ["AZERTY", "Dead", "BracketLeft", "", null],
  ["AZERTY on Linux", "[", "Digit5", "graph", "["],
  ["AZERTY on Windows", "]", "Minus", "ctrl alt graph", "]"],
  ["German", "/", "Digit7", "shift", "/"],
  ["German", "{", "Digit7", "graph", null],
  ["German on Windows", "]", "Digit9", "ctrl alt", "]"],
  ["Polish", "ż", "KeyZ", "ctrl alt graph", null],
  ["Dvorak", ";", "KeyZ", "ctrl", null],
  ["a Mac", "z", "KeyZ", "mac meta", "$mod+z"],
  ["a Mac", "z", "KeyZ", "mac ctrl", null],
  ["a Mac", "˙", "KeyH", "mac alt graph", "Alt+KeyH"],
  ["a Mac", "“", "BracketLeft", "mac alt", null],
  ["a German Mac", "]", "Digit6", "mac alt", "]"],
  ["a French Mac", "[", "Digit5", "mac alt shift", "["],
])("%s: %s on %s with [%s] is %s", (_layout, key, code, held, shortcut) => {
  expect(shortcutFor(key, code, held)).toBe(shortcut);
});

test.each([
  ["x", "KeyX", "", "x"],
  ["ч", "KeyX", "", "x"],
  ["У", "KeyE", "shift", "E"],
  ["ю", "Period", "", "."],
  ["y", "KeyZ", "", "y"],
  ["é", "Digit2", "", "2"],
  ["2", "Digit2", "shift", "2"],
  ["-", "Digit6", "", "-"],
  ["/", "Digit7", "shift", "/"],
  ["ж", "Semicolon", "", "ж"],
  ["~", "Digit2", "ctrl alt graph", "~"],
  ["Backspace", "Backspace", "", "Backspace"],
  ["z", "KeyZ", "ctrl", null],
])("during a gesture, %s on %s with [%s] is %s", (key, code, held, meant) => {
  expect(gestureKey(press(key, code, held), false)).toBe(meant);
});

test("keys are named as on the user's keyboard", () => {
  const shortcuts = ["$mod+Shift+z", "Alt+KeyH", "Shift+?", "Shift+Digit1", "."];
  const described = (mac) => shortcuts.map((shortcut) => describeShortcut(shortcut, mac));
  expect(described(false)).toEqual(["Ctrl+Shift+Z", "Alt+H", "?", "Shift+1", "Full stop"]);
  expect(described(true)).toEqual(["⇧⌘Z", "⌥H", "?", "⇧1", "Full stop"]);
  expect(withPlatformKeys("Ctrl removes, Alt+drag orbits.", true)).toBe("⌘ removes, ⌥+drag orbits.");
  expect(withPlatformKeys("Ctrl removes.", false)).toBe("Ctrl removes.");
});
