import { ImageDown } from "lucide-react";
import type { JSX } from "react";
import { showDialog } from "../panels/dialogs/show-dialog.tsx";
import { IconButton } from "../panels/widgets/icon-button.tsx";
import type { DrawingDialogProps } from "./dialogs/drawing-dialog.tsx";

/** Opens the dialog that previews a drawing at a chosen size, and saves it as PDF, SVG or PNG. */
export function SaveDrawingButton(props: DrawingDialogProps): JSX.Element {
  const load = async () => (await import("./dialogs/drawing-dialog.tsx")).DrawingDialog;
  return <IconButton icon={ImageDown} label={props.label} onClick={() => showDialog(load, props)} />;
}
