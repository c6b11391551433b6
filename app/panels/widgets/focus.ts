/** Hands the keyboard to the 3D view, where every shortcut works. */
export function focusView(): void {
  document.querySelector<HTMLElement>(".pane[role=application]")?.focus({ preventScroll: true });
}

/** Whether an event's target is a control that takes typed text or letters. */
export const isTyping = (target: EventTarget | null): boolean =>
  target instanceof Element &&
  target.matches("textarea, select, input:not([type=checkbox], [type=radio], [type=range], [type=color])");
