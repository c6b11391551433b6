import { create } from "zustand";
import type { Arena } from "../../src/arena/arena.ts";
import type { Change } from "../../src/edit/change.ts";
import { History } from "../../src/edit/history.ts";
import type { FluxDocument } from "../../src/format/document.ts";
import { followText } from "../../src/format/retyping/follow-text.ts";
import { FluxelIndex } from "../../src/geometry/fluxel-index.ts";
import { Scope } from "./scope.ts";

/** An open file and its edits. The arena is changed in place; the store's counters say when. */
export interface ArenaEditor {
  id: string;
  name: string;
  document: FluxDocument;
  arena: Arena;
  /** The file as it came, if the document's text is not just that. */
  original: Blob | null;
  history: History;
  /** How many steps from the source had been taken at the last export; null if that state can no longer be reached. */
  savedAt: number | null;
  index: FluxelIndex;
}

interface DocumentState {
  editor: ArenaEditor | null;
  /** Grows with each arena or series opened, but not from one frame of a series to the next. */
  opening: number;
  /** Grows with each finished edit, undo, redo and export. */
  revision: number;
  /** Grows when an edit does more than move things. */
  structure: number;
  /** Lasts while this file or series is open. */
  fileScope: Scope;
  /** Lasts while this editor is on screen. */
  frameScope: Scope;
}

export const useDocument = create<DocumentState>(() => ({
  editor: null,
  opening: 0,
  revision: 0,
  structure: 0,
  fileScope: new Scope(),
  frameScope: new Scope(),
}));

export const fileSignal = (): AbortSignal => useDocument.getState().fileScope.signal;
export const frameSignal = (): AbortSignal => useDocument.getState().frameScope.signal;

/** State that goes when the file or series closes. */
export function perFile<T>(create: () => T): () => T {
  return () => useDocument.getState().fileScope.keep(create);
}

/** State that goes when another frame shows. */
export function perFrame<T>(create: () => T): () => T {
  return () => useDocument.getState().frameScope.keep(create);
}

export const newEditorId = (): string => crypto.getRandomValues(new Uint32Array(4)).join("-");

export function createEditor(name: string, document: FluxDocument, original: Blob | null = null): ArenaEditor {
  const id = newEditorId();
  const { arena } = document;
  const onStep = ({ text }: Change): void => {
    if (!text) return;
    // Recovery replays the steps on the file as it was opened, so that is kept before a retyped row replaces its text.
    if (text.after.splices.length > 0) sourceOf(editor);
    followText(document, text.after);
  };
  const history = new History(arena, { onStep });
  const index = new FluxelIndex(arena);
  const editor: ArenaEditor = { id, name, document, arena, original, history, savedAt: 0, index };
  return editor;
}

/** The open editor, for code that only runs while there is one. */
export function currentEditor(): ArenaEditor {
  const { editor } = useDocument.getState();
  if (!editor) throw new Error("No arena is open.");
  return editor;
}

export const currentArena = (): Arena => currentEditor().arena;

export const stepsTaken = ({ history }: ArenaEditor): number => history.dropped + history.position;
export const isUnsaved = (editor: ArenaEditor): boolean => stepsTaken(editor) !== editor.savedAt;

/** What to read again to get the editor's arena as it was before any edit. */
export function sourceOf(editor: ArenaEditor): Blob {
  editor.original ??= new Blob([editor.document.source.bytes as Uint8Array<ArrayBuffer>]);
  return editor.original;
}

/** For the life cycle alone, which ends the old scopes first. */
export function putOnScreen(editor: ArenaEditor | null, { sameFile }: { sameFile: boolean }): void {
  useDocument.setState(({ opening, revision, structure, fileScope }) => ({
    editor,
    opening: sameFile ? opening : opening + 1,
    revision: revision + 1,
    structure: structure + 1,
    fileScope: sameFile ? fileScope : new Scope(),
    frameScope: new Scope(),
  }));
}

export function countEdit({ isStructural }: { isStructural: boolean }): void {
  useDocument.setState(({ revision, structure }) => ({
    revision: revision + 1,
    structure: isStructural ? structure + 1 : structure,
  }));
}

/** All that must be kept to rebuild an editor from its source. */
export interface Edits {
  steps: readonly Change[];
  position: number;
  savedAt: number | null;
}
