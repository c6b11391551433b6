import { type FormEvent, type JSX, useEffect, useId, useRef, useState } from "react";
import { refusalOf, type ShownRow, warningsAbout } from "../../../src/format/retyping/typed-row.ts";
import { focusView } from "../widgets/focus.ts";
import { useEditor } from "../widgets/use-editor.ts";

interface RowEditorProps {
  row: ShownRow;
  /** Says whether the row was taken. */
  onApply: (row: ShownRow, typed: string) => boolean;
  onClose: () => void;
}

/** The word that a message quotes, as a range of the text, so that typing replaces just the fault. */
function faultyRange(text: string): [start: number, end: number] {
  const word = /"(.+?)"/.exec(refusalOf(text) ?? "")?.[1];
  const start = word ? text.indexOf(word) : -1;
  return word && start >= 0 ? [start, start + word.length] : [text.length, text.length];
}

/** One row of the file as a field, with what is wrong with it shown as it is typed. */
export function RowEditor({ row, onApply, onClose }: RowEditorProps): JSX.Element {
  const { arena } = useEditor();
  const [typed, setTyped] = useState(row.text);
  const input = useRef<HTMLInputElement>(null);
  const verdictId = useId();
  useEffect(() => {
    input.current?.focus();
    input.current?.setSelectionRange(...faultyRange(row.text));
    input.current?.form?.scrollIntoView({ block: "nearest" });
  }, [row.text]);

  const refusal = refusalOf(typed);
  const warning = warningsAbout(arena, row.text, typed).join(" ");
  const close = (): void => {
    onClose();
    focusView();
  };
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    if (!refusal && (typed === row.text || onApply(row, typed))) close();
  };
  return (
    <form className="row-editor" onSubmit={submit}>
      <input
        ref={input}
        type="text"
        aria-label={row.line > 0 ? `Line ${row.line}` : "New row"}
        aria-invalid={refusal !== null}
        aria-describedby={verdictId}
        data-settled={typed === row.text}
        value={typed}
        spellCheck={false}
        autoComplete="off"
        onChange={({ target }) => setTyped(target.value)}
        onKeyDown={({ key }) => key === "Escape" && close()}
      />
      <button type="submit" className="primary" disabled={refusal !== null}>
        Apply
      </button>
      <button type="button" onClick={close}>
        Cancel
      </button>
      <p id={verdictId} className={refusal ? "error" : warning ? "warning" : "muted"} aria-live="polite">
        {refusal ?? (warning || "This row can be read.")}
      </p>
    </form>
  );
}
