import type { JSX, ReactNode } from "react";
import { closeDialog } from "../../store/page/layout.ts";
import { Modal } from "../widgets/modal.tsx";

/** A file's name within a sentence. Its own direction of writing cannot reorder the words around it. */
export function FileName({ name }: { name: string }): JSX.Element {
  return (
    <strong>
      <bdi>{name}</bdi>
    </strong>
  );
}

interface QuestionProps<Answer> {
  title: string;
  children: ReactNode;
  /** The buttons after Cancel. The last is the one that is recommended. */
  choices: (readonly [answer: Answer, label: string])[];
  answer: (answer: Answer) => void;
}

export function Question<Answer>({ title, children, choices, answer }: QuestionProps<Answer>): JSX.Element {
  return (
    <Modal title={title} className={choices.length > 2 ? "many-choices" : ""}>
      {children}
      <div className="actions">
        <button type="button" onClick={closeDialog}>
          Cancel
        </button>
        {choices.map(([value, label], i) => (
          <button
            key={label}
            type="button"
            className={i === choices.length - 1 ? "primary" : undefined}
            onClick={() => answer(value)}
          >
            {label}
          </button>
        ))}
      </div>
    </Modal>
  );
}
