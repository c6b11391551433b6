import { type FormEvent, type JSX, type ReactNode, useState } from "react";
import { counted } from "../../../src/edit/wording.ts";
import { faultInNewName } from "../../../src/files/file-names.ts";
import { isArenaName } from "../../../src/series/names.ts";
import { closeDialog } from "../../store/page/layout.ts";
import { Modal } from "../widgets/modal.tsx";
import { FileName, Question } from "./question.tsx";
import { askInDialog } from "./show-dialog.tsx";

type Choice = "overwrite" | "save-as";

interface Overwriting {
  name: string;
  originalName: string | null;
  downloadsOriginal: boolean;
}

function askToOverwrite(title: string, children: ReactNode, label: string, isSafe: boolean): Promise<Choice | null> {
  const [overwrite, saveAs] = [["overwrite", label] as const, ["save-as", "Save as…"] as const];
  const choices = isSafe ? [saveAs, overwrite] : [overwrite, saveAs];
  return askInDialog(Question<Choice>, { title, children, choices });
}

function Keeping({ what, originalName, downloadsOriginal }: Overwriting & { what: string }): JSX.Element | null {
  if (!originalName) return null;
  return (
    <p>
      {what} will be {downloadsOriginal ? "downloaded" : "kept beside it"} as <FileName name={originalName} />.
      {downloadsOriginal && " The browser cannot write beside a file unless you open its whole folder."}
    </p>
  );
}

/** `others` counts the further frames that the answer holds for. */
export function askFirstOverwrite({ others, ...file }: Overwriting & { others: number }): Promise<Choice | null> {
  const text = (
    <>
      <p>
        Saving replaces <FileName name={file.name} />
        {others > 0 && ` and ${counted(others, "other file")}`}.
      </p>
      <Keeping {...file} what="The original" />
      {others > 0 && <p>The other originals will be kept in the same way.</p>}
    </>
  );
  return askToOverwrite(others > 0 ? "Overwrite the files?" : "Overwrite the file?", text, "Overwrite", true);
}

export function askConflict({ isGone, ...file }: Overwriting & { isGone: boolean }): Promise<Choice | null> {
  const text = (
    <>
      <p>
        <FileName name={file.name} /> has {isGone ? "been moved or deleted" : "changed on disk"} since it was read.
        {!isGone && " What is on screen does not include that change."}
      </p>
      <Keeping {...file} what="If you overwrite it, the version on disk" />
    </>
  );
  if (isGone) return askToOverwrite("The file has gone", text, "Write it again", true);
  return askToOverwrite("The file has changed on disk", text, "Overwrite", false);
}

export async function askPermission(name: string): Promise<boolean> {
  const children = (
    <p>
      The browser needs your permission to write to <FileName name={name} />.
    </p>
  );
  const choices = [[true, "Continue"] as const];
  return (await askInDialog(Question<boolean>, { title: "Allow saving", children, choices })) ?? false;
}

interface Naming {
  suggestedName: string;
  /** The served file in whose folder the new one goes. Without one, it is downloaded. */
  beside?: string;
  taken: string[];
}

interface Named {
  name: string;
  download: boolean;
}

function firstFreeName({ suggestedName, taken }: Naming): string {
  let name = suggestedName;
  for (let nth = 1; taken.includes(name); nth++)
    name = suggestedName.replace(/(-edited\d*)?(\.flux(\.gz)?)$/i, `-edited${nth > 1 ? nth : ""}$2`);
  return name;
}

function NameDialog({ answer, ...naming }: Naming & { answer: (named: Named) => void }): JSX.Element {
  const { beside, taken } = naming;
  const [text, setText] = useState(firstFreeName(naming));
  const name = isArenaName(text.trim()) ? text.trim() : `${text.trim()}.flux`;
  const nameFault = text.trim() ? faultInNewName(name) : "Enter a name.";
  const fault = nameFault ?? (taken.includes(name) ? "A file of that name is already there." : null);
  const submit = (event: FormEvent): void => {
    event.preventDefault();
    if (!fault) answer({ name, download: !beside });
  };
  return (
    <Modal title="Save as">
      <form className="save-as" onSubmit={submit}>
        <div className="field">
          <input
            type="text"
            aria-label="File name"
            aria-invalid={fault !== null}
            value={text}
            spellCheck={false}
            autoComplete="off"
            onChange={({ target }) => setText(target.value)}
          />
          {fault && (
            <p className="fault" role="alert">
              {fault}
            </p>
          )}
        </div>
        <p className="muted">
          {beside ? (
            <>
              It goes beside <bdi>{beside}</bdi>, on the machine where flux-arena runs.
            </>
          ) : (
            "This browser cannot write files, so it will be downloaded."
          )}{" "}
          A name that ends in .flux.gz is gzipped.
        </p>
        <div className="actions">
          <button type="button" onClick={closeDialog}>
            Cancel
          </button>
          {beside && (
            <button type="button" disabled={nameFault !== null} onClick={() => answer({ name, download: true })}>
              Download instead
            </button>
          )}
          <button type="submit" className="primary" disabled={fault !== null}>
            {beside ? "Save" : "Download"}
          </button>
        </div>
      </form>
    </Modal>
  );
}

export const askForName = (naming: Naming): Promise<Named | null> => askInDialog<Named, Naming>(NameDialog, naming);
