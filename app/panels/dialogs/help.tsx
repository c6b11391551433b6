import type { JSX } from "react";
import { type Menus, shortcutOf } from "../../commands/command.ts";
import { withPlatformKeys } from "../../commands/keys.ts";
import { Modal } from "../widgets/modal.tsx";

const GESTURES: Record<string, [string, string][]> = {
  Pointer: [
    ["Orbit", "Drag"],
    ["Pan", "Right-drag, Shift+drag"],
    ["Zoom to the cursor", "Wheel, pinch"],
    ["Set the pivot", "Double-click"],
    ["Add to the selection", "Shift+click"],
    ["Remove from it", "Ctrl+click"],
    ["Move the selection", "Drag it"],
    ["Pan and zoom by touch", "Two fingers"],
  ],
  "While transforming": [
    ["Lock to an axis", "X, Y, Z"],
    ["Lock to a plane", "Shift+X, Y, Z"],
    ["Type a value", "1e-3, 1/4 or 1,0,2"],
    ["Snap", "Hold Ctrl"],
    ["Confirm", "Enter, click"],
    ["Cancel", "Esc"],
  ],
  "While drawing": [
    ["Set the depth", "↑, ↓"],
    ["Take back a point", "Backspace"],
    ["Finish", "Enter"],
  ],
};

export function HelpDialog({ menus }: { menus: Menus }): JSX.Element {
  const shortcuts = Object.entries(menus).map(([menu, commands]): [string, string[][]] => [
    menu,
    Object.values(commands).flatMap((command) => (command.keys ? [[command.title, shortcutOf(command)]] : [])),
  ]);
  return (
    <Modal title="Shortcuts and gestures" className="widest">
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: so that the keyboard can scroll it */}
      <div className="scroller" tabIndex={0}>
        <div className="help">
          {[...Object.entries(GESTURES), ...shortcuts].map(([title, rows]) => (
            <section key={title}>
              <h3>{title}</h3>
              <dl>
                {rows.map(([action, keys]) => (
                  <div key={action}>
                    <dt>{action}</dt>
                    <dd>
                      <kbd>{withPlatformKeys(keys)}</kbd>
                    </dd>
                  </div>
                ))}
              </dl>
            </section>
          ))}
        </div>
      </div>
    </Modal>
  );
}
