import type { ReactElement } from "react";
import { create } from "zustand";
import { usePreferences } from "./preferences.ts";

export type SideTab = "inspect" | "view" | "settings" | "history";
export type DrawerTab = "problems" | "source" | "map" | "compare" | "series" | "profile";

interface Dialog {
  element: ReactElement;
  /** Called when it closes, or another takes its place. */
  onClose?: () => void;
}

interface Layout {
  sideTab: SideTab;
  drawer: DrawerTab | null;
  /** Set by `showDialog` and `askInDialog`. */
  dialog: Dialog | null;
  /** Only the viewport shows, and nothing can be edited. */
  embedded: boolean;
}

export const useLayout = create<Layout>(() => ({ sideTab: "inspect", drawer: null, dialog: null, embedded: false }));

export const isTouchScreen = (): boolean => matchMedia("(pointer: coarse)").matches;

export function replaceDialog(dialog: Dialog | null): void {
  const former = useLayout.getState().dialog;
  useLayout.setState({ dialog });
  former?.onClose?.();
}

export const closeDialog = (): void => replaceDialog(null);

export function showSideTab(sideTab: SideTab): void {
  useLayout.setState({ sideTab });
  usePreferences.setState({ inspectorOpen: true });
}

export function toggleDrawer(tab: DrawerTab): void {
  useLayout.setState(({ drawer }) => ({ drawer: drawer === tab ? null : tab }));
}
