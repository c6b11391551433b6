import { create } from "zustand";

export interface Notice {
  id: number;
  tone: "info" | "warning" | "error";
  text: string;
  action?: { label: string; run: () => void };
  /** A newer notice on the same topic replaces this one. */
  topic?: string;
  /** Stays until it is dismissed or replaced, as errors do. */
  lasting?: boolean;
}

export interface Task {
  label: string;
  /** From 0 to 1, or null when unknown. */
  fraction: number | null;
  cancel: () => void;
}

const MOST_NOTICES = 3;
const LIFETIME_MS = { info: 5000, warning: 12_000 };
let lastId = 0;

export const useNotices = create<{ notices: Notice[]; task: Task | null }>(() => ({ notices: [], task: null }));

export function dismiss(which: number | string): void {
  const { notices } = useNotices.getState();
  const kept = notices.filter(({ id, topic }) => id !== which && topic !== which);
  if (kept.length < notices.length) useNotices.setState({ notices: kept });
}

export function notify(
  tone: Notice["tone"],
  text: string,
  extras: Pick<Notice, "action" | "topic" | "lasting"> = {},
): void {
  const notice = { id: ++lastId, tone, text, topic: text, ...extras };
  dismiss(notice.topic);
  useNotices.setState(({ notices }) => ({ notices: [...notices, notice].slice(-MOST_NOTICES) }));
  if (tone !== "error" && !extras.lasting) setTimeout(() => dismiss(notice.id), LIFETIME_MS[tone]);
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export interface TaskControl {
  signal: AbortSignal;
  progress: (fraction: number) => void;
}

/** Runs long work behind a progress bar with Cancel. Gives null if it was cancelled or failed; a failure is told. */
export async function runTask<T>(label: string, body: (control: TaskControl) => Promise<T>): Promise<T | null> {
  const controller = new AbortController();
  const cancel = (): void => controller.abort();
  const isCurrent = (): boolean => useNotices.getState().task?.cancel === cancel;
  const progress = (fraction: number): void => {
    if (isCurrent()) useNotices.setState({ task: { label, fraction, cancel } });
  };
  useNotices.setState({ task: { label, fraction: null, cancel } });
  try {
    const result = await body({ signal: controller.signal, progress });
    return controller.signal.aborted ? null : result;
  } catch (error) {
    if (!controller.signal.aborted) notify("error", `${label} failed. ${messageOf(error)}`, { topic: "task" });
    return null;
  } finally {
    if (isCurrent()) useNotices.setState({ task: null });
  }
}
