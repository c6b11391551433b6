import type { Frame } from "../store/series.ts";

// The File System Access API, which Chromium has and TypeScript's own types lack.
declare global {
  interface Window {
    showOpenFilePicker?: (options: { multiple: boolean }) => Promise<FileSystemFileHandle[]>;
    showDirectoryPicker?: () => Promise<FileSystemDirectoryHandle>;
    showSaveFilePicker?: (options: {
      suggestedName: string;
      startIn?: FileSystemHandle;
    }) => Promise<FileSystemFileHandle>;
  }
  interface FileSystemHandle {
    queryPermission: (options: { mode: "readwrite" }) => Promise<PermissionState>;
    requestPermission: (options: { mode: "readwrite" }) => Promise<PermissionState>;
  }
  interface DataTransferItem {
    getAsFileSystemHandle?: () => Promise<FileSystemHandle | null>;
  }
}

export type LocalFile = NonNullable<Frame["local"]>;

export const revisionOf = ({ size, lastModified }: File): string => `${size}-${lastModified}`;

/**
 * What the user picked in one of the dialogs that give handles. It is "unavailable" if the browser lacks the dialog or
 * will not show it, as in another site's frame or under remote control.
 */
export async function picked<T>(picking: Promise<T> | undefined): Promise<T | "cancelled" | "unavailable"> {
  try {
    return (await picking) ?? "unavailable";
  } catch (error) {
    const isCancelled =
      error instanceof DOMException && error.name === "AbortError" && !/intercepted/i.test(error.message);
    return isCancelled ? "cancelled" : "unavailable";
  }
}
