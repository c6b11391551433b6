import { Check, ChevronDown, ChevronRight, Download } from "lucide-react";
import { DropdownMenu, Menubar } from "radix-ui";
import { type JSX, memo } from "react";
import { type Command, shortcutOf } from "../commands/command.ts";
import { COMMANDS, MENUS } from "../commands/commands.ts";
import { EXPORT_COMMANDS } from "../commands/file-commands.ts";
import { useCommand } from "../commands/use-command.ts";
import { isUnsaved } from "../store/document.ts";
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

type Entry = [id: string, command: Command];

/** Commands in a row that name the same submenu form one group. Any other is a group by itself. */
function groupsOf(commands: Record<string, Command>): Entry[][] {
  const groups: Entry[][] = [];
  for (const entry of Object.entries(commands)) {
    const [last, { submenu }] = [groups.at(-1), entry[1]];
    if (submenu && last?.[0][1].submenu === submenu) last.push(entry);
    else groups.push([entry]);
  }
  return groups;
}

function Submenu({ entries }: { entries: Entry[] }): JSX.Element {
  const [[, { submenu, divider }]] = entries;
  return (
    <Menubar.Sub>
      {divider && <Menubar.Separator className="divider" />}
      <Menubar.SubTrigger className="menu-item">
        <span className="tick" />
        {submenu}
        <ChevronRight className="submenu-arrow" size={14} aria-hidden="true" />
      </Menubar.SubTrigger>
      <Menubar.Portal>
        <Menubar.SubContent className="menu" collisionPadding={8} loop>
          {entries.map(([id, command]) => (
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
        {groupsOf(commands).flatMap((entries) =>
          // The Export button's own menu is short enough to list everything.
          entries[0][1].submenu && parts === Menubar ? (
            <Submenu key={entries[0][0]} entries={entries} />
          ) : (
            entries.map(([id, command]) => <MenuItem key={id} parts={parts} command={command} />)
          ),
        )}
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

// Otherwise each frame of a playing series would render all the menus again.
export const Toolbar = memo(function Toolbar(): JSX.Element {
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
});
