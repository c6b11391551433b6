import type { JSX } from "react";
import { counted } from "../../src/edit/wording.ts";
import { jumpTo } from "../store/history.ts";
import { useEditor } from "./widgets/use-editor.ts";

const reveal = (element: HTMLElement | null): void => void element?.scrollIntoView({ block: "nearest" });

export function HistoryPanel(): JSX.Element {
  const { history, savedAt } = useEditor();
  const { steps, position, dropped } = history;
  const names = [
    dropped > 0 ? `After ${counted(dropped, "earlier step")}` : "As opened",
    ...steps.map(({ name }) => name),
  ];
  return (
    <ol className="history">
      {names.map((name, at) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: a step is its place
        <li key={dropped + at} ref={at === position ? reveal : undefined}>
          <button
            type="button"
            className={at > position ? "undone" : ""}
            aria-current={at === position ? "step" : undefined}
            onClick={() => jumpTo(at)}
          >
            {name}
            {dropped + at === savedAt && savedAt > 0 && <span className="badge">saved</span>}
          </button>
        </li>
      ))}
    </ol>
  );
}
