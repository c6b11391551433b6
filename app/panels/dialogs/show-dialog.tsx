import type { ComponentType } from "react";
import { closeDialog, openDialog } from "../../store/page/layout.ts";
import { messageOf, notify } from "../../store/page/notices.ts";

/** Shows a dialog whose code loads only now. */
export async function showDialog<Props extends object>(
  load: () => Promise<ComponentType<Props>>,
  props: Props,
): Promise<void> {
  try {
    const Dialog = await load();
    openDialog({ kind: "element", element: <Dialog {...props} /> });
  } catch (error) {
    notify("error", `That dialog could not be loaded. ${messageOf(error)}`);
  }
}

/** Shows a question and waits for the answer, which is null if the dialog is closed without one. */
export function askInDialog<Answer, Props extends object>(
  Question: ComponentType<Props & { answer: (answer: Answer) => void }>,
  props: Props,
): Promise<Answer | null> {
  return new Promise((settle) => {
    const answer = (given: Answer): void => {
      settle(given);
      closeDialog();
    };
    openDialog({ kind: "element", element: <Question {...props} answer={answer} />, onClose: () => settle(null) });
  });
}
