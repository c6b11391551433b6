import { countArena } from "../../arena/query.ts";
import type { FluxDocument } from "../document.ts";
import { nextRow } from "../lines.ts";
import { joinRow, keepWords, setWords } from "../rows/layout.ts";
import { SETTING_KEYS, SETTING_ROWS, type SettingKey, settingRow, type Words } from "../rows/setting-rows.ts";
import { reparse, type SourcePatch } from "./patch.ts";

interface SettingRow {
  offset: number;
  keys: SettingKey[];
}

/** Rewrites the last row that gives each changed setting, or adds one. */
export function saveSettings(document: FluxDocument, patch: SourcePatch): void {
  const { arena, source } = document;
  const { settings } = arena;
  const { bytes, notes, landmarks } = source;
  const changed = SETTING_KEYS.filter((key) => settingRow(settings, key) !== settingRow(source.baseline.settings, key));
  // With nothing left in it, the file would not read as an arena.
  if (notes.settings.length === 0 && changed.length === 0 && isEmpty(document)) changed.push("forces");
  if (changed.length === 0 && !notes.frameMisplaced) return;

  const rows = notes.settings.map(
    (offset): SettingRow => ({ offset, keys: reparse(source, offset).assignment?.keys ?? ["frame"] }),
  );
  const rowsOf = (key: SettingKey): SettingRow[] => rows.filter(({ keys }) => keys.includes(key));
  const add = (offset: number, key: SettingKey): void => patch.add(offset, [settingRow(settings, key)]);
  const rewrite = (offset: number, key: SettingKey): void =>
    patch.replace(offset, () => {
      const { layout } = reparse(source, offset);
      const words: Words = SETTING_ROWS[key](settings);
      // The file's spelling of the keywords stays, except that PHOTOSPHERE can only give a plane.
      const kept = key === "frame" || key === "boundary" ? 1 : 2;
      setWords(layout, kept, words.slice(kept));
      keepWords(layout, words.length);
      return joinRow(layout);
    });

  // FRAME sets the state and is refused after most states, so the two are settled together: one FRAME, then STATE.
  if (notes.frameMisplaced || changed.includes("frame") || changed.includes("state")) {
    const frames = rowsOf("frame");
    const states = rowsOf("state");
    const kept = frames.length > 0 && frames[0].offset < (states[0]?.offset ?? Infinity) ? frames[0] : null;
    const hasFrame = frames.length > 0 || settings.frame !== 0;
    for (const row of frames) if (row !== kept) patch.remove(row.offset);
    if (kept) rewrite(kept.offset, "frame");
    else if (hasFrame) add(landmarks.firstRow, "frame");
    if (states.length > 0) rewrite(states[states.length - 1].offset, "state");
    else if (settings.state !== Number(hasFrame))
      add(kept ? nextRow(bytes, kept.offset) : landmarks.settingsEnd, "state");
  }
  for (const key of changed) {
    if (key === "frame" || key === "state") continue;
    const last = rowsOf(key).at(-1);
    if (last?.keys.length === 1) rewrite(last.offset, key);
    else add(last ? nextRow(bytes, last.offset) : landmarks.settingsEnd, key);
  }
}

function isEmpty({ arena }: FluxDocument): boolean {
  const { concentrations, fluxons } = countArena(arena);
  return concentrations + fluxons === 0;
}
