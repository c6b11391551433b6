import { X } from "lucide-react";
import { Dialog } from "radix-ui";
import { type JSX, type MouseEvent, type ReactNode, useState } from "react";
import { closeDialog } from "../../store/page/layout.ts";
import { fieldsAreSound } from "./fields.tsx";
import { focusView } from "./focus.ts";

interface ModalProps {
  title: string;
  className?: string;
  children: ReactNode;
}

export function Modal({ title, className = "", children }: ModalProps): JSX.Element {
  const [opener] = useState(document.activeElement);
  const restoreFocus = (): void => {
    if (document.activeElement !== document.body) return;
    if (opener instanceof HTMLElement && opener.isConnected && opener !== document.body) opener.focus();
    else focusView();
  };
  return (
    <Dialog.Root open onOpenChange={closeDialog}>
      <Dialog.Portal>
        <Dialog.Overlay className="scrim" />
        <Dialog.Content className={`dialog ${className}`} aria-describedby={undefined} onCloseAutoFocus={restoreFocus}>
          <Dialog.Title>{title}</Dialog.Title>
          {children}
          <Dialog.Close className="icon close" aria-label="Close">
            <X size={16} aria-hidden="true" />
          </Dialog.Close>
        </Dialog.Content>
      </Dialog.Portal>
    </Dialog.Root>
  );
}

/** Cancel, and the button that closes the dialog and does its job. Inside a form, Enter presses it. */
export function Confirm({ label, onConfirm }: { label: string; onConfirm: () => unknown }): JSX.Element {
  const confirm = (event: MouseEvent): void => {
    event.preventDefault();
    if (!fieldsAreSound(event.currentTarget)) return;
    closeDialog();
    onConfirm();
  };
  return (
    <div className="actions">
      <button type="button" onClick={closeDialog}>
        Cancel
      </button>
      <button type="submit" className="primary" onClick={confirm}>
        {label}
      </button>
    </div>
  );
}
