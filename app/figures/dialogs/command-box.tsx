import { type JSX, useRef, useState } from "react";
import { usesFieldStrength } from "../../../src/figure/view/field-unit.ts";
import type { FigureView } from "../../../src/figure/view/figure-view.ts";
import { gaussPerUnit } from "../../../src/sun/pfss/record.ts";
import { gaussPerUnitOf } from "../../measures/series-unit.ts";
import { useComparison } from "../../store/comparison.ts";
import { currentEditor, isUnsaved } from "../../store/document.ts";
import { useMap } from "../../sun/map-store.ts";
import { commandFor } from "../command-line.ts";
import { sourceOnScreen } from "../screen-figure.ts";

/** The command that writes the figure in the preview. */
export function CommandBox({ view, stem }: { view: FigureView; stem: string }): JSX.Element {
  const box = useRef<HTMLTextAreaElement>(null);
  const [copied, setCopied] = useState("");
  const map = useMap.getState().file?.name ?? null;
  const { reference: compared } = useComparison.getState();
  const reference = compared?.file ?? null;
  const editor = currentEditor();
  const isUnitBorrowed = gaussPerUnitOf(editor) !== gaussPerUnit(editor.document);
  const { text, needsViewFile } = commandFor(view, { ...sourceOnScreen(), map, reference }, stem);
  const copy = (): void => {
    // A page on plain http has no clipboard, and the selection is then ready for the keys.
    box.current?.select();
    navigator.clipboard?.writeText(text).then(
      () => setCopied(text),
      () => {},
    );
  };
  const notes = [
    isUnsaved(editor) && "Save the arena first: the command reads the file.",
    view.colouring.by === "displacement" &&
      compared?.name !== reference &&
      `${reference} must hold what the snapshot does.`,
    usesFieldStrength(view) &&
      isUnitBorrowed &&
      "Copy the run's “# Unit flux” row to the top of the file first: the figure is in gauss.",
    needsViewFile && "Save the view beside it.",
    "For a series, name all its files and give a pattern such as -o step-%03d.png.",
  ];
  return (
    <div className="figure-command">
      <textarea ref={box} aria-label="Command line" readOnly rows={3} value={text} />
      <button type="button" onClick={copy}>
        {copied === text ? "Copied" : "Copy"}
      </button>
      <p className="muted">{notes.filter(Boolean).join(" ")}</p>
    </div>
  );
}
