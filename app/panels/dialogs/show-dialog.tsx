import type { ComponentType, ReactNode } from "react";
import { closeDialog, replaceDialog } from "../../store/page/layout.ts";
import { messageOf, notify } from "../../store/page/notices.ts";
import { perPage } from "../../store/scope.ts";
import { Guarded } from "../widgets/guarded.tsx";

const shown = perPage(() => ({ count: 0 }));

/** The key makes each dialog start afresh, even when it takes the place of one of its own kind. */
function show(dialog: ReactNode, onClose?: () => void): void {
  replaceDialog({ element: <Guarded key={++shown().count}>{dialog}</Guarded>, onClose });
}

/** Shows a dialog in place of any other. `load` gives its component, and may import it only now. */
export async function showDialog<Props extends object>(
  load: () => ComponentType<Props> | Promise<ComponentType<Props>>,
  props: Props,
): Promise<void> {
  try {
    const Dialog = await load();
    show(<Dialog {...props} />);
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
    show(<Question {...props} answer={answer} />, () => settle(null));
  });
}
