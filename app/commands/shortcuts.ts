import { focusView, isTyping } from "../panels/widgets/focus.ts";
import { useLayout } from "../store/page/layout.ts";
import { currentTool } from "../tools/tools.ts";
import { type Command, isEnabled } from "./command.ts";
import { spellingOf, spellingsOf } from "./keys.ts";

/** Saving, opening and the palette work from inside a text field too. */
const ANYWHERE = /^\$mod\+(Shift\+)?[sok]$/;
/** So do undo and redo, unless the field holds typing of its own to take back. */
const UNDOING = /^\$mod\+(Shift\+)?[zy]$/;
const SAVING = /^\$mod\+(Shift\+)?s$/;
const NAVIGATING = /^(Tab|Arrow.*)$/;
const WIDGET_KEYS = /^(Arrow.*|Home|End|Enter)$/;
const PRESSED_BY_SPACE = "button, summary, input:not([type=range]), pre";

function belongsToFocus({ target, key }: KeyboardEvent, shortcut: string): boolean {
  if (!(target instanceof Element) || ANYWHERE.test(shortcut)) return false;
  if (target.closest("[role=menu]")) return true;
  if (isTyping(target)) return !(UNDOING.test(shortcut) && target.matches("select, [data-settled=true]"));
  if (key === " ") return target.matches(PRESSED_BY_SPACE);
  if (target.matches("button:not([role=tab], [role=menuitem]), summary")) return key === "Enter";
  return WIDGET_KEYS.test(key) && target.matches("input, button, [role=slider], pre");
}

/** Leaving a field commits it, so that what was typed is in the saved file. */
function commitField(target: EventTarget | null): void {
  if (!(target instanceof HTMLElement && isTyping(target))) return;
  target.blur();
  target.focus();
}

function runShortcut(event: KeyboardEvent, commands: Map<string, Command>): void {
  if (event.defaultPrevented || event.isComposing) return;
  const shortcut = spellingsOf(event).find((spelling) => commands.has(spelling)) ?? "";
  if (useLayout.getState().dialog) {
    // The browser's own Save would write out the page, which is not the arena.
    if (SAVING.test(shortcut)) event.preventDefault();
    return;
  }
  if (belongsToFocus(event, shortcut)) return;
  const command = commands.get(shortcut);
  const isForTool = currentTool().key?.(event.key) ?? false;
  if (!isForTool && !command) return;
  event.preventDefault();
  commitField(event.target);
  if (!isForTool && command && isEnabled(command)) command.run();
}

/** A control that was clicked keeps the focus, and would take keys that only someone who tabbed to it means for it. */
function keepKeysFromClickedControls(onSpace: Command | undefined, signal: AbortSignal): void {
  let cameByPointer = false;
  const onPointer = (): void => {
    cameByPointer = true;
  };
  const onChange = ({ target }: Event): void => {
    if (cameByPointer && target instanceof HTMLSelectElement && target.closest("[data-returns-focus]")) focusView();
  };
  const onKey = (event: KeyboardEvent): void => {
    const { key, target } = event;
    if (NAVIGATING.test(key)) cameByPointer = false;
    if (key !== " " || !cameByPointer || !(target instanceof Element) || !onSpace || !isEnabled(onSpace)) return;
    if (!target.matches(PRESSED_BY_SPACE) || isTyping(target) || target.closest("[role=dialog], [role=menu]")) return;
    event.preventDefault();
    event.stopPropagation();
    focusView();
    onSpace.run();
  };
  addEventListener("pointerdown", onPointer, { capture: true, signal });
  addEventListener("change", onChange, { signal });
  // On the document, so that a gesture's listener on the window comes first.
  document.addEventListener("keydown", onKey, { capture: true, signal });
}

/** Runs the commands by their keys, on any keyboard layout, until the function that it returns is called. */
export function listenForShortcuts(commands: Command[]): () => void {
  const bySpelling = new Map(
    commands.flatMap((command) => (command.keys ?? []).map((keys) => [spellingOf(keys), command])),
  );
  const listening = new AbortController();
  addEventListener("keydown", (event) => runShortcut(event, bySpelling), { signal: listening.signal });
  keepKeysFromClickedControls(bySpelling.get(spellingOf("Space")), listening.signal);
  return () => listening.abort();
}
