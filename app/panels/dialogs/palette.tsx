import { Command as Palette } from "cmdk";
import type { JSX } from "react";
import { type Command, isEnabled, type Menus, shortcutOf } from "../../commands/command.ts";
import { searchScore } from "../../commands/search.ts";
import { closeDialog } from "../../store/page/layout.ts";
import { Modal } from "../widgets/modal.tsx";

function run(command: Command): void {
  closeDialog();
  command.run();
}

export function PaletteDialog({ menus }: { menus: Menus }): JSX.Element {
  return (
    <Modal title="Find a command" className="palette">
      <Palette label="Commands" filter={searchScore} loop vimBindings={false}>
        <Palette.Input placeholder="Type what you want to do" />
        <Palette.List>
          <Palette.Empty className="empty">No command has that name.</Palette.Empty>
          {Object.entries(menus).flatMap(([menu, commands]) =>
            Object.entries(commands).map(([id, command]) => (
              <Palette.Item
                key={id}
                className="menu-item"
                value={command.title}
                keywords={[menu, command.words ?? ""]}
                disabled={!isEnabled(command)}
                onSelect={() => run(command)}
              >
                <span className="muted menu-name">{menu}</span>
                {command.title}
                <kbd>{shortcutOf(command)}</kbd>
              </Palette.Item>
            )),
          )}
        </Palette.List>
      </Palette>
    </Modal>
  );
}
