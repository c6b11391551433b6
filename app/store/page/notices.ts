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
  /** The notice is about one file or frame, and goes when this aborts. */
  until?: AbortSignal;
}

interface Task {
  label: string;
  /** From 0 to 1, or null when unknown. */
  fraction: number | null;
  cancel: () => void;
}

const MOST_NOTICES = 3;
const LIFETIME_MS = { info: 5000, warning: 12_000 };

/** Tasks are oldest first. One may run inside another, as reading a frame does in recording a video. */
export const useNotices = create<{ notices: Notice[]; tasks: Task[]; lastId: number }>(() => ({
  notices: [],
  tasks: [],
  lastId: 0,
}));

export function dismiss(which: number | string): void {
  const { notices } = useNotices.getState();
  const kept = notices.filter(({ id, topic }) => id !== which && topic !== which);
  if (kept.length < notices.length) useNotices.setState({ notices: kept });
}

const isLasting = ({ tone, lasting = false }: Notice): boolean => tone === "error" || lasting;

export function notify(
  tone: Notice["tone"],
  text: string,
  extras: Pick<Notice, "action" | "topic" | "lasting" | "until"> = {},
): void {
  if (extras.until?.aborted) return;
  const notice = { id: useNotices.getState().lastId + 1, tone, text, topic: text, ...extras };
  dismiss(notice.topic);
  const { notices } = useNotices.getState();
  // When there are too many, a passing notice goes first, so that errors and lasting ones stay.
  const leaving = notices.length < MOST_NOTICES ? null : (notices.find((old) => !isLasting(old)) ?? notices[0]);
  useNotices.setState({ notices: [...notices.filter((old) => old !== leaving), notice], lastId: notice.id });
  extras.until?.addEventListener("abort", () => dismiss(notice.id));
  if (tone !== "error" && !extras.lasting) setTimeout(() => dismiss(notice.id), LIFETIME_MS[tone]);
}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export interface TaskControl {
  cancel: () => void;
  signal: AbortSignal;
  progress: (fraction: number) => void;
}

type TaskBody<T> = (control: TaskControl) => Promise<T>;

/** Runs long work behind a progress bar with Cancel. A failure is told to the user. `until` cancels it too. */
export async function attemptTask<T>(
  label: string,
  body: TaskBody<T>,
  until?: AbortSignal,
): Promise<T | "failed" | "cancelled"> {
  const controller = new AbortController();
  const cancel = (): void => {
    controller.abort();
    remove();
  };
  const remove = (): void => useNotices.setState(({ tasks }) => ({ tasks: tasks.filter((t) => t.cancel !== cancel) }));
  const progress = (fraction: number): void =>
    useNotices.setState(({ tasks }) => ({ tasks: tasks.map((t) => (t.cancel === cancel ? { ...t, fraction } : t)) }));
  useNotices.setState(({ tasks }) => ({ tasks: [...tasks, { label, fraction: null, cancel }] }));
  until?.addEventListener("abort", cancel);
  try {
    const result = await body({ signal: controller.signal, progress, cancel });
    return controller.signal.aborted ? "cancelled" : result;
  } catch (error) {
    if (controller.signal.aborted) return "cancelled";
    notify("error", `${label} failed. ${messageOf(error)}`, { topic: "task" });
    return "failed";
  } finally {
    until?.removeEventListener("abort", cancel);
    remove();
  }
}

/** The same, with null whenever there is no result. */
export async function runTask<T>(label: string, body: TaskBody<T>, until?: AbortSignal): Promise<T | null> {
  const result = await attemptTask(label, body, until);
  return result === "failed" || result === "cancelled" ? null : (result as T);
}

export function cancelTasks(): void {
  for (const { cancel } of useNotices.getState().tasks) cancel();
}
