import { matchKeyBindingPress, parseKeybinding } from "tinykeys";
import { isTyping } from "../files/opening/intake.ts";
import { useLayout } from "../store/layout.ts";
import { currentTool } from "../tools/tools.ts";
import { type Command, isEnabled } from "./command.ts";
import { COMMANDS } from "./commands.ts";

/** These work from inside a text field too. */
const ANYWHERE = [COMMANDS.export, COMMANDS.open, COMMANDS.palette];
/** These too, unless the field holds typing of its own to take back. */
const UNDOING = [COMMANDS.undo, COMMANDS.redo];
const WIDGET_KEYS = /^(Arrow.*|Home|End|Enter| )$/;

function belongsToFocus({ target, key }: KeyboardEvent, command: Command | undefined): boolean {
  if (!(target instanceof Element)) return false;
  if (command && ANYWHERE.includes(command)) return false;
  if (target.closest("[role=menu]")) return true;
  if (isTyping(target)) return !(command && UNDOING.includes(command) && target.matches("select, [data-settled=true]"));
  const isButton = target.matches("button:not([role=tab], [role=menuitem]), summary");
  if (isButton) return key === " " || key === "Enter";
  return WIDGET_KEYS.test(key) && target.matches("input, button, [role=slider], pre");
}

export function listenForShortcuts(commands: Command[]): () => void {
  const bindings = commands.flatMap((command) =>
    (command.keys ?? []).map((keys) => ({ command, press: parseKeybinding(keys)[0] })),
  );
  const onKey = (event: KeyboardEvent): void => {
    if (event.defaultPrevented) return;
    const command = bindings.find(({ press }) => matchKeyBindingPress(event, press))?.command;
    if (useLayout.getState().dialog) {
      // The browser's own Save would write out the page, which is not the arena.
      if (command === COMMANDS.export) event.preventDefault();
      return;
    }
    if (belongsToFocus(event, command)) return;
    const isTools = currentTool().key?.(event.key) ?? false;
    if (!isTools && !command) return;
    event.preventDefault();
    // Leaving a field commits it, so that what was typed is in the export.
    if (isTyping(event.target)) {
      const field = event.target as HTMLElement;
      field.blur();
      field.focus();
    }
    if (!isTools && command && isEnabled(command)) command.run();
  };
  addEventListener("keydown", onKey);
  return () => removeEventListener("keydown", onKey);
}
