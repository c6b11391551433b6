/** Hands the keyboard to the 3D view, where every shortcut works. */
export function focusView(): void {
  document.querySelector<HTMLElement>(".pane[role=application]")?.focus({ preventScroll: true });
}
