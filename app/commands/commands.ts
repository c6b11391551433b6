import type { Command } from "./command.ts";
import { EDIT_COMMANDS } from "./edit-commands.ts";
import { FILE_COMMANDS } from "./file-commands.ts";
import { FLUXON_COMMANDS } from "./fluxon-commands.ts";
import { SELECT_COMMANDS } from "./select-commands.ts";
import { TOOL_COMMANDS } from "./tool-commands.ts";
import { HELP_COMMANDS, VIEW_COMMANDS } from "./view-commands.ts";

/** The one table behind the menus, shortcuts, tooltips, palette and help. */
export const MENUS: Record<string, Record<string, Command>> = {
  File: FILE_COMMANDS,
  Edit: EDIT_COMMANDS,
  Select: SELECT_COMMANDS,
  Fluxon: FLUXON_COMMANDS,
  Tools: TOOL_COMMANDS,
  View: VIEW_COMMANDS,
  Help: HELP_COMMANDS,
};

const TABLE = {
  ...FILE_COMMANDS,
  ...EDIT_COMMANDS,
  ...SELECT_COMMANDS,
  ...FLUXON_COMMANDS,
  ...TOOL_COMMANDS,
  ...VIEW_COMMANDS,
  ...HELP_COMMANDS,
};

export type CommandId = keyof typeof TABLE;
export const COMMANDS: Record<CommandId, Command> = TABLE;
