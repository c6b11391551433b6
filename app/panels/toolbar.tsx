import { Check, ChevronDown, ChevronRight, Download } from "lucide-react";
import { DropdownMenu, Menubar } from "radix-ui";
import type { JSX } from "react";
import { type Command, shortcutOf } from "../commands/command.ts";
import { COMMANDS, MENUS } from "../commands/commands.ts";
import { DATA_EXPORTS, EXPORT_COMMANDS } from "../commands/file-commands.ts";
import { useCommand } from "../commands/use-command.ts";
import { isUnsaved } from "../store/document.ts";
import "./toolbar.css";
import { CommandButton } from "./widgets/command-button.tsx";
import { Logo } from "./widgets/logo.tsx";
import { useEditor } from "./widgets/use-editor.ts";

type MenuParts = typeof Menubar | typeof DropdownMenu;

function MenuItem({ parts, command }: { parts: MenuParts; command: Command }): JSX.Element {
  const { enabled, checked } = useCommand(command);
  const Item = checked === undefined ? parts.Item : parts.CheckboxItem;
  return (
    <>
      {command.divider && <parts.Separator className="divider" />}
      <Item className="menu-item" disabled={!enabled} checked={checked} onSelect={() => command.run()}>
        <span className="tick">{checked && <Check size={13} aria-hidden="true" />}</span>
        {command.title}
        <kbd>{shortcutOf(command)}</kbd>
      </Item>
    </>
  );
}

function DataSubmenu(): JSX.Element {
  return (
    <Menubar.Sub>
      <Menubar.SubTrigger className="menu-item">
        <span className="tick" />
        Export for other programs
        <ChevronRight className="submenu-arrow" size={14} aria-hidden="true" />
      </Menubar.SubTrigger>
      <Menubar.Portal>
        <Menubar.SubContent className="menu" collisionPadding={8} loop>
          {Object.entries(DATA_EXPORTS).map(([id, command]) => (
            <MenuItem key={id} parts={Menubar} command={command} />
          ))}
        </Menubar.SubContent>
      </Menubar.Portal>
    </Menubar.Sub>
  );
}

function MenuContent({
  parts,
  commands,
  align,
}: {
  parts: MenuParts;
  commands: Record<string, Command>;
  align: "start" | "end";
}): JSX.Element {
  return (
    <parts.Portal>
      <parts.Content className="menu" align={align} sideOffset={4} collisionPadding={8} loop>
        {Object.entries(commands).map(([id, command]) => {
          if (parts !== Menubar || !(id in DATA_EXPORTS)) return <MenuItem key={id} parts={parts} command={command} />;
          return id === Object.keys(DATA_EXPORTS)[0] && <DataSubmenu key={id} />;
        })}
      </parts.Content>
    </parts.Portal>
  );
}

function FileName(): JSX.Element {
  const editor = useEditor();
  const mark = isUnsaved(editor) ? "• " : "";
  return (
    <h1 className="file-name">
      <title>{`${mark}${editor.name} – flux-arena`}</title>
      <bdi>{editor.name}</bdi>
      {mark && <span className="badge">edited</span>}
    </h1>
  );
}

export function Toolbar(): JSX.Element {
  return (
    <header className="toolbar">
      <Logo size={22} />
      <Menubar.Root className="menubar" aria-label="Menus">
        {Object.entries(MENUS).map(([name, commands]) => (
          <Menubar.Menu key={name}>
            <Menubar.Trigger>{name}</Menubar.Trigger>
            <MenuContent parts={Menubar} commands={commands} align="start" />
          </Menubar.Menu>
        ))}
      </Menubar.Root>
      <FileName />
      <CommandButton id="undo" />
      <CommandButton id="redo" />
      <span className="divider" />
      <CommandButton id="palette" />
      <CommandButton id="outline" />
      <CommandButton id="inspector" />
      <span className="divider" />
      <CommandButton id="open" />
      <CommandButton id="save" text="Save" />
      <div className="split">
        <button
          type="button"
          className="primary"
          title="Download the arena, keeping the file's layout"
          onClick={() => COMMANDS.export.run()}
        >
          <Download size={14} aria-hidden="true" /> Export
        </button>
        <DropdownMenu.Root modal={false}>
          <DropdownMenu.Trigger className="primary" aria-label="More formats">
            <ChevronDown size={14} aria-hidden="true" />
          </DropdownMenu.Trigger>
          <MenuContent parts={DropdownMenu} commands={EXPORT_COMMANDS} align="end" />
        </DropdownMenu.Root>
      </div>
    </header>
  );
}
