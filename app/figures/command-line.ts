import type { FigureView } from "../../src/figure/view/figure-view.ts";
import { shortViewText } from "../../src/figure/view/view-file.ts";

export interface Inputs {
  file: string;
  /** From 1, in a file of several. */
  frame: number | null;
  map: string | null;
  reference: string | null;
}

/** Shells and terminals cope badly with longer arguments. */
const LONGEST_INLINE_VIEW = 4000;

const quoted = (word: string): string => (/^[\w./+-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`);
/** A name that starts with a dash would be taken for an option. */
const path = (name: string): string => quoted(name.startsWith("-") ? `./${name}` : name);

/** The command, for a POSIX shell, that writes this figure. A long view is named as the file `stem`.view.json. */
export function commandFor(view: FigureView, inputs: Inputs, stem: string): { text: string; needsViewFile: boolean } {
  const { file, frame, map, reference } = inputs;
  const inline = shortViewText(view);
  const needsViewFile = inline.length > LONGEST_INLINE_VIEW;
  const words = [
    `flux-arena render ${path(file)} -o ${path(`${stem.replaceAll("%", "_")}.pdf`)}`,
    frame && `--frame ${frame}`,
    map && view.map.visible && `--map ${path(map)}`,
    reference && view.colouring.by === "displacement" && `--reference ${path(reference)}`,
    `--view ${needsViewFile ? path(`${stem}.view.json`) : quoted(inline)}`,
  ];
  return { text: words.filter(Boolean).join(" "), needsViewFile };
}
