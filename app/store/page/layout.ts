import type { ReactNode } from "react";
import { create } from "zustand";
import type { GeneratorKind } from "../../../src/generate/generators.ts";
import { usePreferences } from "./preferences.ts";

export type SideTab = "inspect" | "view" | "settings" | "history";
export type DrawerTab = "problems" | "source" | "map" | "compare" | "series" | "profile";

export type Dialog =
  | { kind: "help" | "palette" | "recovery" | "resample" | "simplify" }
  | { kind: "element"; element: ReactNode; onClose?: () => void }
  | { kind: "generate"; generator: GeneratorKind }
  | { kind: "unsaved"; names: string[]; answer: (choice: "save" | "export" | "discard" | "cancel") => void };

interface Layout {
  sideTab: SideTab;
  drawer: DrawerTab | null;
  dialog: Dialog | null;
  /** Only the viewport shows, and nothing can be edited. */
  embedded: boolean;
}

export const useLayout = create<Layout>(() => ({ sideTab: "inspect", drawer: null, dialog: null, embedded: false }));

export const isTouchScreen = (): boolean => matchMedia("(pointer: coarse)").matches;

export function openDialog(dialog: Dialog | null): void {
  const former = useLayout.getState().dialog;
  useLayout.setState({ dialog });
  // Someone is waiting for that answer.
  if (former?.kind === "unsaved") former.answer("cancel");
  if (former?.kind === "element") former.onClose?.();
}

export const closeDialog = (): void => openDialog(null);

export function showSideTab(sideTab: SideTab): void {
  useLayout.setState({ sideTab });
  usePreferences.setState({ inspectorOpen: true });
}

export function toggleDrawer(tab: DrawerTab): void {
  useLayout.setState(({ drawer }) => ({ drawer: drawer === tab ? null : tab }));
}
