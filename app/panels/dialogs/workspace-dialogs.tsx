import type { JSX } from "react";
import { type Dialog, useLayout } from "../../store/page/layout.ts";
import { HelpDialog } from "./help.tsx";
import { PaletteDialog } from "./palette.tsx";
import { ResampleDialog, SimplifyDialog } from "./reshape.tsx";

const DIALOGS: Partial<Record<Dialog["kind"], () => JSX.Element>> = {
  help: HelpDialog,
  palette: PaletteDialog,
  resample: ResampleDialog,
  simplify: SimplifyDialog,
};

/** The dialogs that need an open arena. */
export function WorkspaceDialogs(): JSX.Element | null {
  const Open = useLayout(({ dialog }) => dialog && DIALOGS[dialog.kind]);
  return Open ? <Open /> : null;
}
