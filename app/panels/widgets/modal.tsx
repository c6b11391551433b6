import { X } from "lucide-react";
import { Dialog } from "radix-ui";
import type { JSX, ReactNode } from "react";
import { closeDialog } from "../../store/layout.ts";

interface ModalProps {
  title: string;
  className?: string;
  children: ReactNode;
}

export function Modal({ title, className = "", children }: ModalProps): JSX.Element {
  return (
    <Dialog.Root open onOpenChange={closeDialog}>
      <Dialog.Portal>
        <Dialog.Overlay className="scrim" />
        <Dialog.Content className={`dialog ${className}`} aria-describedby={undefined}>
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

/** Cancel, and the button that closes the dialog and does its job. */
export function Confirm({ label, onConfirm }: { label: string; onConfirm: () => unknown }): JSX.Element {
  const confirm = (): void => {
    closeDialog();
    onConfirm();
  };
  return (
    <div className="actions">
      <button type="button" onClick={closeDialog}>
        Cancel
      </button>
      <button type="button" className="primary" onClick={confirm}>
        {label}
      </button>
    </div>
  );
}
