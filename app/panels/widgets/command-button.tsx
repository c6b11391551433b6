import { type JSX, memo } from "react";
import { shortcutOf } from "../../commands/command.ts";
import { COMMANDS, type CommandId } from "../../commands/commands.ts";
import { useCommand } from "../../commands/use-command.ts";
import { IconButton, type Side } from "./icon-button.tsx";

interface Props {
  id: CommandId;
  side?: Side;
  text?: string;
}

/** A command as its icon, or as text if it has none or `text` is given. */
export const CommandButton = memo(function CommandButton({ id, side, text }: Props): JSX.Element {
  const command = COMMANDS[id];
  const { title, icon, run } = command;
  const { enabled, checked } = useCommand(command);
  const shortcut = shortcutOf(command);
  if (icon && !text) {
    return (
      <IconButton
        icon={icon}
        label={title}
        shortcut={shortcut}
        pressed={checked}
        disabled={!enabled}
        side={side}
        onClick={run}
      />
    );
  }
  return (
    <button
      type="button"
      title={shortcut ? `${title} (${shortcut})` : title}
      aria-pressed={checked}
      disabled={!enabled}
      onClick={() => run()}
    >
      {text ?? title}
    </button>
  );
});
