import { CircleHelp, Search } from "lucide-react";
import { HelpDialog } from "../panels/dialogs/help.tsx";
import { PaletteDialog } from "../panels/dialogs/palette.tsx";
import { showDialog } from "../panels/dialogs/show-dialog.tsx";
import type { Command, Menus } from "./command.ts";
import { EDIT_COMMANDS } from "./edit-commands.ts";
import { FILE_COMMANDS } from "./file-commands.ts";
import { FLUXON_COMMANDS } from "./fluxon-commands.ts";
import { SELECT_COMMANDS } from "./select-commands.ts";
import { TOOL_COMMANDS } from "./tool-commands.ts";
import { VIEW_COMMANDS } from "./view-commands.ts";

// These two list the whole table. They are loaded ahead, so that what is typed after Ctrl+K never runs as shortcuts.
const HELP_COMMANDS = {
  palette: {
    title: "Find a command…",
    keys: ["$mod+k"],
    icon: Search,
    run: (): unknown => showDialog(() => PaletteDialog, { menus: MENUS }),
  },
  help: {
    title: "Shortcuts and gestures",
    keys: ["Shift+?"],
    icon: CircleHelp,
    run: (): unknown => showDialog(() => HelpDialog, { menus: MENUS }),
  },
} satisfies Record<string, Command>;

/** The one table behind the menus, shortcuts, tooltips, palette and help. */
export const MENUS: Menus = {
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
